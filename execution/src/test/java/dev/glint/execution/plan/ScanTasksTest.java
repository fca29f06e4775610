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
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ScanTasksTest {
  @Test
  void aStreamedScanHasATaskForEachLargeFileButNotForEachSmallOne() {
    assertThat(tasksForFilesOf(10 << 20)).isEqualTo(1000);
    assertThat(tasksForFilesOf(1000)).isEqualTo(8);
  }

  @Test
  void onAClusterACoreGetsSeveralTasksOnlyForMuchData() {
    QueryOptions cluster = new QueryOptions(4096, 2, 256 << 10, 0, true);
    assertThat(tasks(scanOf(1 << 20), QueryOptions.defaults(2), ScanHints.NONE)).isEqualTo(8);
    assertThat(tasks(scanOf(1 << 20), cluster, ScanHints.NONE)).isEqualTo(2);
    assertThat(tasks(scanOf(300 << 20), cluster, ScanHints.NONE)).isEqualTo(4);
    assertThat(tasks(scanOf(1L << 40), cluster, ScanHints.NONE)).isEqualTo(8);
    assertThat(
            LongStream.of(300 << 10, 1 << 20, 31 << 20, 32 << 20, 1 << 30)
                .map(bytes -> cluster.tasksFor(bytes, 32)))
        .containsExactly(1L, 2L, 2L, 4L, 32L);
  }

  @Test
  void aLocalSortKeepsTheFewTasksThatAWriterAsksFor() {
    Plan sorted = new Sort(scanOf(10 << 20), List.of(), false);
    QueryOptions options = QueryOptions.defaults(2);
    assertThat(tasks(sorted, options, ScanHints.NONE.withTasksPerCore(1))).isEqualTo(2);
    assertThat(tasks(sorted, options, ScanHints.SMALL_TASKS)).isEqualTo(8);
  }

  private static int tasksForFilesOf(long bytes) {
    return tasks(scanOf(bytes), QueryOptions.defaults(2), ScanHints.SMALL_TASKS);
  }

  private static Plan scanOf(long fileBytes) {
    return new Scan(new ThousandFiles(fileBytes), List.of(), Literal.TRUE);
  }

  private static int tasks(Plan plan, QueryOptions options, ScanHints hints) {
    try (GlintContext context = new GlintContext("local[2]", "scan");
        Query query = new Query(context, options)) {
      return query.lineage(plan, hints).getNumPartitions();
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
