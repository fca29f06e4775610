package dev.glint.formats.xml;

import dev.glint.core.task.Cancellation;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.text.TextFile;
import dev.glint.formats.text.TextRange;
import dev.glint.rdd.GlintContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where large XML files can be split, in one parallel pass that parses nothing. A row's tag
 * may stand in a comment or within another row, so each chunk only assumes that its first one
 * starts a row; where the chunk before it ends elsewhere, it is read again from there.
 */
record XmlSplitter(XmlOptions options) implements Serializable {
  /**
   * The rows of a chunk, if the first is at {@code start}.
   *
   * @param end where the next chunk's first row is, or -1 if none was found
   * @param deepening how many more elements are open there
   */
  private record Finding(long start, long end, int deepening) implements Serializable {
    static final Finding FAILED = new Finding(-1, -1, 0);
  }

  /** A file stays whole if there are enough others to keep the cores busy. */
  List<XmlRange> split(List<TextFile> files, @Nullable GlintContext context) {
    int cores = context == null ? 1 : context.defaultParallelism();
    long share = files.stream().mapToLong(TextFile::length).sum() / cores;
    List<TextRange> chunks = TextRange.of(files, file -> file.length() > share + share / 2);
    List<TextRange> inner = chunks.stream().filter(chunk -> !isLast(chunk)).toList();
    Iterator<Finding> findings =
        context == null || inner.isEmpty()
            ? Collections.emptyIterator()
            : context
                .parallelize(inner, FileInput.tasksFor(inner.size(), context))
                .map(this::speculate)
                .collect()
                .iterator();
    List<XmlRange> ranges = new ArrayList<>();
    long start = 0;
    int depth = 0;
    boolean hasMore = true;
    for (TextRange chunk : chunks) {
      TextFile file = chunk.file();
      if (isLast(chunk)) {
        ranges.add(new XmlRange(new TextRange(file, start, file.end()), depth));
        start = 0;
        depth = 0;
        hasMore = true;
        continue;
      }
      Finding finding = findings.next();
      if (hasMore && start < chunk.to()) {
        if (finding.start != start || finding.end < 0) {
          finding = read(new TextRange(file, start, file.end()), true, chunk.to());
        }
        hasMore = finding.end >= 0;
        if (hasMore) {
          ranges.add(new XmlRange(new TextRange(file, start, finding.end), depth));
          start = finding.end;
          depth += finding.deepening;
        }
      }
    }
    return ranges;
  }

  private static boolean isLast(TextRange chunk) {
    return chunk.to() == chunk.file().end();
  }

  /** It looks no further than one more chunk, lest each search a file without rows to its end. */
  private Finding speculate(TextRange chunk) {
    try {
      TextRange searched = new TextRange(chunk.file(), chunk.from(), 2 * chunk.to() - chunk.from());
      return read(searched, chunk.from() == 0, chunk.to());
    } catch (SqlError e) {
      // The chunk may have started inside a comment. A real fault recurs when it is read again.
      return Finding.FAILED;
    }
  }

  /** Reads up to the first row at or after {@code until}. */
  private Finding read(TextRange range, boolean startIsKnown, long until) {
    try (Arena arena = Arena.unlimited();
        XmlRecords records = new XmlRecords(options.rowTag(), options.text().given(), arena)) {
      if (startIsKnown) {
        records.open(new XmlRange(range, 0));
      } else {
        records.openAnywhere(range);
      }
      long start = startIsKnown ? range.from() : -1;
      int depth = 0;
      while (records.next()) {
        Cancellation.checkCaller();
        if (start < 0) {
          start = records.position();
          depth = records.depth();
        }
        if (records.position() >= until) {
          return new Finding(start, records.position(), records.depth() - depth);
        }
      }
      return Finding.FAILED;
    }
  }
}
