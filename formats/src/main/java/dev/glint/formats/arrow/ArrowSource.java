package dev.glint.formats.arrow;

import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arrow files as a table. Columns are matched by name, and one that a file lacks is NULL. */
record ArrowSource(String location, List<ArrowFile> files, StructType schema, boolean caseSensitive)
    implements Source {
  private static final long SPLIT_ROWS = 1 << 16;
  private static final int MAX_PARTS_OF_BATCH = 256;

  /**
   * Consecutive batches of a file, which has only those, or else some rows of one batch.
   *
   * @param weight the number of rows
   */
  record Part(ArrowFile file, int firstRow, long weight) implements Split {
    @Override
    public @Nullable SplitFile origin() {
      return file.input().origin();
    }
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "arrow " + location;
  }

  @Override
  public long estimateRows() {
    long rows = 0;
    for (ArrowFile file : files) {
      for (ArrowFile.Run run : file.runs()) {
        rows += run.batches().stream().mapToLong(ArrowBlock::rows).sum();
      }
    }
    return rows;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<Part> parts = new ArrayList<>();
    for (ArrowFile file : files) {
      for (ArrowFile.Run run : file.runs()) {
        divide(file, run, parts);
      }
    }
    List<StructField> columns = request.columns().stream().map(schema::apply).toList();
    return new Splits<>(
        parts, new ArrowReader.Factory(columns, request.batchSize(), caseSensitive));
  }

  private static void divide(ArrowFile file, ArrowFile.Run run, List<Part> parts) {
    List<ArrowBlock> batches = run.batches();
    for (int start = 0, end = 0; start < batches.size(); start = end) {
      long rows = 0;
      do {
        rows += batches.get(end++).rows();
      } while (end < batches.size() && rows < SPLIT_ROWS && !isDivided(batches.get(end)));
      ArrowFile.Run some =
          new ArrowFile.Run(run.dictionaries(), List.copyOf(batches.subList(start, end)));
      ArrowFile only = new ArrowFile(file.input(), file.fields(), null, List.of(some));
      long step =
          isDivided(batches.get(start)) ? Math.max(SPLIT_ROWS, rows / MAX_PARTS_OF_BATCH) : rows;
      for (long first = 0; first < rows; first += step) {
        parts.add(new Part(only, (int) first, Math.min(step, rows - first)));
      }
    }
  }

  /** Several tasks share a large batch, unless each would have to decompress all of it. */
  private static boolean isDivided(ArrowBlock batch) {
    return batch.rows() > 2 * SPLIT_ROWS && batch.codec() == BodyCodec.NONE;
  }
}
