package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TextRecordsTest extends SessionTestBase {
  private static Dataset<String> strings(String... values) {
    return session.createDataset(Arrays.asList(values), Encoders.STRING());
  }

  @Test
  void jsonStringsHoldObjectsOrArraysOfThem() {
    Dataset<String> texts = strings("{\"a\":\n1}", "[{\"a\": 2}, {\"a\": 3}]", " ", "[]", "oops");
    Dataset<Row> rows = session.read().json(texts);
    assertThat(rows.schema().toDDL()).isEqualTo("_corrupt_record STRING,a BIGINT");
    assertThat(text(rows)).isEqualTo("[null,1] [null,2] [null,3] [oops,null]");
    assertThat(text(session.read().option("mode", "DROPMALFORMED").json(texts.rdd())))
        .isEqualTo("[1] [2] [3]");
    assertFails(
        "MALFORMED_RECORD_IN_PARSING",
        () -> session.read().schema("a INT").option("mode", "FAILFAST").json(texts).collect());
  }

  @Test
  void csvStringsHaveAHeaderCommentsAndTypes() {
    Dataset<String> texts = strings("#note", "n;s", "1;\"x\ny\"", "", "n;s", "2");
    Map<String, String> options =
        Map.of("header", "true", "sep", ";", "comment", "#", "inferSchema", "true");
    Dataset<Row> rows = session.read().options(options).csv(texts);
    assertThat(rows.schema().toDDL()).isEqualTo("n INT,s STRING");
    assertThat(text(rows)).isEqualTo("[1,x\ny] [2,null]");
    assertThat(session.read().options(options).option("mode", "dropMalformed").csv(texts).count())
        .isOne();
    assertThat(session.read().csv(strings("1,2")).schema().toDDL())
        .isEqualTo("_c0 STRING,_c1 STRING");
  }
}
