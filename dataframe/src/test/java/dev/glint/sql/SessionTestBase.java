package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.memory.ArrowMemory;
import dev.glint.rdd.SparkThrowable;
import dev.glint.sql.types.StructType;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test class a session, and fails a test that leaves Arrow memory behind. */
abstract class SessionTestBase {
  static GlintSession session;
  private long allocatedBefore;

  @BeforeAll
  static void start() {
    session =
        GlintSession.builder()
            .master("local[2]")
            .config("spark.sql.session.timeZone", "UTC")
            .create();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @BeforeEach
  void noteMemory() {
    allocatedBefore = ArrowMemory.allocatedBytes();
  }

  @AfterEach
  void checkMemory() throws InterruptedException {
    // What an RDD or an iterator holds is freed once it has been collected.
    for (int i = 0; i < 100 && ArrowMemory.allocatedBytes() > allocatedBefore; i++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(ArrowMemory.allocatedBytes())
        .as("Arrow memory")
        .isLessThanOrEqualTo(allocatedBefore);
  }

  /** Four people, with gaps. */
  static Dataset<Row> staff() {
    return session.createDataFrame(
        List.of(
            RowFactory.create(1, "a", 1.5),
            RowFactory.create(2, "a", Double.NaN),
            RowFactory.create(3, "b", null),
            RowFactory.create(4, null, 4.0)),
        StructType.fromDDL("id INT, team STRING, score DOUBLE"));
  }

  /** The rows in their order, as one line. */
  static String text(Dataset<?> rows) {
    return rows.collectAsList().stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  static void assertFails(String condition, Runnable work) {
    assertThatThrownBy(work::run)
        .isInstanceOfSatisfying(
            SparkThrowable.class, e -> assertThat(e.getCondition()).startsWith(condition))
        .hasMessageStartingWith("[" + condition);
  }

  /** What the work writes to standard output, with LF for line ends. */
  static String printed(Runnable work) {
    PrintStream usual = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      work.run();
    } finally {
      System.setOut(usual);
    }
    return bytes.toString(StandardCharsets.UTF_8).replace(System.lineSeparator(), "\n");
  }
}
