package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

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
  void whatATableOfFilesCannotDoIsRefused() {
    Dataset<Row> rows = rows("(1, 'a')");
    assertFails(
        "UNSUPPORTED_FEATURE", () -> rows.writeTo("kept").partitionedBy(col("year").mod(2)));
    rows.writeTo("kept").partitionedBy(col("year")).create();
    for (Column condition :
        List.of(
            col("city").equalTo("a"),
            col("year").gt(0),
            col("year").equalTo(1.5),
            col("year").equalTo(null),
            lit(false))) {
      assertFails("UNSUPPORTED_FEATURE", () -> rows.limit(0).writeTo("kept").overwrite(condition));
    }
    assertFails(
        "UNSUPPORTED_FEATURE", () -> rows.writeTo("kept").option("compression", "none").append());
    assertThat(contents("kept")).isEqualTo("[a,1]");
  }
}
