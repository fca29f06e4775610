package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Literal;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.StructType;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScanTasksTest {
  @Test
  void aStreamedScanHasATaskForEachLargeFileButNotForEachSmallOne() {
    assertThat(tasksForFilesOf(10 << 20)).isEqualTo(1000);
    assertThat(tasksForFilesOf(1000)).isEqualTo(8);
  }

  private static int tasksForFilesOf(long bytes) {
    try (GlintContext context = new GlintContext("local[2]", "scan");
        Query query = new Query(context, QueryOptions.defaults(2))) {
      return query
          .lineage(
              new Scan(new ThousandFiles(bytes), List.of(), Literal.TRUE), ScanHints.SMALL_TASKS)
          .getNumPartitions();
    }
  }

  private record WholeFile(long weight) implements Split {
    @Override
    public SplitFile origin() {
      return new SplitFile("/file", weight, 0);
    }
  }

  private record ThousandFiles(long bytes) implements Source {
    @Override
    public StructType schema() {
      return new StructType();
    }

    @Override
    public String describe() {
      return "files";
    }

    @Override
    public long estimateRows() {
      return 0;
    }

    @Override
    public Splits<WholeFile> split(ScanRequest request) {
      return new Splits<>(
          Collections.nCopies(1000, new WholeFile(bytes)),
          arena -> {
            throw new AssertionError("Planning reads no rows.");
          });
    }
  }
}
