package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class H2Test extends DatabaseContract {
  @Override
  String create(Path folder) {
    return "jdbc:h2:mem:" + getClass().getSimpleName();
  }

  @Override
  Map<String, String> trickyTypes() {
    return Map.of("s", "VARCHAR_IGNORECASE(20)", "t", "CLOB");
  }

  @Override
  Map<String, List<String>> trickyValues() {
    return Map.of("x", List.of("'NaN'", "'Infinity'"), "d", List.of("'-0043-03-15'"));
  }

  @Override
  String endlessQuery() {
    return "SELECT x AS c FROM SYSTEM_RANGE(1, 1000000000000) WHERE MOD(x, 7) = 9";
  }

  @Test
  void aJoinWithoutAnIndexIsDoneHere() {
    String table = table("c INT");
    execute("INSERT INTO " + table + " SELECT x FROM SYSTEM_RANGE(1, 1000)");
    read(table).createOrReplaceTempView("numbers");
    String explain = "EXPLAIN SELECT count(*) FROM numbers a JOIN numbers b USING (c)";
    assertThat(session.sql(explain).first().getString(0)).doesNotContain(" JOIN ");
    execute("CREATE INDEX ON " + table + " (c)");
    assertThat(session.sql(explain).first().getString(0)).contains(" JOIN ");
  }

  @Test
  void everyTypeIsRead() {
    assertReads(
        """
        TINYINT | -128; NULL | int: -128, null
        REAL | 1.5 | double: 1.5
        FLOAT | 0.30000000000000004 | double: 0.30000000000000004
        NUMERIC(50, 10) | 1.23456789 | decimal(38,7): 1.2345679
        DECFLOAT | 1.5 | decimal(38,18): 1.500000000000000000
        VARCHAR_IGNORECASE | 'a'; 'A' | string: a, A
        CLOB | 'a' | string: a
        ENUM('b', 'a') | 'a'; 'b' | string: a, b
        ROW(a INT, b INT) | ROW(1, NULL) | string: ROW (1, null)
        UUID | 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11' | binary: A0EEBC999C0B4EF8BB6D6BB9BD380A11
        DATE | '-0043-03-15'; '1582-10-10' | date: -0043-03-15, 1582-10-10
        TIMESTAMP | '2024-03-10 02:30:00'; '1582-10-10 00:00:00' | timestamp: 2024-03-10 03:30:00, 1582-10-10 00:00:00
        TIMESTAMP(9) | '2024-03-10 02:30:00.123456789' | timestamp_ntz: 2024-03-10 02:30:00.123456
        TIMESTAMP WITH TIME ZONE | '2024-06-01 05:30:00+02' | timestamp: 2024-05-31 23:30:00
        TIME(6) | '01:02:03.456789' | time(6): 01:02:03.456789
        TIME(9) | '01:02:03.123456789' | time(9): 01:02:03.123456789
        TIME WITH TIME ZONE | '01:02:03+02' | timestamp: 1969-12-31 18:02:03
        """);
  }

  @Test
  void datesBeforeTheYearOneSurviveAWrite() {
    assertSurvives("DATE", "'-0043-03-15'");
    assertSurvives("TIMESTAMP", "'-0043-03-15 12:00:00'");
  }

  @Test
  void aTableOfAnotherSchemaIsOverwrittenInItsPlace() {
    execute("CREATE SCHEMA \"a.b\"");
    String table = "\"a.b\".\"c \"\"d\"\"\"";
    writer("SELECT 1 AS C", "overwrite", table).save();
    writer("SELECT 2 AS C", "overwrite", table).save();
    assertThat(ask("SELECT c FROM " + table)).containsExactly("2");
  }

  @Test
  void aTableThatAViewNeedsIsNotReplaced() {
    String table = table("c INT", "1");
    execute("CREATE VIEW needy AS SELECT c FROM " + table);
    assertThatThrownBy(() -> writer("SELECT 2 AS C", "overwrite", table).save())
        .hasMessageContaining("Cannot write to " + table);
    assertThat(ask("SELECT c FROM needy UNION ALL SELECT c FROM " + table))
        .containsExactly("1", "1");
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void aSchemaChoosesColumnsAndTypes() {
    Dataset<Row> rows = reader(table("a INT, c INT", "1, 2")).schema("c STRING").load();
    assertThat(rows.columns()).containsExactly("c");
    assertThat(shown(rows)).isEqualTo("string: 2");
  }

  @Test
  void theSessionsTimestampTypeIsTheDefault() {
    String table = table("c TIMESTAMP");
    dev.glint.sql.GlintSession other = session.newSession();
    other.conf().set("spark.sql.timestampType", "TIMESTAMP_NTZ");
    assertThat(shown(other.read().jdbc(url, table, new Properties()))).isEqualTo("timestamp_ntz: ");
  }

  @Test
  void noPasswordShowsInAStackTrace() {
    for (String bad :
        List.of(url + ";PASSWORD=hunter2;MODE=hunter2", "jdbc:h2:relative;PASSWORD=hunter2")) {
      Throwable failure = catchThrowable(() -> reader("t").option("url", bad).load());
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      assertThat(trace.toString()).contains("Cannot read t in jdbc:h2").doesNotContain("hunter2");
      assertThat(failure).hasCauseInstanceOf(SQLException.class);
    }
  }
}
