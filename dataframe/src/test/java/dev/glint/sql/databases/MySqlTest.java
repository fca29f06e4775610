package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** MariaDB, or MySQL if that is what is installed, through MySQL's driver. */
class MySqlTest extends ServerContract {
  private DatabaseServer server;

  String scheme() {
    return "jdbc:mysql";
  }

  @Override
  String create(Path folder) throws Exception {
    server = DatabaseServer.mysql();
    return scheme()
        + "://127.0.0.1:"
        + server.port()
        + "/glint?user=root&createDatabaseIfNotExist=true";
  }

  @Override
  void disconnected() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @Override
  String wallClockType() {
    return "DATETIME";
  }

  @Override
  boolean createsZonedColumns() {
    return false;
  }

  @Override
  Map<String, String> trickyTypes() {
    return Map.of("w", "DATETIME(6)", "z", "TIMESTAMP NULL", "c", "CHAR(3) CHARACTER SET latin1");
  }

  @Override
  Map<String, List<String>> trickyValues() {
    return Map.of("f", List.of("2", "-1", "-5"));
  }

  @Override
  String stored(String column, String value) {
    return column.equals("z") ? value.replaceFirst("\\+.*", "'") : value;
  }

  @Override
  void analyze(String table) {
    execute("ANALYZE TABLE " + table);
  }

  @Override
  String endlessQuery() {
    return "SELECT SLEEP(1000) AS c FROM " + digits() + " d";
  }

  private String digits() {
    return table("n INT", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9");
  }

  @Override
  String wideRows(int count) {
    String digits = digits();
    StringJoiner from = new StringJoiner(", ");
    for (int rows = 1; rows < count; rows *= 10) {
      from.add(digits + " d" + rows);
    }
    return "SELECT REPEAT('x', 1000000 + d1.n) AS c FROM " + from;
  }

  @Override
  List<String> runningStatements() {
    return ask("SELECT info FROM information_schema.processlist WHERE info IS NOT NULL");
  }

  /** No type here holds an offset, so the URL must name a zone that repeats no hour. */
  @Test
  @Override
  void theHourThatComesTwiceSurvivesAWrite() {
    String usual = url;
    url += "&connectionTimeZone=UTC&preserveInstants=true";
    try {
      super.theHourThatComesTwiceSurvivesAWrite();
    } finally {
      url = usual;
    }
  }

  @Test
  void aQuotientIsAddedAsItIsRead() {
    String thirds = "(SELECT n / 3 AS c FROM " + table("n INT", "1", "1", "1") + ") q";
    assertThat(shown(read(thirds).selectExpr("sum(c) AS c"))).endsWith(": 0.9999");
  }

  @Test
  void zeroDatesAreGroupedWithNull() {
    String table = table("c DATE");
    execute("INSERT IGNORE INTO " + table + " VALUES ('0000-00-00'), (NULL), ('2024-01-01')");
    Dataset<Row> dates = reader(table).option("zeroDateTimeBehavior", "CONVERT_TO_NULL").load();
    assertThat(shown(dates.distinct().orderBy("c"))).isEqualTo("date: null, 2024-01-01");
  }

  @Test
  void everyTypeIsRead() {
    assertReads(
        """
        BIT(1) | 1; 0; NULL | boolean: true, false, null
        BIT(8) | 5 | binary: 313031
        BOOLEAN | 1; 5; 0 | boolean: true, true, false
        TINYINT | -128 | tinyint: -128
        TINYINT UNSIGNED | 255 | smallint: 255
        SMALLINT | -32768 | smallint: -32768
        SMALLINT UNSIGNED | 65535 | int: 65535
        MEDIUMINT UNSIGNED | 16777215 | int: 16777215
        INT UNSIGNED | 4294967295 | bigint: 4294967295
        BIGINT UNSIGNED | 18446744073709551615 | decimal(20,0): 18446744073709551615
        FLOAT | 1.1; NULL | float: 1.1, null
        FLOAT UNSIGNED | 1.1 | double: 1.1
        DECIMAL(65, 30) | 1.23456 | decimal(38,3): 1.235
        CHAR(3) | 'a'; 'abc' | string: a  , abc
        TEXT | 'a'; 'A' | string: a, A
        ENUM('bcd', 'a') | 'a'; 'bcd' | string: a, bcd
        SET('a', 'b') | 'a'; 'a,b' | string: a, a,b
        BINARY(2) | 'a' | binary: 6100
        YEAR | 2024; NULL | date: 2024-01-01, null
        DATE | '0001-01-01'; '1582-10-10' | date: 0001-01-01, 1582-10-10
        DATETIME(6) | '2024-03-10 02:30:00'; '1582-10-10 00:00:00.5' | timestamp: 2024-03-10 03:30:00, 1582-10-10 00:00:00.5
        DATETIME | '2024-03-10 02:30:00' | timestamp_ntz: 2024-03-10 02:30:00
        TIMESTAMP NULL | '2024-06-01 05:30:00' | timestamp: 2024-06-01 05:30:00
        TIME(3) | '01:02:03.456' | time(6): 01:02:03.456
        """);
  }

  @Test
  void aCharacterThatTheColumnLacksMatchesNothing() {
    Dataset<Row> rows = read(table("c VARCHAR(5) CHARACTER SET latin1", "'é'"));
    assertThat(shown(rows.where("c IN ('é', '😀')"))).isEqualTo("string: é");
  }

  @Test
  void aZeroDateThatReadsAsNullIsFoundAsNull() {
    String table = table("c DATE");
    execute("INSERT IGNORE INTO " + table + " VALUES ('0000-00-00')");
    Dataset<Row> rows = reader(table).option("zeroDateTimeBehavior", "CONVERT_TO_NULL").load();
    assertThat(rows.where("c IS NULL").count()).isEqualTo(1);
  }

  @Test
  void aDateBeforeTheYearZeroIsRefused() {
    assertThatThrownBy(writer("SELECT DATE '-0043-03-15' AS c", "error", newName())::save)
        .hasMessageContaining("Cannot write");
  }

  @Test
  void aTimeOutsideTheDayIsReadOnlyAsATimestamp() {
    String table = table("c TIME", "'100:00:00'", "'-00:30:00'");
    assertThatThrownBy(read(table)::collectAsList).hasMessageContaining("customSchema");
    assertThat(shown(reader(table).option("customSchema", "c TIMESTAMP").load()))
        .isEqualTo("timestamp: 1970-01-05 04:00:00, 1969-12-31 23:30:00");
  }

  @Test
  void whatWasReadCanBeAppended() {
    String table =
        table("a BIT(12), b YEAR, c TIME, d ENUM('x', 'yy')", "261, 2024, '01:02:03', 'x'");
    read(table).write().mode("append").jdbc(url, table, new Properties());
    assertThat(ask("SELECT count(*) FROM " + table + " GROUP BY a, b, c, d")).containsExactly("2");
  }

  @Test
  void aTableWithoutTransactionsSurvivesAFailedWrite() {
    String table = table("c INT NOT NULL", "1");
    execute("ALTER TABLE " + table + " ENGINE = MyISAM");
    assertThatThrownBy(
            writer("SELECT * FROM VALUES (2), (NULL) AS t(c)", "overwrite", table)
                    .option("truncate", true)
                    .option("batchsize", 1)
                ::save)
        .hasMessageContaining("Cannot write");
    writer("SELECT 3 AS c", "append", table).save();
    assertThat(ask("SELECT c FROM " + table)).containsExactly("1", "3");
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void aTableWithoutTransactionsTakesNoRowIfOneClashesWithItsKeys() {
    String table =
        table(
            "id INT AUTO_INCREMENT PRIMARY KEY, c INT UNIQUE, s TEXT, UNIQUE (s(2))",
            "1, 1, 'aax'");
    execute("ALTER TABLE " + table + " ENGINE = MyISAM");
    for (String rows : List.of("(2, 'b'), (1, 'c')", "(2, 'b'), (3, 'aay')")) {
      assertThatThrownBy(
              writer("SELECT * FROM VALUES " + rows + " AS t(c, s)", "append", table)::save)
          .hasMessageContaining("holds already");
    }
    writer("SELECT 4 AS c, 'd' AS s", "append", table).save();
    assertThat(ask("SELECT c FROM " + table + " ORDER BY c")).containsExactly("1", "4");
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void truncationFiresNoTriggerAndDisregardsReferencesToItself() {
    String other = table("c INT", "1");
    String table = table("c INT PRIMARY KEY, up INT", "1, NULL", "2, 1");
    execute("ALTER TABLE %s ADD FOREIGN KEY (up) REFERENCES %1$s (c)".formatted(table));
    writer("SELECT 3 AS c", "overwrite", table).option("truncate", true).save();
    execute("CREATE TRIGGER sweep AFTER DELETE ON " + table + " FOR EACH ROW DELETE FROM " + other);
    assertThatThrownBy(writer("SELECT 4 AS c", "overwrite", table).option("truncate", true)::save)
        .hasMessageContaining("trigger sweep");
    assertThat(ask("SELECT c FROM " + table + " UNION ALL SELECT c FROM " + other))
        .containsExactly("3", "1");
  }
}
