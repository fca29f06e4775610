package dev.glint.formats.csv;

import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.formats.file.FileInput;
import dev.glint.rdd.GlintContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a file, in parallel, found: where it can be split and what its columns hold. A
 * line break may be inside quotes, so each chunk only assumes that a record starts after its first
 * one; where the chunk before it ends elsewhere, it is read again from there.
 */
record CsvFileScan(
    CsvLayout layout,
    List<CsvRange> chunks,
    long rows,
    List<ColumnGuess> columns,
    boolean mayHaveFooter)
    implements Serializable {
  static final long CHUNK_BYTES = 4 << 20;
  static final int WINDOW = 1024;

  /** As many columns as each file's first row has. */
  static final int OWN_WIDTH = -1;

  /**
   * What one chunk holds, if its first record is at {@code start}; the next chunk's is at {@code
   * end}.
   *
   * @param footerRow the number of its last row that may be part of a footer, or -1
   * @param opensWithTotal whether it starts the file, with a row that is labelled as a total
   */
  private record Finding(
      long start,
      long end,
      long rows,
      List<ColumnGuess> columns,
      long footerRow,
      boolean opensWithTotal)
      implements Serializable {
    static final Finding FAILED = new Finding(-1, -1, 0, List.of(), -1, false);
  }

  /** Scans files; {@code width} is the number of columns to guess the formats of, and may be 0. */
  static List<CsvFileScan> of(
      List<CsvLayout> layouts,
      int width,
      CsvOptions options,
      @Nullable GlintContext context,
      long chunkBytes) {
    List<CsvRange> assumed = new ArrayList<>();
    List<Integer> firstChunks = new ArrayList<>();
    for (CsvLayout layout : layouts) {
      firstChunks.add(assumed.size());
      long from = layout.start();
      for (;
          layout.file().isSeekable() && from + chunkBytes < layout.file().length();
          from += chunkBytes) {
        assumed.add(new CsvRange(layout, from, from + chunkBytes));
      }
      assumed.add(new CsvRange(layout, from, layout.file().end()));
    }
    firstChunks.add(assumed.size());
    List<Finding> findings =
        context == null || assumed.size() < 2
            ? assumed.stream().map(chunk -> speculate(chunk, width, options)).toList()
            : context
                .parallelize(assumed, FileInput.tasksFor(assumed.size(), context))
                .map(chunk -> speculate(chunk, width, options))
                .collect();
    List<CsvFileScan> surveys = new ArrayList<>();
    for (int file = 0; file < layouts.size(); file++) {
      int from = firstChunks.get(file);
      int to = firstChunks.get(file + 1);
      surveys.add(join(assumed.subList(from, to), findings.subList(from, to), width, options));
    }
    return surveys;
  }

  /** Stops a long pass whose query has been cancelled. */
  static void checkCancelled() {
    Task task = Task.currentOrNull();
    if (task != null) {
      task.checkCancelled();
    } else {
      Cancellation.checkCaller();
    }
  }

  private static CsvFileScan join(
      List<CsvRange> assumed, List<Finding> findings, int width, CsvOptions options) {
    CsvLayout layout = assumed.get(0).layout();
    List<CsvRange> chunks = new ArrayList<>();
    List<ColumnGuess> columns = newGuesses(layout, width);
    long rows = 0;
    long footerRow = -1;
    boolean opensWithTotal = false;
    long start = layout.start();
    for (int i = 0; i < assumed.size(); i++) {
      Finding finding =
          findings.get(i).start() == start
              ? findings.get(i)
              : read(new CsvRange(layout, start, assumed.get(i).to()), false, width, options);
      chunks.add(new CsvRange(layout, start, finding.end()));
      for (int column = 0; column < columns.size(); column++) {
        columns.get(column).merge(finding.columns().get(column));
      }
      footerRow = finding.footerRow() < 0 ? footerRow : rows + finding.footerRow();
      opensWithTotal |= finding.opensWithTotal();
      rows += finding.rows();
      start = finding.end();
    }
    return new CsvFileScan(
        layout,
        chunks,
        rows,
        columns,
        opensWithTotal || (footerRow >= 0 && rows - footerRow <= ReportFooter.MAX_ROWS));
  }

  private static List<ColumnGuess> newGuesses(CsvLayout layout, int width) {
    return Stream.generate(ColumnGuess::new)
        .limit(width == OWN_WIDTH ? layout.header().size() : width)
        .toList();
  }

  private static Finding speculate(CsvRange chunk, int width, CsvOptions options) {
    try {
      return read(chunk, chunk.from() != chunk.layout().start(), width, options);
    } catch (SqlError e) {
      // The chunk may have started inside quotes. A real fault recurs when it is read again.
      return Finding.FAILED;
    }
  }

  private static Finding read(CsvRange chunk, boolean midLine, int width, CsvOptions options) {
    CsvLayout layout = chunk.layout();
    try (Arena arena = Arena.unlimited();
        CsvTokenizer records = new CsvTokenizer(options, false, arena)) {
      // Spark reads a repeated header as a row, but infers no type from it.
      records.open(new CsvRange(layout, chunk.from() - (midLine ? 1 : 0), chunk.to()), true);
      if (midLine) {
        records.skipLine();
      }
      long start = records.position();
      CsvTypeInference guesser = new CsvTypeInference(options, arena);
      List<ColumnGuess> columns = newGuesses(layout, width);
      CsvOptions.NullText nulls = options.nullText();
      BitSet undecodable = new BitSet();
      long rows = 0;
      long footerRow = -1;
      boolean opensWithTotal = false;
      for (int count = records.advance(WINDOW); count > 0; count = records.advance(WINDOW)) {
        checkCancelled();
        records.clearUndecodable(count, undecodable);
        for (int column = 0; column < columns.size(); column++) {
          observe(records, count, column, nulls, guesser, columns.get(column));
        }
        if (options.automatic() && rows == 0 && chunk.from() == layout.start()) {
          opensWithTotal = ReportFooter.isPlainTotal(records.fields(0));
        }
        if (options.automatic() && records.mayBeNearEndOfFile()) {
          for (int record = Math.max(0, count - ReportFooter.MAX_ROWS); record < count; record++) {
            if (ReportFooter.mayInclude(records.fields(record), columns.size(), guesser)) {
              footerRow = rows + record;
            }
          }
        }
        rows += count;
      }
      return new Finding(start, records.position(), rows, columns, footerRow, opensWithTotal);
    }
  }

  private static void observe(
      CsvTokenizer records,
      int count,
      int column,
      CsvOptions.NullText nulls,
      CsvTypeInference guesser,
      ColumnGuess guess) {
    for (int record = 0; record < count && guess.possible != 0; record++) {
      int field = records.firstField(record) + column;
      if (column < records.width(record)
          && records.to(field) > records.from(field)
          && !nulls.matches(records, field)) {
        guesser.observe(guess, records.bytes(), records.from(field), records.to(field));
      }
    }
  }
}
