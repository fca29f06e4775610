package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A batch stores what its inserts store one by one, for every pair of Java and column type. */
class BatchPropertyTest extends ConnectedTest {
  private static final List<Function<Random, Object>> JAVA_TYPES =
      List.of(
          Random::nextBoolean,
          random -> (byte) random.nextInt(),
          random -> (short) random.nextInt(),
          random -> random.nextInt() >> random.nextInt(32),
          random -> random.nextLong() >> random.nextInt(64),
          random -> random.nextFloat() * 1000,
          random -> random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10),
          BatchPropertyTest::decimal,
          random -> BigDecimal.valueOf(random.nextInt(10_000), random.nextInt(5)),
          random -> new BigDecimal(random.nextDouble()),
          random -> BigInteger.valueOf(random.nextInt()),
          random -> "text".substring(random.nextInt(5)),
          random -> new byte[] {(byte) random.nextInt(128)},
          random -> new java.sql.Date(random.nextInt() * 1000L),
          random -> new Timestamp(random.nextInt() * 1001L),
          random -> LocalDate.ofEpochDay(random.nextInt(30_000)),
          random -> LocalDateTime.ofEpochSecond(random.nextInt(), 1000, ZoneOffset.UTC),
          random -> Instant.ofEpochSecond(random.nextInt()),
          random -> Period.ofMonths(random.nextInt(100)),
          random -> Duration.ofMillis(random.nextInt()),
          random -> List.of(decimal(random)),
          random -> Map.of(random.nextInt(9), decimal(random)),
          random -> new GlintStruct(struct(decimal(random))));

  private static BigDecimal decimal(Random random) {
    return BigDecimal.valueOf(random.nextInt(10_000), random.nextInt(60) - 30);
  }

  private static ResultValue struct(BigDecimal field) {
    Expr.Literal literal = Parameter.decimal(field);
    return new ResultValue(
        List.of(literal.value()), new StructType().add("f", literal.type()), ZoneOffset.UTC);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BOOLEAN",
        "TINYINT",
        "SMALLINT",
        "INT",
        "BIGINT",
        "FLOAT",
        "DOUBLE",
        "DECIMAL(9, 2)",
        "DECIMAL(38, 20)",
        "STRING",
        "CHAR(30)",
        "BINARY",
        "DATE",
        "TIMESTAMP",
        "TIMESTAMP_NTZ",
        "INTERVAL YEAR TO MONTH",
        "INTERVAL DAY TO SECOND",
        "ARRAY<DOUBLE>",
        "ARRAY<STRING>",
        "MAP<INT, STRING>",
        "MAP<STRING, DOUBLE>",
        "STRUCT<x: STRING>",
        "STRUCT<x: DOUBLE>"
      })
  void aBatchEqualsItsSingleInserts(String type) throws SQLException {
    Random random = new Random(type.hashCode());
    statement.execute("CREATE TABLE single (v " + type + ")");
    statement.execute("CREATE TABLE alike (v " + type + ")");
    statement.execute("CREATE TABLE mixed (v " + type + ")");
    PreparedStatement single = connection.prepareStatement("INSERT INTO single VALUES (?)");
    PreparedStatement alike = connection.prepareStatement("INSERT INTO alike VALUES (?)");
    PreparedStatement mixed = connection.prepareStatement("INSERT INTO mixed VALUES (?)");
    for (Function<Random, Object> javaType : JAVA_TYPES) {
      for (int i = 0; i < 4; i++) {
        Object value = i == 2 ? null : javaType.apply(random);
        single.setObject(1, value);
        alike.setObject(1, value);
        mixed.setObject(1, value);
        try {
          single.executeUpdate();
        } catch (SQLException refused) {
          alike.executeBatch();
          alike.addBatch();
          alike.setObject(1, null);
          alike.addBatch();
          assertThatThrownBy(alike::executeBatch)
              .hasFieldOrPropertyWithValue("SQLState", refused.getSQLState());
          continue;
        }
        alike.addBatch();
        mixed.addBatch();
      }
      alike.executeBatch();
    }
    List<String> expected = rows(statement.executeQuery("TABLE single"));
    assertThat(mixed.executeBatch()).hasSameSizeAs(expected).containsOnly(1);
    assertThat(expected).anyMatch(row -> !row.equals("null"));
    assertThat(rows(statement.executeQuery("TABLE alike"))).isEqualTo(expected);
    assertThat(rows(statement.executeQuery("TABLE mixed"))).isEqualTo(expected);
  }

  @Test
  void noValueTakesTheScaleOfItsNeighbour() throws SQLException {
    statement.execute("CREATE TABLE t (d DOUBLE, s STRING DEFAULT 'none', a ARRAY<STRING>)");
    statement.addBatch("INSERT INTO t VALUES (1.234E-24BD, 2.5, array(2.5))");
    statement.addBatch("INSERT INTO t VALUES (1E30BD, 0.125, array(0.125))");
    statement.addBatch("INSERT INTO t VALUES (1, DEFAULT, NULL), (2, DEFAULT, NULL)");
    assertThat(statement.executeBatch()).containsExactly(1, 1, 2);
    assertThat(rows(statement.executeQuery("TABLE t")))
        .containsExactly(
            "1.234E-24 2.5 [2.5]", "1.0E30 0.125 [0.125]", "1.0 none null", "2.0 none null");
  }
}
