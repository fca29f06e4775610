package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Compares the plan of each TPC query with its file under {@code src/test/plans}. With {@code
 * -Dplans.rewrite=true} it writes the files instead.
 */
class PlanSnapshotTest {
  private static final Path SNAPSHOTS = Path.of("src", "test", "plans");

  @TestFactory
  Stream<DynamicTest> tpch() throws IOException {
    return plans(TpcSuite.tpch(), 22);
  }

  @TestFactory
  Stream<DynamicTest> tpcds() throws IOException {
    return plans(TpcSuite.tpcds(), 103);
  }

  private static Stream<DynamicTest> plans(TpcSuite suite, int count) {
    assertThat(suite.queries()).hasSize(count);
    return suite.queries().keySet().stream()
        .map(query -> DynamicTest.dynamicTest(query, () -> compare(suite, query)));
  }

  private static void compare(TpcSuite suite, String query) throws IOException {
    OptimizedQuery optimized =
        Optimizer.optimize(Plans.analyze(suite.queries().get(query), suite.tables()), true);
    String text = optimized.logicalText() + "\nOperators: " + Plans.shape(optimized.plan()) + "\n";
    Path file = SNAPSHOTS.resolve(suite.name()).resolve(query + ".txt");
    if (Boolean.getBoolean("plans.rewrite")) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
    assertThat(text)
        .as("%s; docs/optimizer.md says how to renew it", file)
        .isEqualTo(Files.readString(file));
  }
}
