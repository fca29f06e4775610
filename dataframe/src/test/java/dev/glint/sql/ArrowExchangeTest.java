package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.TimeStampNanoVector;
import org.apache.arrow.vector.UInt4Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.util.ValueVectorUtility;
import org.junit.jupiter.api.Test;

class ArrowExchangeTest extends SessionTestBase {
  private static final List<String> VALUES =
      List.of(
          "id",
          "id % 2 = 0",
          "tinyint(id % 100)",
          "float(id)",
          "CAST(-id / 8 AS DECIMAL(10,3))",
          "CAST(-id * 1e20 AS DECIMAL(38,2))",
          "repeat('é', int(id % 4))",
          "binary(string(id))",
          "date_from_unix_date(int(id))",
          "timestamp_micros(id)",
          "make_ym_interval(int(id))",
          "make_dt_interval(int(id))",
          "make_interval(1, 2, 3, int(id))",
          "array(id, NULL)",
          "map(string(id), array(id))",
          "named_struct('a', id, 'b', nullif(string(id), '5'))",
          "NULL");

  @Test
  void everyTypeGoesOutAndComesBack() throws IOException {
    String[] columns =
        IntStream.range(0, VALUES.size())
            .mapToObj(i -> "if(id % 7 = " + i % 7 + ", NULL, " + VALUES.get(i) + ") AS c" + i)
            .toArray(String[]::new);
    Dataset<Row> rows = session.range(10_000).selectExpr(columns);
    try (BufferAllocator allocator = new RootAllocator()) {
      try (ArrowReader reader = rows.toArrow(allocator)) {
        Dataset<Row> back = session.createDataFrame(reader);
        assertThat(back.schema().catalogString()).isEqualTo(rows.schema().catalogString());
        assertThat(back.collectAsList()).isEqualTo(rows.collectAsList());
      }
      try (ArrowReader reader = rows.toArrow(allocator)) {
        assertThat(reader.loadNextBatch()).isTrue();
        VectorSchemaRoot root = reader.getVectorSchemaRoot();
        // Arrow's validator takes every map for a list of the wrong type.
        root.getFieldVectors().stream()
            .filter(vector -> !(vector instanceof MapVector))
            .forEach(ValueVectorUtility::validateFull);
        assertThat(((BigIntVector) root.getVector("c0")).get(5)).isEqualTo(5);
        assertThat(root.getVector("c4").getObject(5)).isEqualTo(new BigDecimal("-0.625"));
        assertThat(root.getVector("c6").getObject(5)).hasToString("é");
      }
    }
  }

  @Test
  void typesThatSqlLacksAreConverted() {
    try (BufferAllocator allocator = new RootAllocator();
        UInt4Vector unsigned = new UInt4Vector("u", allocator);
        TimeStampNanoVector nanos = new TimeStampNanoVector("t", allocator);
        LargeVarCharVector large = new LargeVarCharVector("s", allocator)) {
      unsigned.setSafe(0, -1);
      nanos.setSafe(0, -1);
      large.setSafe(0, "text".getBytes(StandardCharsets.UTF_8));
      VectorSchemaRoot root = VectorSchemaRoot.of(unsigned, nanos, large);
      root.setRowCount(2);
      assertThat(text(session.createDataFrame(root)))
          .isEqualTo("[4294967295,1969-12-31T23:59:59.999999,text] [null,null,null]");
    }
  }

  @Test
  void aFailedQueryReachesTheReader() throws IOException {
    try (BufferAllocator allocator = new RootAllocator();
        ArrowReader reader = session.range(3).selectExpr("1 / id").toArrow(allocator)) {
      assertThatThrownBy(reader::loadNextBatch)
          .isInstanceOf(QueryException.class)
          .hasMessageStartingWith("[DIVIDE_BY_ZERO]");
    }
  }
}
