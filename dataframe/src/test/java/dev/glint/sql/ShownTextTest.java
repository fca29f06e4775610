package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.Redaction;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What Glint prints of settings, tables and queries holds no secret, and can be run again. */
class ShownTextTest extends SessionTestBase {
  private static final String KEY = "hunter2hunter2hu";

  private static String shown(GlintSession own, String statement) {
    return text(own.sql(statement));
  }

  @Test
  void noStatementShowsASecret() {
    GlintSession own = session.newSession();
    own.sql("CREATE DATABASE vault WITH PROPERTIES ('api.token' = 'hunter2')");
    own.sql(
        "CREATE TABLE vault.t (s STRING) TBLPROPERTIES ('my.secret' = 'hunter2', 'x.url' = 'hunter2', 'plain' = 'seen')");
    own.conf().set("fs.s3a.access.key", "hunter2");
    String query =
        "SELECT aes_encrypt(s, '"
            + KEY
            + "'), try_aes_decrypt(s, binary('"
            + KEY
            + "')) FROM vault.t";
    for (String statement :
        List.of(
            "SET a.password=hunter2",
            "SET",
            "SET a.password",
            "SHOW TBLPROPERTIES vault.t",
            "SHOW TBLPROPERTIES vault.t ('my.secret')",
            "SHOW CREATE TABLE vault.t",
            "DESCRIBE EXTENDED vault.t",
            "DESCRIBE DATABASE EXTENDED vault",
            "EXPLAIN EXTENDED " + query,
            "EXPLAIN ANALYZE " + query)) {
      assertThat(shown(own, statement))
          .contains(Redaction.HIDDEN)
          .doesNotContain("hunter2")
          .doesNotContainIgnoringCase("68756E746572");
    }
    assertThat(shown(own, "SHOW TBLPROPERTIES vault.t")).contains("seen");
    assertThat(own.conf().get("a.password")).isEqualTo("hunter2");
    for (String wrong :
        List.of(
            "SELECT aes_encrypt(nothing, '" + KEY + "')",
            "SELECT nothing FROM (" + query + ")",
            "CREATE TABLE x OPTIONS (password 'hunter2') ?")) {
      assertThatThrownBy(() -> own.sql(wrong)).hasMessageNotContaining("hunter2");
    }
    own.conf().set("spark.redaction.regex", "plain");
    own.conf().set("spark.sql.redaction.string.regex", "\\d{4}-\\d{4}");
    assertThat(shown(own, "SHOW TBLPROPERTIES vault.t")).doesNotContain("seen");
    assertThat(shown(own, "EXPLAIN SELECT * FROM vault.t WHERE s = '1234-5678'"))
        .contains(Redaction.HIDDEN)
        .doesNotContain("1234");
  }

  @Test
  void aSecretVariableStaysHiddenWhereverItIsPut() {
    GlintSession own = session.newSession();
    own.conf().set("api.token", "hunter2");
    own.conf().set("day", "monday");
    String query = "SELECT id FROM range(3) WHERE string(id) IN ('${api.token}', '${day}')";
    assertThat(text(own.sql("SELECT '${api.token}'"))).isEqualTo("[hunter2]");
    for (String mode : List.of("EXTENDED", "ANALYZE")) {
      assertThat(shown(own, "EXPLAIN " + mode + " " + query))
          .contains("monday")
          .doesNotContain("hunter2");
    }
    for (String wrong :
        List.of(
            query + " AND nothing",
            query + " ? ?",
            "SELECT ${api.token}",
            "SELECT 1 x ${api.token}")) {
      assertThatThrownBy(() -> own.sql(wrong))
          .hasMessageContaining("*******")
          .hasMessageNotContaining("hunter2");
    }
  }

  @Test
  void errorsFollowTheSessionsRules() {
    GlintSession own = session.newSession();
    own.conf().set("spark.redaction.regex", "pin");
    own.conf().set("spark.sql.redaction.string.regex", "\\d{4}-\\d{4}");
    assertThatThrownBy(() -> own.sql("SELECT '1234-5678' WHERE pin = '77'"))
        .hasMessageContaining("SELECT '*********' WHERE pin = '**'");
  }

  @Test
  void aKeyIsNotShownWithItsViewOrDataset() {
    String query = "SELECT aes_encrypt('a', '" + KEY + "')";
    session.sql("CREATE VIEW sealed AS " + query + " AS token WHERE 'token' = 'seen'");
    assertThat(shown(session, "DESCRIBE EXTENDED sealed")).contains("'seen'").doesNotContain(KEY);
    String create = session.sql("SHOW CREATE TABLE sealed").first().getString(0);
    assertThat(create).contains("aes_encrypt('a', " + Redaction.HIDDEN + ")", "'seen'");
    assertFails("PARSE_SYNTAX_ERROR", () -> session.sql(create));
    assertThat(session.sql(query)).hasToString("[aes_encrypt(...): binary]");
  }

  @Test
  void secretsInSqlTextBecomeStars() {
    Map.of(
            "SET x.password = ab; SET y = 1", "SET x.password =***; SET y = 1",
            "OPTIONS (url 'jdbc:h2:a', 'PASSWORD' = \"ab\", user 'u')",
                "OPTIONS (url '*********', 'PASSWORD' = \"**\", user 'u')",
            "aes_decrypt(f('a', 'b'), unhex('cd'), 'GCM')",
                "aes_decrypt(f('a', 'b'), unhex('**'), 'GCM')",
            "aes_encrypt(key => 'ab', expr => 'c')", "aes_encrypt(key => '**', expr => 'c')",
            "FROM 'ftp://u:p@h' WHERE a = 'it''s'", "FROM '***********' WHERE a = 'it''s'")
        .forEach((sql, masked) -> assertThat(Redaction.DEFAULT.sql(sql)).isEqualTo(masked));
  }

  @Test
  void createStatementsReplay() {
    GlintSession quoting = session.newSession();
    quoting.conf().set("spark.sql.ansi.doubleQuotedIdentifiers", "true");
    quoting.sql("CREATE DATABASE `å`");
    quoting.sql("USE `å`");
    quoting.sql(
        "CREATE TABLE \"é\" (\"a b\" INT, `select` STRUCT<`x.y`: INT>, `not` STRING DEFAULT 'it''s' COMMENT 'a\\\\b') PARTITIONED BY (\"a b\")");
    quoting.sql("CREATE VIEW \"ü\" AS SELECT \"a b\", `not` FROM \"é\"");
    for (String name : List.of("`å`.`é`", "`å`.`ü`")) {
      String create = session.sql("SHOW CREATE TABLE " + name).first().getString(0);
      StructType schema = session.table(name).schema();
      session.sql("DROP TABLE " + name);
      session.sql(create);
      assertThat(session.table(name).schema()).isEqualTo(schema);
      assertThat(session.sql("SHOW CREATE TABLE " + name).first().getString(0)).isEqualTo(create);
    }
    session.sql("INSERT INTO `å`.`é` (`a b`) VALUES (7)");
    assertThat(text(session.table("`å`.`ü`"))).isEqualTo("[7,it's]");
  }
}
