package dev.glint.icu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.GlintSession;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructType;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocaleCollationsTest {
  private static GlintSession session;

  @BeforeAll
  static void start() {
    session =
        GlintSession.builder().master("local[2]").config("glint.memory.limit", "128m").create();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static String rows(String sql) {
    return session.sql(sql).collectAsList().stream()
        .map(row -> row.mkString("|"))
        .collect(Collectors.joining(" "));
  }

  @Test
  void eachLocaleHasItsOwnOrder() {
    String sorted = "SELECT s FROM VALUES ('z'), ('Ä'), ('a'), ('B') AS t(s) ORDER BY s COLLATE ";
    assertThat(rows(sorted + "de")).isEqualTo("a Ä B z");
    assertThat(rows(sorted + "sv")).isEqualTo("a B z Ä");
  }

  @Test
  void optionsSayWhatIsIgnored() {
    assertThat(
            rows(
                """
        SELECT 'é' = 'E' COLLATE UNICODE_CI_AI, 'é' = 'e' COLLATE UNICODE_AI, 'é' = 'E' COLLATE UNICODE_AI,
          'é' = 'É' COLLATE UNICODE_CI, 'é' = 'e' || decode(X'CC81', 'UTF-8') COLLATE UNICODE, 'a ' = 'A' COLLATE en_CI_RTRIM
        """))
        .isEqualTo("true|true|false|true|true|true");
  }

  @Test
  void sortingHashingAndComparingAgree() {
    session
        .sql(
            """
        SELECT id, id % 500 AS n, concat(elt(CAST(id % 3 AS INT) + 1, 'resume', 'RÉSUMÉ', 'Résume'), ' number ', 1000 + id % 500) COLLATE fr_CI_AI AS s
        FROM range(3000)
        """)
        .createOrReplaceTempView("papers");
    assertThat(rows("SELECT count(DISTINCT s) FROM papers")).isEqualTo("500");
    assertThat(rows("SELECT count(*) FROM papers a JOIN papers b USING (s)")).isEqualTo("18000");
    assertThat(
            rows(
                "SELECT bool_and(r = n + 1) FROM (SELECT n, dense_rank() OVER (ORDER BY s) AS r FROM papers)"))
        .isEqualTo("true");
  }

  @Test
  void functionsSearchByTheLocale() {
    assertThat(
            rows(
                """
        SELECT instr(s, 'E'), instr(s, 'e', -1), replace(s, 'e', '-'), startswith(s, 'CRE'), endswith(s, 'LEE'),
          split_part(s, 'U', 2), substring_index(s, 'E', -2), btrim(s, 'ce'), translate(s, 'eu', '12')
        FROM VALUES ('Crème brûlée' COLLATE fr_CI_AI) AS t(s)
        """))
        .isEqualTo("3|12|Cr-m- brûl--|true|true|lée|e|rème brûl|Cr1m1 br2l11");
    assertThat(
            rows(
                "SELECT upper('i' COLLATE tr), lower('I' COLLATE tr), initcap('ijs-bEER x' COLLATE nl)"))
        .isEqualTo("I|i|Ijs-Beer X");
    assertThatThrownBy(() -> rows("SELECT contains('a' COLLATE UNICODE_AI, 'a')"))
        .hasMessageContaining("DATATYPE_MISMATCH");
  }

  @Test
  void namesAreListedAndNormalized() {
    assertThat(StringType.apply("SR_cyrl_srb_ai_ci_rtrim").collationName())
        .isEqualTo("sr_Cyrl_SRB_CI_AI_RTRIM");
    assertThat(rows("SELECT language, country FROM collations() WHERE name = 'de_AUT_CI'"))
        .isEqualTo("German|Austria");
    assertThatThrownBy(() -> rows("SELECT 'a' COLLATE xx_CI"))
        .hasMessageContaining("COLLATION_INVALID_NAME");
  }

  @Test
  void parquetKeepsTheCollationInTheFieldsMetadata(@TempDir Path folder) {
    String path = folder.resolve("words").toString();
    session
        .sql("SELECT 'Été' COLLATE fr_CI_AI AS s, array('a' COLLATE UTF8_LCASE) AS a")
        .write()
        .parquet(path);
    StructType schema = session.read().parquet(path).schema();
    assertThat(schema.json())
        .contains("{\"s\":\"icu.fr_CI_AI\"}", "{\"a.element\":\"spark.UTF8_LCASE\"}")
        .doesNotContain("collate");
    assertThat(DataType.fromJson(schema.json())).isEqualTo(schema);
    assertThat(session.read().parquet(path).where("s = 'ete'").count()).isEqualTo(1);
  }
}
