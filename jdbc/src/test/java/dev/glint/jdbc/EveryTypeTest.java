package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.type.StoredValueWords;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes the {@link TypeSample samples} of every kind through all that a type has to support. */
class EveryTypeTest {
  private static final int COPIES = 8;
  private static final ZoneId ZONE = ZoneId.of("Asia/Tokyo");

  private final GlintSession session =
      GlintSession.builder()
          .master("local[2]")
          .config("spark.sql.session.timeZone", ZONE.getId())
          .getOrCreate();

  @AfterEach
  void stop() {
    session.stop();
    assertThat(ArrowMemory.allocatedBytes()).as("leaked Arrow memory").isZero();
  }

  static Stream<TypeSample> samples() {
    return Stream.of(Kind.values()).flatMap(kind -> TypeSample.of(kind).stream());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void inMemory(TypeSample sample) {
    groupsJoinsAndSorts(sample);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void spilling(TypeSample sample) {
    session.sql("SET glint.sql.batchSize = 3");
    session.sql("SET glint.sql.spillBytes = 1");
    groupsJoinsAndSorts(sample);
    assertThat(session.sql("EXPLAIN ANALYZE SELECT v FROM t ORDER BY r").collectAsList().toString())
        .contains("spill");
  }

  private void groupsJoinsAndSorts(TypeSample sample) {
    DataType type = load(sample).schema().apply("v").dataType();
    assertThat(TypeOperators.of(type).normalizedKeys() == StoredValueWords.INTEGER)
        .as("exactly the types of an integer layout extend IntegerOperators")
        .isEqualTo(Layout.of(type).isInteger());
    assertThat(query("SELECT r, v FROM t ORDER BY r")).isEqualTo(everyRow(sample));
    if (Kind.of(type) == Kind.VARIANT) {
      assertThatThrownBy(() -> query("SELECT 1 FROM t GROUP BY v"))
          .hasMessageContaining("GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE");
      assertThat(query("SELECT r, first(b.v) FROM t a JOIN t b USING (r) GROUP BY 1 ORDER BY 1"))
          .isEqualTo(everyValue(sample));
      return;
    }
    for (String keys : List.of("v", "r < 0, v", "array(v)")) {
      assertThat(query("SELECT min(r), max(r), count(*) FROM t GROUP BY " + keys + " ORDER BY 1"))
          .isEqualTo(ranks(sample, 0, rank -> rank + " " + rank + " " + COPIES));
    }
    assertThat(query("SELECT r, b.v FROM t a JOIN t b USING (r) GROUP BY 1, 2 ORDER BY 1"))
        .isEqualTo(everyValue(sample));
    if (!TypeCoercion.isOrderable(type)) {
      for (String sql :
          List.of(
              "SELECT r FROM t ORDER BY v",
              "SELECT 1 FROM t a JOIN t b USING (v)",
              "SELECT max(v) FROM t")) {
        assertThatThrownBy(() -> query(sql)).hasMessageContaining("INVALID_ORDERING_TYPE");
      }
      return;
    }
    String pairs = "SELECT a.r, b.r, count(*) FROM t a JOIN t b ON %s GROUP BY 1, 2 ORDER BY 1, 2";
    IntFunction<String> matched = rank -> rank + " " + rank + " " + COPIES * COPIES;
    assertThat(query(pairs.formatted("a.v = b.v"))).isEqualTo(ranks(sample, 1, matched));
    assertThat(query(pairs.formatted("a.v <=> b.v"))).isEqualTo(ranks(sample, 0, matched));
    assertThat(query(pairs.formatted("a.v < b.v")))
        .isEqualTo(query(pairs.formatted("a.r < b.r AND a.r > 0")));

    int last = sample.size() - 1;
    assertThat(query("SELECT r, v FROM t ORDER BY v")).isEqualTo(everyRow(sample));
    assertThat(query("SELECT r FROM t ORDER BY v DESC LIMIT 1")).containsExactly("" + last);
    assertThat(
            query(
                "SELECT DISTINCT r, dense_rank() OVER (ORDER BY v), count(*) OVER (PARTITION BY v) FROM t ORDER BY r"))
        .isEqualTo(ranks(sample, 0, rank -> rank + " " + (rank + 1) + " " + COPIES));
    assertThat(query("SELECT 0, min(v), max(v) FROM t"))
        .containsExactly("0 " + sample.text(Math.min(1, last)) + " " + sample.text(last));
    String others = String.join(", ", ranks(sample, 2, sample::sql));
    if (last > 1) {
      assertThat(query("SELECT DISTINCT r FROM t WHERE v IN (" + others + ") ORDER BY r"))
          .isEqualTo(ranks(sample, 2, String::valueOf));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void inEachFileFormat(TypeSample sample, @TempDir Path folder) {
    Dataset<Row> table = load(sample);
    DataType type = table.schema().apply("v").dataType();
    for (String format : List.of("parquet", "arrow", "json", "csv")) {
      String path = folder.resolve(format).toString();
      if (sample.refusedBy().contains(format)) {
        assertThatThrownBy(() -> table.write().format(format).save(path))
            .hasMessageContaining("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE");
        continue;
      }
      table.write().format(format).save(path);
      session.read().format(format).schema(table.schema()).load(path).createOrReplaceTempView("f");
      assertThat(query("SELECT r, v FROM f ORDER BY r")).as(format).isEqualTo(everyRow(sample));
      for (int rank = 1; rank < sample.size() && TypeCoercion.isOrderable(type); rank++) {
        assertThat(query("SELECT DISTINCT r FROM f WHERE v >= " + sample.sql(rank) + " ORDER BY r"))
            .as(format)
            .isEqualTo(ranks(sample, rank, String::valueOf));
      }
    }

    String path = folder.resolve("text").toString();
    Dataset<Row> values = table.where("r > 0").select("v");
    if (Kind.of(type) == Kind.STRING) {
      values.write().text(path);
      assertThat(session.read().text(path).collectAsList())
          .containsExactlyInAnyOrderElementsOf(values.collectAsList());
    } else {
      assertThatThrownBy(() -> values.write().text(path))
          .hasMessageContaining("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE");
    }
  }

  /**
   * XML cannot tell an empty array from NULL, nor a short one from its element, so nested types are
   * left out.
   */
  @ParameterizedTest
  @MethodSource("samples")
  void inXml(TypeSample sample, @TempDir Path folder) {
    Dataset<Row> table = load(sample);
    Kind kind = Kind.of(table.schema().apply("v").dataType());
    assumeFalse(kind.isNested() || kind == Kind.VARIANT);
    String path = folder.resolve("xml").toString();
    table.write().xml(path);
    session
        .read()
        .option("rowTag", "ROW")
        .option("ignoreSurroundingSpaces", false)
        .schema(table.schema())
        .xml(path)
        .createOrReplaceTempView("f");
    assertThat(query("SELECT r, v FROM f ORDER BY r")).isEqualTo(everyRow(sample));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void throughJdbc(TypeSample sample) throws Exception {
    try (Connection connection =
            DriverManager.getConnection("jdbc:glint:?spark.sql.session.timeZone=" + ZONE);
        Statement statement = connection.createStatement();
        ResultSet result =
            statement.executeQuery("SELECT r, v FROM (" + sample.query(1) + ") WHERE r > 0");
        PreparedStatement echo =
            connection.prepareStatement("SELECT CAST(? AS " + sample.type() + ")")) {
      Class<?> declared = Class.forName(result.getMetaData().getColumnClassName(2));
      while (result.next()) {
        String text = sample.text(result.getInt(1));
        assertThat(result.getString(2)).isEqualTo(text);
        assertThat(result.getObject(2)).isInstanceOf(declared);
        echo.setObject(1, result.getObject(2));
        assertThat(ConnectedTest.rows(echo.executeQuery())).containsExactly(text);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void asRowsAndSchemas(TypeSample sample) {
    Dataset<Row> table = load(sample);
    assertThat(DataType.fromJson(table.schema().json())).isEqualTo(table.schema());
    assertThat(StructType.fromDDL(table.schema().toDDL()).sameType(table.schema())).isTrue();
    session.createDataFrame(table.collectAsList(), table.schema()).createOrReplaceTempView("f");
    assertThat(query("SELECT r, v FROM f ORDER BY r")).isEqualTo(everyRow(sample));
  }

  private Dataset<Row> load(TypeSample sample) {
    session.sql("CREATE TEMPORARY VIEW t AS " + sample.query(COPIES));
    return session.table("t");
  }

  /** The cells of each row as {@code show()} prints them, joined by spaces. */
  private List<String> query(String sql) {
    return session
        .sql(sql)
        .showString(10_000, 0, false)
        .lines()
        .filter(line -> line.startsWith("|"))
        .skip(1)
        .map(line -> line.replaceAll(" *\\|", " ").strip())
        .toList();
  }

  private static List<String> ranks(TypeSample sample, int from, IntFunction<String> row) {
    return IntStream.range(from, sample.size()).mapToObj(row).toList();
  }

  private static List<String> everyValue(TypeSample sample) {
    return ranks(sample, 0, rank -> rank + " " + sample.text(rank));
  }

  private static List<String> everyRow(TypeSample sample) {
    return everyValue(sample).stream()
        .flatMap(row -> Collections.nCopies(COPIES, row).stream())
        .toList();
  }
}
