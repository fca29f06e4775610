package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.Task;
import dev.glint.core.text.Compression;
import dev.glint.core.text.TextStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** The lines of text files, cut into partitions where Spark would cut them. */
public final class TextFileNode extends Node<String> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final int minPartitions;
  private final String charsetName;
  private final List<FileSplit> splits = new ArrayList<>();

  public TextFileNode(String locations, int minPartitions, Charset charset) {
    super("textFile", List.of(), List.of());
    this.locations = locations;
    this.minPartitions = minPartitions;
    this.charsetName = charset.name();
  }

  @Override
  protected int countPartitions() {
    List<InputFile> files = FileListing.list(locations);
    long size = FileSplit.pieceSize(files, minPartitions);
    boolean plain = hasAsciiLineEnds(Charset.forName(charsetName));
    splits.clear();
    for (InputFile file : files) {
      boolean divisible = file.compression() == Compression.NONE && plain;
      splits.addAll(FileSplit.cut(file, divisible ? size : Long.MAX_VALUE));
    }
    return splits.size();
  }

  @Override
  protected Iterator<String> compute(int partition, Task task) throws IOException {
    FileSplit split = splits.get(partition);
    InputFile file = split.file();
    TextStream text = file.openText(Charset.forName(charsetName));
    task.onCompletion(text);
    if (!hasAsciiLineEnds(text.charset())) {
      // Only the byte-order mark may have told, after the file was cut: the first piece reads all.
      if (split.start() > 0) {
        text.close();
        return Collections.emptyIterator();
      }
      return new LineReader(file, text.utf8(), StandardCharsets.UTF_8, 0, Long.MAX_VALUE, task);
    }
    long start = Math.max(split.start(), text.markLength());
    text.bytes().skipNBytes(start - text.markLength());
    long end = file.compression() == Compression.NONE ? split.end() : Long.MAX_VALUE;
    if (split.start() == 0) {
      return new LineReader(file, text.bytes(), text.charset(), start, Math.max(end, start), task);
    }
    LineReader lines = new LineReader(file, text.bytes(), text.charset(), start, end, task);
    lines.skipLine();
    return lines;
  }

  /**
   * Whether the bytes 10 and 13 are line ends wherever they stand, so a file can be cut anywhere.
   */
  private static boolean hasAsciiLineEnds(Charset charset) {
    return charset.equals(StandardCharsets.UTF_8)
        || charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && Arrays.equals("\r\n".getBytes(charset), new byte[] {13, 10});
  }
}
