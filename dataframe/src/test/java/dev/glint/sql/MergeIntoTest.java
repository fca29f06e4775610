package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeIntoTest {
  @TempDir Path folder;
  private GlintSession session;

  @BeforeEach
  void start() {
    session = GlintSession.builder().config("spark.sql.warehouse.dir", folder.toString()).create();
    session.sql("CREATE TABLE stock (id INT, qty INT, region STRING) PARTITIONED BY (region)");
    session.sql("INSERT INTO stock VALUES (1, 10, 'a/b=5%'), (2, 20, 'north'), (3, 30, NULL)");
  }

  @AfterEach
  void stop() {
    session.stop();
  }

  private String rows() {
    return session.table("stock").orderBy("id").collectAsList().toString();
  }

  @Test
  void clausesTakeColumnsOfTheDataset() {
    Dataset<Row> news = session.sql("FROM VALUES (1, 5, 'x'), (4, 40, 'y') AS s(id, qty, region)");

    news.mergeInto("stock", col("stock.id").equalTo(news.col("id")))
        .whenMatched()
        .update(Map.of("qty", col("stock.qty").plus(news.col("qty"))))
        .whenNotMatched(news.col("qty").gt(0))
        .insertAll()
        .whenNotMatchedBySource(col("qty").gt(25))
        .delete()
        .merge();

    assertThat(rows()).isEqualTo("[[1,15,a/b=5%], [2,20,north], [4,40,y]]");
    assertThatThrownBy(() -> news.mergeInto("stock", lit(true)).merge())
        .hasMessageContaining("NO_MERGE_ACTION_SPECIFIED");
  }

  @Test
  void onlyFilesWithAChangedRowAreRewritten() {
    String north =
        session.sql("SELECT input_file_name() FROM stock WHERE id = 2").first().getString(0);
    List<String> before = List.of(session.table("stock").inputFiles());

    session.sql(
        "MERGE INTO stock USING range(4) s ON stock.id = s.id WHEN MATCHED AND qty = 20 THEN UPDATE SET qty = 0");

    List<String> after = List.of(session.table("stock").inputFiles());
    assertThat(after).hasSize(3);
    assertThat(before).filteredOn(file -> !after.contains(file)).containsExactly(north);
  }

  @Test
  void aStatementSeesOneTime() {
    session.sql("CREATE TABLE times (at TIMESTAMP)");
    session.sql(
        "MERGE INTO times USING (SELECT now() AS at) s ON false WHEN NOT MATCHED AND at = now() THEN INSERT *");

    assertThat(session.table("times").count()).isEqualTo(1);
  }
}
