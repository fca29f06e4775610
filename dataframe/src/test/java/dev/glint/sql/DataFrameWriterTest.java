package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFrameWriterTest {
  @TempDir Path folder;

  private final GlintSession session =
      GlintSession.builder().master("local[2]").getOrCreate().newSession();
  private final Dataset<Row> people =
      session.sql(
          "SELECT * FROM VALUES (1, 'Ada', 2024), (2, 'Bo, Jr.', 2025) AS t(id, name, year)");

  @Test
  void everyFormatReadsBackWithItsPartitions() {
    for (String format : List.of("parquet", "json", "csv")) {
      String path = folder.resolve(format).toString();
      people.write().format(format).partitionBy("year").save(path);
      assertThat(
              session
                  .read()
                  .format(format)
                  .schema(people.schema())
                  .load(path)
                  .orderBy("id")
                  .collectAsList())
          .as(format)
          .isEqualTo(people.collectAsList());
      assertThatThrownBy(() -> people.write().format(format).save(path))
          .isInstanceOf(AnalysisException.class)
          .hasMessageContaining("PATH_ALREADY_EXISTS");
    }
  }

  @Test
  void aFileForASpreadsheetReadsBackByItself() {
    String path = folder.resolve("people.csv").toString();
    people.write().option("singleFile", true).option("excel", true).csv(path);
    assertThat(session.read().auto(path).collectAsList()).isEqualTo(people.collectAsList());
    assertThat(session.read().textFile(path).first()).isEqualTo("id,name,year");
    assertThatThrownBy(() -> people.write().option("heder", true).csv(path + "2"))
        .hasMessageContaining("Did you mean `header`");
  }

  @Test
  void tablesTakeRowsByNameOrByPosition() {
    people.write().option("path", folder.resolve("t").toString()).saveAsTable("written_people");
    try {
      people
          .select("year", "name", "id")
          .write()
          .mode(SaveMode.Append)
          .saveAsTable("written_people");
      people.select("year", "name", "id").write().insertInto("written_people");
      assertThat(session.table("written_people").where("id < 3").count()).isEqualTo(4);
      assertThat(session.read().parquet(folder.resolve("t").toString()).count()).isEqualTo(6);
    } finally {
      session.sql("DROP TABLE written_people");
    }
  }
}
