package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.sql.catalog.Catalog;
import java.util.List;
import org.junit.jupiter.api.Test;

class GlintSessionTest extends SessionTestBase {
  @Test
  void sessionsShareTablesButNotSettingsOrViews() {
    GlintSession other = session.newSession();
    session.sql("CREATE TABLE shared AS SELECT 1 AS a");
    staff().createOrReplaceTempView("mine");
    staff().createOrReplaceGlobalTempView("ours");
    other.conf().set("spark.sql.ansi.enabled", false);
    assertThat(text(other.sql("SELECT a / 0, (SELECT count(*) FROM global_temp.ours) FROM shared")))
        .isEqualTo("[null,4]");
    assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> other.table("mine"));
    assertThat(session.conf().get("spark.sql.ansi.enabled")).isEqualTo("true");
  }

  @Test
  void getOrCreateFindsTheRunningSession() {
    GlintSession.setActiveSession(session);
    try {
      assertThat(GlintSession.builder().config("spark.sql.pivotMaxValues", 7).getOrCreate())
          .isSameAs(session);
      assertThat(session.conf().get("spark.sql.pivotMaxValues")).isEqualTo("7");
      assertThatThrownBy(
              () -> GlintSession.builder().config("glint.memory.limt", "1g").getOrCreate())
          .hasMessageContaining("glint.memory.limit");
    } finally {
      GlintSession.clearActiveSession();
    }
  }

  @Test
  void aDatasetOfATableSeesLaterInserts() {
    session.sql("CREATE TABLE growing (a INT)");
    Dataset<Row> table = session.table("growing");
    for (int i = 1; i <= 50; i++) {
      session.sql("INSERT INTO growing VALUES (?)", List.of(i));
    }
    assertThat(text(table.groupBy().sum("a"))).isEqualTo("[1275]");
    session.sql("DROP TABLE growing");
    assertFails("TABLE_OR_VIEW_NOT_FOUND", table::collect);
  }

  @Test
  void theCatalogDescribesWhatSqlMade() {
    Catalog catalog = session.newSession().catalog();
    catalog.createDatabase("shop", false);
    session.sql(
        "CREATE TABLE shop.items (id INT COMMENT 'key', kind STRING) USING parquet PARTITIONED BY (kind)");
    catalog.setCurrentDatabase("shop");
    assertThat(text(catalog.listTables()))
        .isEqualTo(
            "Table[name='items', catalog='spark_catalog', database='shop', tableType='MANAGED', isTemporary='false']");
    assertThat(text(catalog.listColumns("items").select("name", "description", "isPartition")))
        .isEqualTo("[id,key,false] [kind,null,true]");
    assertThat(catalog.listFunctions().where("name = 'abs'").count()).isOne();
    catalog.dropDatabase("shop", false, true);
    assertThat(catalog.tableExists("shop", "items")).isFalse();
    assertFails("SCHEMA_NOT_FOUND", catalog::listTables);
  }

  @Test
  void aTableInMemoryStaysWithinTheBudget() {
    try (GlintSession small = GlintSession.builder().config("glint.memory.limit", "8m").create()) {
      assertThatThrownBy(() -> small.sql("CREATE TABLE t AS SELECT * FROM range(10000000)"))
          .hasMessageStartingWith("[UNABLE_TO_ACQUIRE_MEMORY]")
          .hasMessageContaining("glint.memory.limit");
      assertThat(small.catalog().tableExists("t")).isFalse();
      assertThat(Internals.memoryPool(small.context()).used()).isZero();
    }
  }

  @Test
  void aStoppedSessionSaysSo() {
    GlintSession stopped = GlintSession.builder().create();
    Dataset<Long> ids = stopped.range(3);
    stopped.stop();
    assertFails("INVALID_HANDLE", ids::count);
    assertFails("INVALID_HANDLE", () -> stopped.sql("SELECT 1"));
  }
}
