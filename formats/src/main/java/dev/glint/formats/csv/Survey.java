package dev.glint.formats.csv;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.rdd.GlintContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over files, in parallel, that finds where they can be split and what their columns hold.
 * A line break may be inside quotes, so each chunk only assumes that a record starts after its
 * first one; where the chunk before it ends elsewhere, it is read again from there.
 */
record Survey(List<Chunk> chunks, long rows, List<ColumnGuess> columns) {
  static final long CHUNK_BYTES = 4 << 20;

  private static final int WINDOW = 1024;

  /**
   * What one chunk holds, if its first record is at {@code start}; the next chunk's is at {@code
   * end}.
   */
  private record Finding(long start, long end, long rows, List<ColumnGuess> columns)
      implements Serializable {
    static final Finding FAILED = new Finding(-1, -1, 0, List.of());
  }

  /**
   * Surveys files; {@code width} is the number of columns to guess the formats of, and may be 0.
   */
  static Survey of(
      List<CsvLayout> layouts,
      int width,
      CsvOptions options,
      @Nullable GlintContext context,
      long chunkBytes) {
    List<Chunk> assumed = new ArrayList<>();
    for (CsvLayout layout : layouts) {
      long from = layout.start();
      for (;
          layout.file().isSeekable() && from + chunkBytes < layout.file().length();
          from += chunkBytes) {
        assumed.add(new Chunk(layout, from, from + chunkBytes));
      }
      assumed.add(new Chunk(layout, from, Long.MAX_VALUE));
    }
    List<Finding> findings =
        context == null || assumed.size() < 2
            ? assumed.stream().map(chunk -> speculate(chunk, width, options)).toList()
            : context
                .parallelize(assumed, assumed.size())
                .map(chunk -> speculate(chunk, width, options))
                .collect();
    List<Chunk> chunks = new ArrayList<>();
    List<ColumnGuess> columns = Stream.generate(ColumnGuess::new).limit(width).toList();
    long rows = 0;
    long start = 0;
    for (int i = 0; i < assumed.size(); i++) {
      Chunk chunk = assumed.get(i);
      start = chunk.from() == chunk.layout().start() ? chunk.from() : start;
      Finding finding =
          findings.get(i).start() == start
              ? findings.get(i)
              : read(new Chunk(chunk.layout(), start, chunk.to()), false, width, options);
      chunks.add(new Chunk(chunk.layout(), start, finding.end()));
      for (int column = 0; column < width; column++) {
        columns.get(column).merge(finding.columns().get(column));
      }
      rows += finding.rows();
      start = finding.end();
    }
    return new Survey(chunks, rows, columns);
  }

  private static Finding speculate(Chunk chunk, int width, CsvOptions options) {
    try {
      return read(chunk, chunk.from() != chunk.layout().start(), width, options);
    } catch (SqlError e) {
      // If the fault is the file's and not the assumption's, reading again raises it.
      return Finding.FAILED;
    }
  }

  private static Finding read(Chunk chunk, boolean midLine, int width, CsvOptions options) {
    CsvLayout layout = chunk.layout();
    try (Arena arena = Arena.unlimited();
        Records records = new Records(layout.dialect(), false, arena)) {
      records.open(layout.file(), layout.dialect(), chunk.from() - (midLine ? 1 : 0), chunk.to());
      if (midLine) {
        records.skipLine();
      }
      long start = records.position();
      Guesser guesser = new Guesser(options, arena);
      List<ColumnGuess> columns = Stream.generate(ColumnGuess::new).limit(width).toList();
      CsvOptions.NullText nulls = options.nullText();
      long rows = 0;
      for (int count = records.advance(WINDOW); count > 0; count = records.advance(WINDOW)) {
        dev.glint.core.task.Task task = dev.glint.core.task.Task.currentOrNull();
        if (task != null) {
          task.checkCancelled();
        }
        rows += count;
        for (int column = 0; column < width; column++) {
          observe(records, count, column, nulls, guesser, columns.get(column));
        }
      }
      return new Finding(start, records.position(), rows, columns);
    }
  }

  private static void observe(
      Records records,
      int count,
      int column,
      CsvOptions.NullText nulls,
      Guesser guesser,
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
