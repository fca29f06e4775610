package dev.glint.core.files;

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
}
