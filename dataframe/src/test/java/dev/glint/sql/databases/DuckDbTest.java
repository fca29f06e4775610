package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DuckDbTest extends DatabaseContract {
  @Override
  String create(Path folder) {
    return "jdbc:duckdb:" + folder.resolve("test.duckdb");
  }

  @Override
  Map<String, String> trickyTypes() {
    return Map.of("s", "VARCHAR COLLATE NOCASE");
  }

  @Override
  Map<String, List<String>> trickyValues() {
    List<String> ends = List.of("'infinity'", "'-infinity'");
    return Map.of(
        "x", List.of("'NaN'::DOUBLE", "'Infinity'::DOUBLE"), "d", ends, "w", ends, "z", ends);
  }

  @Override
  String endlessQuery() {
    return "SELECT sum(hash(i)) AS c FROM range(1000000000000) t(i)";
  }

  @Override
  String onDelete() {
    return "";
  }

  @Test
  void everyTypeIsRead() {
    assertReads(
        """
        UTINYINT | 200; NULL | int: 200, null
        UINTEGER | 4000000000 | decimal(20,0): 4000000000
        UBIGINT | 18446744073709551615 | decimal(20,0): 18446744073709551615
        HUGEINT | -18446744073709551616 | decimal(38,0): -18446744073709551616
        FLOAT | 1.1 | float: 1.1
        ENUM('b', 'a') | 'a'; 'b' | string: a, b
        BIT | '101' | string: 101
        UUID | 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11' | string: a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
        DATE | '0044-03-15 (BC)'; 'infinity' | date: -0043-03-15, 9999-12-30
        TIMESTAMP | '2024-03-10 02:30:00'; '0044-03-15 (BC) 12:00:00' | timestamp: 2024-03-10 03:30:00, -0043-03-15 12:00:00
        TIMESTAMP_NS | '2024-03-10 02:30:00.123456789' | timestamp_ntz: 2024-03-10 02:30:00.123456
        TIMESTAMP_S | '2024-03-10 01:30:00' | timestamp: 2024-03-10 01:30:00
        TIMESTAMPTZ | '2024-06-01 05:30:00+02' | timestamp: 2024-05-31 23:30:00
        TIME | '01:02:03.456789'; '01:02' | time(6): 01:02:03.456789, 01:02:00
        """);
  }

  /** CHAR is only another name for VARCHAR here. */
  @Test
  @Override
  void paddingDoesNotHideARow() {
    Dataset<Row> rows = read(table("c CHAR(5)", "'ab'", "'ab '"));
    assertThat(shown(rows.where("c = 'ab'"))).isEqualTo("string: ab");
  }

  @Test
  void farDatesSurviveAWrite() {
    assertSurvives("DATE", "'-0043-03-15'", "'+12345-01-01'");
    assertSurvives("TIMESTAMP", "'-0043-03-15 12:00:00'");
  }
}
