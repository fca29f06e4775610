package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.glint.core.task.Cancellation;
import dev.glint.sql.DataFrameWriter;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What must hold for every database. */
abstract class DatabaseContract extends PushdownContract {
  /** The column type for a time without a zone. */
  String wallClockType() {
    return "TIMESTAMP";
  }

  /** Whether a new table holds a TIMESTAMP as an instant. */
  boolean createsZonedColumns() {
    return true;
  }

  /** Whether even a column of that type can hold an offset. */
  boolean storesOffsets() {
    return false;
  }

  /** A query of one column that takes far longer than a test may. */
  abstract String endlessQuery();

  @Test
  void numbersTextAndBytesSurviveAWrite() {
    assertSurvives("BOOLEAN", "true", "false");
    assertSurvives("TINYINT", "-128", "127");
    assertSurvives("SMALLINT", "-32768", "32767");
    assertSurvives("INT", "-2147483648", "2147483647");
    assertSurvives("BIGINT", "'-9223372036854775808'", "9223372036854775807");
    assertSurvives("FLOAT", "1.1", "16777215", "-1.2345678E-20");
    assertSurvives("DOUBLE", "0.1", "1.7976931348623157E308", "0.30000000000000004");
    assertSurvives("DECIMAL(38, 18)", "12345678901234567890.123456789012345678", "-0.1", "3");
    assertSurvives("DECIMAL(38, 0)", "1E30BD", "9007199254740993");
    assertSurvives("STRING", "''", "'it\\'s \\\\ é 😀 '", "'007'", "repeat('x', 70000)");
    assertSurvives("BINARY", "X''", "X'00FF27'", "repeat('x', 70000)");
  }

  @Test
  void datesAndTimesSurviveAWrite() {
    assertSurvives("DATE", "'0001-01-01'", "'1582-10-10'", "'1969-12-31'", "'9999-12-31'");
    String[] times = {
      "'0001-01-01 00:00:00'",
      "'1582-10-10 01:02:03'",
      "'1850-01-01 00:00:00'",
      "'1969-12-31 23:59:59.999999'",
      "'2024-03-10 02:30:00'",
      "'2024-06-01 12:00:00.123456'",
      "'9999-12-31 12:00:00'"
    };
    assertSurvives("TIMESTAMP_NTZ", times);
    assertSurvives("TIMESTAMP", times);
  }

  @Test
  void theHourThatComesTwiceSurvivesAWrite() {
    assertSurvives("TIMESTAMP", "1730611800", "1730615400");
  }

  @Test
  void aColumnWithoutAZoneNeverGivesBackAnotherInstant() {
    String table = table("c " + wallClockType());
    writer("SELECT timestamp_seconds(1730619000) AS c", "append", table).save();
    for (long second : new long[] {1730611800, 1730615400}) {
      DataFrameWriter<Row> repeated =
          writer("SELECT timestamp_seconds(" + second + ") AS c", "append", table);
      if (storesOffsets()) {
        repeated.save();
      } else {
        assertThatThrownBy(repeated::save)
            .hasMessageContainingAll("2024-11-03T01:30", "America/New_York", "TIMESTAMP_NTZ");
      }
    }
    assertThat(shown(read(table).selectExpr("unix_seconds(c) AS c").orderBy("c")))
        .isEqualTo(
            storesOffsets() ? "bigint: 1730611800, 1730615400, 1730619000" : "bigint: 1730619000");
  }

  @Test
  void wideRowsAreSentInSeveralStatements() {
    String table = newName();
    String columns =
        java.util.stream.IntStream.range(0, 70)
            .mapToObj(i -> "id + " + i + " AS c" + i)
            .collect(Collectors.joining(", "));
    writer("SELECT " + columns + " FROM range(1001)", "error", table).save();
    assertThat(
            read(table).selectExpr("count(DISTINCT c0)", "min(c69 - c0)", "max(c69 - c0)").first())
        .hasToString("[1001,69,69]");
  }

  @Test
  void namesStayNames() {
    String table = newName();
    String query = "SELECT 1 AS `a \"b\" ``c`` ?`, 2 AS `select`";
    writer(query, "overwrite", table).save();
    writer("SELECT 4 AS `SELECT`, 3 AS `a \"b\" ``c`` ?`", "append", table).save();
    assertThat(read(table).columns()).containsExactly("a \"b\" `c` ?", "select");
    assertThat(read(table).where("`select` = 4").collectAsList()).hasToString("[[3,4]]");
    assertThatThrownBy(() -> writer("SELECT 1 AS other", "append", table).save())
        .hasMessageContaining("COLUMN_NOT_DEFINED_IN_TABLE");
  }

  @Test
  void chosenColumnTypesAreSpelledForTheDatabase() {
    String table = newName();
    writer("SELECT 'ab' AS c, 'x' AS s, X'01' AS b", "error", table)
        .option("createTableColumnTypes", "c VARCHAR(5), s STRING, b BINARY")
        .save();
    assertThat(read(table).where("c = 'ab' AND s = 'x' AND b = X'01'").count()).isEqualTo(1);
  }

  @Test
  void paddingDoesNotHideARow() {
    Dataset<Row> rows = read(table("c CHAR(5)", "'ab'", "'cd '", "'AB'", "NULL"));
    for (String condition :
        List.of("c = 'ab'", "c = 'ab   '", "c IN ('cd', 'e')", "c = 'cd      '")) {
      assertThat(rows.where(condition).count()).as(condition).isEqualTo(1);
    }
  }

  @Test
  void textIsComparedAsGlintComparesIt() {
    Dataset<Row> rows = read(table("c VARCHAR(9)", "'a'", "'A'", "'a '", "'é'", "'B'"));
    assertThat(shown(rows.where("c = 'a'"))).isEqualTo("string: a");
    assertThat(shown(rows.where("c IN ('é', '😀', '\\u0000')"))).isEqualTo("string: é");
    assertThat(shown(rows.where("c IN ('é', '😀')"))).isEqualTo("string: é");
    assertThat(shown(rows.where("c < 'a'"))).isEqualTo("string: A, B");
    assertThat(rows.where("c <> 'a'").count()).isEqualTo(4);
  }

  @Test
  void partitionsOverAChangeOfTheClockHoldEachRowOnce() {
    for (String day : List.of("2024-03-10", "2024-11-03")) {
      String minutes =
          "SELECT id AS n, timestampadd(MINUTE, id, TIMESTAMP '%s') AS c FROM range(1380)"
              .formatted(day);
      String instants = newName();
      String wallClocks = table("n INT, c " + wallClockType());
      for (String table : List.of(instants, wallClocks)) {
        boolean zoned = table.equals(instants) && createsZonedColumns();
        String onTheClock = "SELECT n, CAST(c AS TIMESTAMP_NTZ) AS c FROM (" + minutes + ")";
        writer(zoned ? minutes : onTheClock, "append", table).save();
        Dataset<Row> rows =
            reader(table)
                .option("partitionColumn", "c")
                .option("lowerBound", day)
                .option("upperBound", LocalDate.parse(day).plusDays(1).toString())
                .option("numPartitions", 48)
                .load();
        assertThat(rows.selectExpr("count(*)", "count(DISTINCT n)").first())
            .hasToString("[1380,1380]");
      }
    }
  }

  @Test
  void partitionsOfTextThatIsReadAsNumbersHoldEachRowOnce() {
    Dataset<Row> rows =
        reader(table("c VARCHAR(3)", "'1'", "'10'", "'7'", "'100'", "'30'"))
            .option("customSchema", "c INT")
            .option("partitionColumn", "c")
            .option("lowerBound", 0)
            .option("upperBound", 20)
            .option("numPartitions", 4)
            .load();
    assertThat(shown(rows.sort("c"))).isEqualTo("int: 1, 7, 10, 30, 100");
  }

  @Test
  void aNumberTooLargeForTheChosenTypeIsAnError() {
    Dataset<Row> rows =
        reader(table("c BIGINT", "5000000000")).option("customSchema", "c INT").load();
    assertThatThrownBy(rows::collectAsList).hasMessageContainingAll("5000000000", "customSchema");
  }

  @Test
  void aTableIsOverwrittenWithItsOwnRows() {
    String table = table("c INT", "1", "2");
    read(table).createOrReplaceTempView("own");
    writer("SELECT c + 1 AS c FROM own", "overwrite", table).option("truncate", true).save();
    writer("SELECT CAST(c * 2 AS STRING) AS c FROM own", "overwrite", table).save();
    assertThat(shown(read(table).sort("c"))).isEqualTo("string: 4, 6");
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void aFailedWriteChangesNothing() {
    String table = table("c INT NOT NULL", "1");
    String rows = "SELECT * FROM VALUES (2), (NULL) AS t(c)";
    for (String mode : List.of("append", "overwrite")) {
      assertThatThrownBy(
              () ->
                  writer(rows, mode, table).option("truncate", true).option("batchsize", 1).save())
          .hasMessageContaining("Cannot write to " + table)
          .hasCauseInstanceOf(SQLException.class);
    }
    String absent = newName();
    for (String target : List.of(table, absent)) {
      assertThatThrownBy(() -> writeRowsThatANewTableRefuses(target))
          .hasMessageContaining("Cannot write to " + target);
    }
    assertThat(ask("SELECT c FROM " + table)).containsExactly("1");
    assertThatThrownBy(() -> read(absent)).hasMessageContaining("Cannot read " + absent);
    assertThat(scratchTables()).isEmpty();
  }

  void writeRowsThatANewTableRefuses(String table) {
    writer("SELECT * FROM VALUES (2), (1000) AS t(c)", "overwrite", table)
        .option("createTableColumnTypes", "c DECIMAL(2, 0)")
        .option("batchsize", 1)
        .save();
  }

  String onDelete() {
    return " ON DELETE CASCADE";
  }

  @Test
  void anOverwriteLeavesTheTablesThatReferToItAlone() {
    String parent = table("c INT PRIMARY KEY", "1");
    String child = table("c INT, FOREIGN KEY (c) REFERENCES " + parent + " (c)" + onDelete(), "1");
    for (boolean truncate : new boolean[] {true, false}) {
      assertThatThrownBy(
              () ->
                  writer("SELECT 2 AS c", "overwrite", parent).option("truncate", truncate).save())
          .hasMessageContaining("Cannot write to " + parent);
      assertThat(ask("SELECT c FROM " + parent)).containsExactly("1");
      assertThat(ask("SELECT c FROM " + child)).containsExactly("1");
    }
    writer("SELECT 1 AS c", "overwrite", child).option("truncate", true).save();
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void anInterruptEndsARead() throws Exception {
    Dataset<Row> endless = read("(" + endlessQuery() + ") q");
    assertThat(interrupted(endless::collectAsList)).hasMessageContaining("OPERATION_CANCELED");
  }

  @Test
  void aCancelledWriteChangesNothing() {
    String table = table("c INT", "1");
    Cancellation cancellation = new Cancellation();
    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
        .execute(() -> cancellation.cancel("the test is over"));
    try (Cancellation.Binding ignored = cancellation.bind()) {
      assertThatThrownBy(
              () ->
                  writer("SELECT 2 AS c", "overwrite", table)
                      .option(
                          "sessionInitStatement", "SELECT max(c) FROM (" + endlessQuery() + ") q")
                      .save())
          .hasMessageContainingAll("OPERATION_CANCELED", "the test is over");
    }
    assertThat(ask("SELECT c FROM " + table)).containsExactly("1");
  }

  @Test
  void anInterruptedWriteHasCommittedExactlyIfItReturns() throws Exception {
    String table = table("c INT");
    Random random = new Random(7);
    long expected = 0;
    for (int round = 1; round <= 24; round++) {
      int rows = 1000 + round;
      boolean append = round % 3 == 0;
      boolean truncate = round % 3 == 1;
      Throwable failure =
          interruptedAfter(
              random.nextInt(80),
              () ->
                  writer(
                          "SELECT id AS c FROM range(" + rows + ")",
                          append ? "append" : "overwrite",
                          table)
                      .option("truncate", truncate)
                      .option("batchsize", 100)
                      .save());
      if (failure == null) {
        expected = rows + (append ? expected : 0);
      } else {
        assertThat(failure).hasMessageContaining("OPERATION_CANCELED");
      }
      assertThat(ask("SELECT count(*) FROM " + table)).containsExactly(String.valueOf(expected));
    }
    assertThat(scratchTables()).isEmpty();
  }

  static Throwable interrupted(Runnable work) throws Exception {
    return interruptedAfter(500, work);
  }

  /** What the work threw, or null if it returned. */
  private static Throwable interruptedAfter(int millis, Runnable work) throws Exception {
    FutureTask<Throwable> outcome = new FutureTask<>(() -> catchThrowable(work::run));
    Thread thread = new Thread(outcome);
    thread.setDaemon(true);
    thread.start();
    thread.join(millis + 1);
    thread.interrupt();
    return outcome.get();
  }

  @Test
  void timesOfDayAreWrittenAndRead() {
    String table = table("c INT", "1");
    writer(
            "SELECT * FROM VALUES (TIME '00:00'), (TIME '23:59:59.999999') AS t(c)",
            "overwrite",
            table)
        .save();
    assertThat(shown(read(table).orderBy("c"))).isEqualTo("time(6): 00:00:00, 23:59:59.999999");
  }
}
