package dev.glint.formats.text;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The records of a file that start from one position up to another. */
public record TextRange(TextFile file, long from, long to) implements Split {
  private static final long BYTES = 4 << 20;

  /**
   * Each file in ranges of some megabytes, if it can be read from anywhere and {@code splittable}
   * says that it is in lines.
   */
  public static List<TextRange> of(List<TextFile> files, Predicate<TextFile> splittable) {
    List<TextRange> ranges = new ArrayList<>();
    for (TextFile file : files) {
      long from = 0;
      for (;
          file.isSeekable() && from + BYTES < file.length() && splittable.test(file);
          from += BYTES) {
        ranges.add(new TextRange(file, from, from + BYTES));
      }
      ranges.add(new TextRange(file, from, file.end()));
    }
    return ranges;
  }

  @Override
  public long weight() {
    return Math.max(0, Math.min(to, file.length()) - from);
  }

  @Override
  public SplitFile origin() {
    return file.file().origin();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    return file.remoteBytes(from, to);
  }
}
