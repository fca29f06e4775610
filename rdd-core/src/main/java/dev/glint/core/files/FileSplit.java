package dev.glint.core.files;

import dev.glint.core.sequence.SequenceHeader;
import dev.glint.core.serial.SharedAcrossTasks;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a file from {@code start} up to {@code end}. */
record FileSplit(InputFile file, long start, long end) implements SharedAcrossTasks {
  static final long MAX_BYTES = 32L << 20;

  /** A last piece may be this much larger than the others, rather than leave a scrap. */
  private static final double SLACK = 1.1;

  /** Cuts a file into pieces of about {@code size} bytes. An empty file gives none. */
  static List<FileSplit> cut(InputFile file, long size) {
    List<FileSplit> splits = new ArrayList<>();
    long start = 0;
    for (; (double) (file.size() - start) / size > SLACK; start += size) {
      splits.add(new FileSplit(file, start, start + size));
    }
    if (start < file.size()) {
      splits.add(new FileSplit(file, start, file.size()));
    }
    return splits;
  }

  static FileSplit whole(InputFile file) {
    return new FileSplit(file, 0, file.size());
  }

  /** The size of a piece that gives at least so many of them, as Hadoop chooses it. */
  static long pieceSize(List<InputFile> files, int minPartitions) {
    long total = files.stream().mapToLong(InputFile::size).sum();
    return Math.max(1, Math.min(total / Math.max(minPartitions, 1), MAX_BYTES));
  }

  /** An empty file gives a piece too, whose reader finds it damaged. */
  static List<FileSplit> ofSequenceFiles(List<InputFile> files, int minPartitions) {
    long size = Math.max(pieceSize(files, minPartitions), SequenceHeader.SYNC_INTERVAL);
    List<FileSplit> splits = new ArrayList<>();
    for (InputFile file : files) {
      splits.addAll(file.size() == 0 ? List.of(whole(file)) : cut(file, size));
    }
    return splits;
  }
}
