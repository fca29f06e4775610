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

/** Arrow files as a table. Columns are matched by name, and one that a file lacks is NULL. */
record ArrowSource(String location, List<ArrowFile> files, StructType schema, boolean caseSensitive)
    implements Source {
  private static final long SPLIT_ROWS = 1 << 16;

  /** Consecutive batches of a file, which has only those. */
  record Part(ArrowFile file, long weight) implements Split {
    @Override
    public SplitFile origin() {
      return file.file().origin();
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
      while (end < batches.size() && rows < SPLIT_ROWS) {
        rows += batches.get(end++).rows();
      }
      ArrowFile.Run some =
          new ArrowFile.Run(run.dictionaries(), List.copyOf(batches.subList(start, end)));
      parts.add(new Part(new ArrowFile(file.file(), file.fields(), null, List.of(some)), rows));
    }
  }
}
