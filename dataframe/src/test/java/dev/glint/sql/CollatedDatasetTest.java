package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.collate;
import static dev.glint.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructType;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CollatedDatasetTest {
  private static final StringType LENIENT = StringType.apply("utf8_lcase");
  private static final StructType SCHEMA =
      new StructType().add("s", LENIENT).add("a", DataTypes.createArrayType(LENIENT));

  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").create();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static Dataset<Row> words() {
    return session.createDataFrame(
        List.of(RowFactory.create("ab", List.of("x")), RowFactory.create("AB", List.of("X"))),
        SCHEMA);
  }

  @Test
  void rowsFromJavaKeepTheirSchemasCollations() {
    assertThat(words().schema()).isEqualTo(SCHEMA);
    assertThat(words().distinct().count()).isEqualTo(1);
    assertThat(
            words()
                .map((MapFunction<Row, Row>) row -> row, Encoders.row(SCHEMA))
                .distinct()
                .count())
        .isEqualTo(1);
    assertThat(words().select(collate(col("s"), "UTF8_BINARY")).distinct().count()).isEqualTo(2);
  }

  @Test
  void objectsCompareAsJavaDoes() {
    Dataset<String> texts = words().select("s").as(Encoders.STRING());
    assertThat(texts.collectAsList()).containsExactly("ab", "AB");
    assertThat(
            texts
                .groupByKey((MapFunction<String, String>) text -> text, Encoders.STRING())
                .count()
                .count())
        .isEqualTo(2);
  }

  @Test
  void aFunctionReturnsTheCollationThatItDeclares() {
    Column shouted = udf((String text) -> text + "!", LENIENT).apply(col("s"));
    assertThat(words().where(shouted.equalTo("Ab!")).count()).isEqualTo(2);
  }

  @Test
  void aSchemaSurvivesJsonAndDdl() {
    assertThat(DataType.fromJson(SCHEMA.json())).isEqualTo(SCHEMA);
    assertThat(DataType.fromJson(LENIENT.json())).isEqualTo(LENIENT);
    assertThat(StructType.fromDDL(SCHEMA.toDDL())).isEqualTo(SCHEMA);
  }

  @Test
  void aLocaleNeedsThePlugInOnlyToBeCompared() {
    assertThatThrownBy(() -> session.sql("SELECT 'a' COLLATE UNICODE_CI"))
        .hasMessageContaining("needs the plug-in collations");
    StructType stored = new StructType().add("s", DataType.fromJson("\"string collate de_CI\""));
    Dataset<Row> rows =
        session.createDataFrame(List.of(RowFactory.create("a"), RowFactory.create("b")), stored);
    assertThat(rows.showString(5, 0, false)).contains("|b ");
    assertThatThrownBy(() -> rows.distinct().count())
        .hasMessageContaining("needs the plug-in collations");
  }
}
