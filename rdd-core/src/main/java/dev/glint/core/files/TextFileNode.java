package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
    this.minPartitions = Math.max(minPartitions, 1);
    this.charsetName = charset.name();
  }

  @Override
  protected int countPartitions() {
    List<InputFile> files = FileListing.list(locations);
    long total = files.stream().mapToLong(InputFile::size).sum();
    long size = Math.max(1, Math.min(total / minPartitions, FileSplit.MAX_BYTES));
    boolean plain = TextStreams.hasAsciiLineEnds(Charset.forName(charsetName));
    splits.clear();
    for (InputFile file : files) {
      splits.addAll(FileSplit.cut(file, !file.isCompressed() && plain ? size : Long.MAX_VALUE));
    }
    return splits.size();
  }

  @Override
  protected Iterator<String> compute(int partition, Task task) throws IOException {
    FileSplit split = splits.get(partition);
    InputFile file = split.file();
    InputStream in = file.openInflated();
    task.onCompletion(in);
    TextStreams.Text text = TextStreams.sniff(file, in, Charset.forName(charsetName));
    if (!TextStreams.hasAsciiLineEnds(text.charset())) {
      // Only the byte-order mark may have told, after the file was cut: the first piece reads all.
      if (split.start() > 0) {
        in.close();
        return Collections.emptyIterator();
      }
      return new LineReader(
          file, TextStreams.asUtf8(text), StandardCharsets.UTF_8, 0, Long.MAX_VALUE, task);
    }
    long start = Math.max(split.start(), text.markLength());
    text.bytes().skipNBytes(start - text.markLength());
    long end = split.end() == file.size() ? Long.MAX_VALUE : split.end();
    if (split.start() == 0) {
      return new LineReader(file, text.bytes(), text.charset(), start, Math.max(end, start), task);
    }
    LineReader lines = new LineReader(file, text.bytes(), text.charset(), start, end, task);
    lines.skipLine();
    return lines;
  }
}
