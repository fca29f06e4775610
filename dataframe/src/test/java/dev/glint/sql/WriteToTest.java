package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteToTest extends SessionTestBase {
  private static Dataset<Row> rows(String values) {
    return session.sql("SELECT * FROM VALUES " + values + " AS t(year, city)");
  }

  private static String contents(String table) {
    return text(session.table(table).sort("year", "city"));
  }

  @Test
  void partitionsAreAddedToAndReplaced() {
    rows("(1, 'a'), (2, 'b')")
        .writeTo("sales")
        .partitionedBy(col("year"))
        .tableProperty("k", "v")
        .create();
    assertThat(session.catalog().getTableProperties("sales")).containsEntry("k", "v");
    rows("(2, 'c')").writeTo("sales").append();
    assertThat(contents("sales")).isEqualTo("[a,1] [b,2] [c,2]");
    rows("(2, 'd'), (3, 'e')").writeTo("sales").overwritePartitions();
    assertThat(contents("sales")).isEqualTo("[a,1] [d,2] [e,3]");
    rows("(4, 'f')").writeTo("sales").overwrite(col("year").equalTo(1));
    assertThat(contents("sales")).isEqualTo("[d,2] [e,3] [f,4]");
    rows("(5, 'g')").writeTo("sales").overwrite(lit(true));
    assertThat(contents("sales")).isEqualTo("[g,5]");
  }

  @Test
  void aTableIsCreatedOnceAndReplacedOnlyIfItExists() {
    assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> rows("(1, 'a')").writeTo("once").replace());
    assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> rows("(1, 'a')").writeTo("once").append());
    rows("(1, 'a')").writeTo("once").using("parquet").createOrReplace();
    assertFails("TABLE_OR_VIEW_ALREADY_EXISTS", () -> rows("(1, 'a')").writeTo("once").create());
    rows("(2, 'b')").writeTo("once").replace();
    assertThat(contents("once")).isEqualTo("[2,b]");
  }

  @Test
  void anyConditionPicksTheRowsToReplace() {
    rows("(1, 'a'), (1, 'b'), (2, 'b')").writeTo("picked").partitionedBy(col("year")).create();
    for (Column none : List.of(col("year").equalTo(1.5), col("year").equalTo(null), lit(false))) {
      rows("(9, 'z')").limit(0).writeTo("picked").overwrite(none);
    }
    rows("(3, 'c')").writeTo("picked").overwrite(col("city").equalTo("b"));
    assertThat(contents("picked")).isEqualTo("[a,1] [c,3]");

    DataFrameWriter<Row> writer = rows("(4, 'd')").write().mode("overwrite");
    assertFails(
        "USER_RAISED_EXCEPTION",
        () -> writer.option("replaceWhere", "year < 4").saveAsTable("picked"));
    writer.option("replaceWhere", "year > 2").saveAsTable("picked");
    assertThat(contents("picked")).isEqualTo("[a,1] [d,4]");
    writer.saveAsTable("unborn");
    assertThat(contents("unborn")).isEqualTo("[4,d]");
  }

  @Test
  void writersStateBucketsAndClustering() {
    Dataset<Row> rows = rows("(2, 'a'), (1, 'b')").coalesce(1);
    rows.write().bucketBy(4, "city").sortBy("year").saveAsTable("bucketed");
    assertThat(text(session.sql("SHOW CREATE TABLE bucketed")))
        .contains("CLUSTERED BY (city)\nSORTED BY (year)\nINTO 4 BUCKETS");
    rows.writeTo("clustered").clusterBy("year").create();
    assertThat(text(session.table("clustered"))).isEqualTo("[1,b] [2,a]");
    assertFails("SORT_BY_WITHOUT_BUCKETING", () -> rows.write().sortBy("year").saveAsTable("no"));
  }

  @Test
  void whatATableOfFilesCannotDoIsRefused(@TempDir Path files) {
    Dataset<Row> rows = rows("(1, 'a')");
    assertFails(
        "UNSUPPORTED_FEATURE", () -> rows.writeTo("kept").partitionedBy(col("year").mod(2)));
    rows.writeTo("kept").option("path", files.toString()).partitionedBy(col("year")).create();
    for (Column condition :
        List.of(
            col("city").equalTo("a"),
            col("year").gt(0),
            col("year").equalTo(1.5),
            col("year").equalTo(null),
            lit(false))) {
      assertFails("UNSUPPORTED_FEATURE", () -> rows.limit(0).writeTo("kept").overwrite(condition));
    }
    assertFails("INVALID_OPTIONS", () -> rows.writeTo("kept").option("nonsense", ";").append());
    assertThat(contents("kept")).isEqualTo("[a,1]");
  }
}
