package dev.glint.iceberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.Properties;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class IcebergCatalogsTest extends IcebergTestBase {
  @Test
  void hadoop() {
    declare("c", "type", "hadoop", "warehouse", folder.toString());
    tour();
    fails("ALTER TABLE c.a.b.Orders RENAME TO u", "renaming a table of a Hadoop catalog");
  }

  @Test
  void jdbc() {
    declare(
        "c",
        "catalog-impl",
        "org.apache.iceberg.jdbc.JdbcCatalog",
        "uri",
        "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1",
        "warehouse",
        folder.toString());
    tour();
    fails("DELETE FROM iceberg.`" + folder + "/a/b/Orders`", "a catalog keeps this table");
    renameAndPurge();
  }

  @Test
  void rest() throws Exception {
    try (RestServer server = new RestServer(folder)) {
      declare("c", "type", "rest", "uri", server.uri(), "token", RestServer.TOKEN);
      tour();
      renameAndPurge();
      declare("c", "token", "wrong-bearer");
      assertThatThrownBy(() -> run("SHOW NAMESPACES IN c"))
          .hasMessageContaining("Refused")
          .satisfies(this::showsNoSecret);
    }
  }

  private void tour() {
    run(
        "CREATE NAMESPACE c.a",
        "CREATE NAMESPACE c.a.b",
        "CREATE NAMESPACE IF NOT EXISTS c.a",
        "CREATE NAMESPACE c.empty",
        "CREATE TABLE c.a.b.Orders (id INT, k STRING) USING iceberg PARTITIONED BY (bucket(2, id)) COMMENT 'all'",
        "CREATE TABLE IF NOT EXISTS c.a.b.Orders (other INT)",
        "INSERT INTO c.a.b.Orders VALUES (1, 'a'), (2, 'b')",
        "UPDATE c.a.b.Orders SET k = 'c' WHERE id = 2",
        "ALTER TABLE c.a.b.Orders ADD COLUMN n INT",
        "CREATE TABLE c.a.copy AS SELECT id FROM c.a.b.Orders",
        "DROP NAMESPACE c.empty");
    check("SHOW NAMESPACES IN c", "{a}");
    check("SHOW NAMESPACES IN c.a", "{a.b}");
    check("SHOW TABLES IN c.a.b", "{a.b, Orders, false}");
    check(
        "SELECT c.a.b.Orders.k, copy.id FROM c.a.b.Orders JOIN c.a.copy USING (id)",
        "{a, 1} {c, 2}");
    check("SELECT count(*) FROM c.a.b.Orders.snapshots", "{2}");
    check("SELECT k FROM iceberg.`" + folder + "/a/b/Orders`", "{a} {c}");
    assertThat(session.sql("SHOW CREATE TABLE c.a.b.Orders").first().getString(0))
        .contains("c.a.b.Orders", "PARTITIONED BY (bucket(2, id))");
    run("CREATE OR REPLACE TABLE c.a.copy AS SELECT 'new' AS s");
    check("TABLE c.a.copy", "{new}");
    fails("CREATE TABLE c.a.copy (i INT)", "TABLE_OR_VIEW_ALREADY_EXISTS");
    fails("CREATE NAMESPACE c.a", "SCHEMA_ALREADY_EXISTS");
    fails("DROP NAMESPACE c.a.b", "SCHEMA_NOT_EMPTY");
    fails("USE c.none", "SCHEMA_NOT_FOUND");
    run("DROP TABLE c.a.copy", "DROP TABLE IF EXISTS c.a.copy");
    fails("TABLE c.a.copy", "TABLE_OR_VIEW_NOT_FOUND");
  }

  private void renameAndPurge() {
    run(
        "ALTER NAMESPACE c.a SET PROPERTIES ('team' = 'sales')",
        "ALTER TABLE c.a.b.Orders RENAME TO a.moved");
    assertThat(text(session.sql("DESCRIBE NAMESPACE EXTENDED c.a")))
        .contains("{Catalog Name, c}", "sales");
    check("SELECT id FROM c.a.moved", "{1} {2}");
    Path file = Path.of(session.sql("SELECT file_path FROM c.a.moved.files").first().getString(0));
    assertThat(file).exists();
    run("DROP TABLE c.a.moved PURGE");
    assertThat(file).doesNotExist();
  }

  @Test
  void namesAreLookedUpInTheCurrentCatalog() {
    run(
        "CREATE TABLE lake.db.t AS SELECT 1 AS id",
        "CREATE OR REPLACE TABLE own AS SELECT 2 AS id",
        "USE lake");
    check("SHOW CATALOGS", "{lake} {spark_catalog}");
    check("SELECT current_catalog(), current_schema(), id FROM db.t", "{lake, , 1}");
    run("USE db", "CREATE OR REPLACE VIEW spark_catalog.default.v AS SELECT * FROM t");
    check("SHOW CURRENT NAMESPACE", "{lake, db}");
    check("TABLE t UNION ALL TABLE spark_catalog.default.own", "{1} {2}");
    fails("TABLE own", "TABLE_OR_VIEW_NOT_FOUND");
    assertThat(session.catalog().currentCatalog() + session.catalog().currentDatabase())
        .isEqualTo("lakedb");
    assertThat(text(session.catalog().listTables().select("name", "catalog", "namespace")))
        .isEqualTo("{t, lake, [db]}");
    assertThat(text(session.catalog().listDatabases().select("name", "catalog")))
        .isEqualTo("{db, lake}");

    session.catalog().setCurrentCatalog("spark_catalog");
    session.range(3, 4).selectExpr("int(id) AS id").write().mode("append").saveAsTable("lake.db.t");
    check("TABLE v", "{1} {3}");
    session.sql("SELECT 'other' AS s").write().mode("overwrite").saveAsTable("lake.db.t");
    check("TABLE lake.db.t", "{other}");
  }

  @Test
  void aSettingChoosesTheFirstCatalog() {
    declare("lake", "default-namespace", "db");
    session.conf().set("spark.sql.defaultCatalog", "lake");
    run("CREATE TABLE t AS SELECT 1 AS id");
    check("SELECT current_catalog(), * FROM lake.db.t", "{lake, 1}");
  }

  @Test
  void jdbcMetadataListsEveryCatalog() throws Exception {
    run("CREATE TABLE lake.a.b.t AS SELECT 1 AS id");
    declare("unsupported", "type", "hive");
    Properties settings = new Properties();
    session
        .conf()
        .getAll()
        .forEach(
            (key, value) -> {
              if (key.startsWith("spark.sql.catalog.")) {
                settings.put(key, value);
              }
            });
    try (Connection connection = DriverManager.getConnection("jdbc:glint:", settings);
        java.sql.Statement statement = connection.createStatement();
        ResultSet tables = connection.getMetaData().getTables(null, "a%", "t", null)) {
      assertThat(tables.next()).isTrue();
      assertThat(tables.getString("TABLE_CAT") + " " + tables.getString("TABLE_SCHEM"))
          .isEqualTo("lake a.b");
      connection.setCatalog("lake");
      connection.setSchema("a.b");
      assertThat(statement.executeUpdate("UPDATE t SET id = 2")).isEqualTo(1);
      connection.setAutoCommit(false);
      assertThatThrownBy(() -> statement.execute("DELETE FROM t"))
          .hasMessageContaining("transaction");
      assertThatThrownBy(() -> statement.execute("DROP TABLE t"))
          .hasMessageContaining("transaction");
    }
  }

  @Test
  void secretsStayHidden() {
    declare(
        "c",
        "type",
        "jdbc",
        "uri",
        "jdbc:none:user/wrong-bearer@db",
        "warehouse",
        folder.toString(),
        "credential",
        "id:wrong-bearer",
        "header.Authorization",
        "wrong-bearer",
        "s3.secret-access-key",
        "wrong-bearer");
    assertThat(text(session.sql("SET")))
        .contains("spark.sql.catalog.c.credential")
        .doesNotContain("wrong-bearer");
    assertThatThrownBy(() -> run("SHOW NAMESPACES IN c"))
        .hasMessageContaining("ICEBERG_METADATA_FAILURE")
        .satisfies(this::showsNoSecret);
  }

  private void showsNoSecret(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).doesNotContain("wrong-bearer");
  }

  @Test
  void otherKindsOfCatalogAreRefused() {
    declare("h", "type", "hive");
    fails("TABLE h.db.t", "of the type hive");
    session.conf().set("spark.sql.catalog.x", "com.example.Catalog");
    fails("TABLE x.db.t", "of the class com.example.Catalog");
    declare("spark_catalog", "type", "rest");
    fails("CREATE TABLE t (i INT) USING iceberg", "a type for spark_catalog");
  }
}
