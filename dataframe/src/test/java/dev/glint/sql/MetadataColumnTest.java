package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetadataColumnTest {
  @TempDir Path folder;
  private GlintSession session;
  private String path;

  @BeforeEach
  void write() {
    session = GlintSession.builder().config("spark.sql.warehouse.dir", ":memory:").create();
    path = folder.resolve("numbers").toString();
    session
        .range(0, 300_000, 1, 1)
        .write()
        .option("parquet.block.size", 200_000)
        .option("parquet.page.size", 4096)
        .parquet(path);
  }

  @AfterEach
  void stop() {
    session.stop();
  }

  @Test
  void theRowIndexCountsTheRowGroupsAndPagesThatAreSkipped() {
    Dataset<Row> numbers = session.read().parquet(path);

    Dataset<Row> found =
        numbers
            .where("id IN (7, 123456, 299999)")
            .select(col("id"), numbers.col("_metadata.row_index"));

    assertThat(found.collectAsList().toString())
        .isEqualTo("[[7,7], [123456,123456], [299999,299999]]");
    assertThat(numbers.where("id <> _metadata.row_index").count()).isZero();
  }

  @Test
  void itIsReachedThroughProjectionsAndStaysHidden() {
    Dataset<Row> numbers = session.read().parquet(path).selectExpr("id + 1 AS next");

    assertThat(
            numbers
                .select(numbers.metadataColumn("_metadata").getField("file_name"))
                .first()
                .getString(0))
        .isEqualTo(Path.of(numbers.inputFiles()[0]).getFileName().toString());
    assertThat(numbers.where("_metadata.row_index = 4").collectAsList().toString())
        .isEqualTo("[[5]]");
  }

  @Test
  void aFunctionMayNameIt() {
    session.read().parquet(path).createTempView("numbers");
    session.sql(
        "CREATE TEMPORARY FUNCTION last_row() RETURN SELECT max(_metadata.row_index) FROM numbers");

    assertThat(session.sql("SELECT last_row()").first().getLong(0)).isEqualTo(299_999);
  }
}
