package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.glint.rdd.SparkThrowable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Details that programs read, with the values that Spark gives. */
class ProgramVisibleDetailsTest extends SessionTestBase {
  @Test
  void commonErrorsHaveTheirParameters() {
    assertThat(parameters("SELECT tem FROM VALUES (1, 2) AS t(team, id)"))
        .isEqualTo(Map.of("objectName", "`tem`", "proposal", "`team`, `id`"));
    assertThat(parameters("SELECT * FROM default.nowhere"))
        .containsEntry("relationName", "`default`.`nowhere`");
    assertThat(parameters("SELECT raise_error('no')")).isEqualTo(Map.of("errorMessage", "no"));
    assertThat(parameters("SELECT CAST('x' AS INT)"))
        .isEqualTo(
            Map.of("expression", "'x'", "sourceType", "\"STRING\"", "targetType", "\"INT\""));
    assertThat(parameters("SELECT 1 +")).containsEntry("error", "end of input");
  }

  private static Map<String, String> parameters(String sql) {
    return ((SparkThrowable) catchThrowable(() -> session.sql(sql).collectAsList()))
        .getMessageParameters();
  }

  @Test
  void rowsGoToThePartitionsThatTheyName() {
    Dataset<Row> ids = session.sql("SELECT * FROM VALUES (0), (4), (-1), (NULL) AS t(id)");
    assertThat(
            text(
                ids.repartitionById(3, col("id"))
                    .selectExpr("id", "spark_partition_id()")
                    .orderBy("id")))
        .isEqualTo("[null,0] [-1,2] [0,0] [4,1]");
    assertFails(
        "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", () -> staff().repartitionById(2, col("team")));
  }

  @Test
  void aNamedIntegerIsAKeyAndNoOrdinal() {
    assertThat(text(staff().groupBy(functions.lit(7).as("k")).count())).isEqualTo("[7,4]");
    assertThat(text(staff().rollup(functions.lit(7).as("k")).count().orderBy("k")))
        .isEqualTo("[null,4] [7,4]");
  }

  @Test
  void aHistogramBreaksTiesAsSparkDoes() {
    assertThat(
            text(
                session.range(0, 100, 1, 1).selectExpr("CAST(histogram_numeric(id, 5) AS STRING)")))
        .isEqualTo("[[{11, 25.0}, {36, 24.0}, {59, 23.0}, {84, 25.0}, {98, 3.0}]]");
  }

  @Test
  void aCachedExternalTableIsListedAgainOnlyAfterARefreshOrAWrite(@TempDir Path folder)
      throws IOException {
    session.sql("CREATE TABLE lines (value STRING) USING text LOCATION '" + folder.toUri() + "'");
    Files.writeString(folder.resolve("a.txt"), "a");
    session.sql("CACHE TABLE lines");
    Files.writeString(folder.resolve("b.txt"), "b");
    assertThat(session.table("lines").count()).isEqualTo(1);
    session.catalog().refreshTable("lines");
    assertThat(session.table("lines").count()).isEqualTo(2);
    Files.delete(folder.resolve("a.txt"));
    assertThat(session.table("lines").count()).isEqualTo(2);
    session.catalog().refreshByPath(folder.toString());
    assertThat(session.table("lines").count()).isEqualTo(1);
    session.sql("INSERT INTO lines VALUES ('c')");
    assertThat(session.table("lines").count()).isEqualTo(2);
    session.sql("SELECT 'd'").write().mode("append").text(folder.toString());
    assertThat(session.table("lines").count()).isEqualTo(3);
    session.sql("DROP TABLE lines");
  }
}
