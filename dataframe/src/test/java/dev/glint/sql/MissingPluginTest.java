package dev.glint.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No plug-in is on this module's class path. */
class MissingPluginTest extends SessionTestBase {
  @Test
  void aFormatOrFunctionNamesItsPlugin(@TempDir Path folder) throws IOException {
    Path orc = Files.writeString(folder.resolve("x.orc"), "ORC");
    assertNeeds("hadoop", () -> session.read().orc(orc.toString()));
    assertNeeds("hadoop", () -> session.sql("FROM '" + orc + "'"));
    assertNeeds("hadoop", () -> staff().write().orc(folder.resolve("out").toString()));
    assertNeeds("avro", () -> session.sql("SELECT * FROM avro.`" + folder + "`"));
    assertNeeds("avro", () -> session.sql("CREATE TABLE t (a INT) USING avro"));
    assertNeeds("avro", () -> session.sql("SELECT to_avro(1)"));
    assertNeeds("delta", () -> staff().write().format("delta").save(folder.toString()));
    assertNeeds("delta", () -> session.sql("VACUUM '" + folder + "'"));
    assertNeeds("delta", () -> session.sql("FROM table_changes('t', 0)"));
    assertNeeds("iceberg", () -> session.sql("FROM iceberg.`" + folder + "` VERSION AS OF 1"));
    session.conf().set("spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog");
    assertNeeds("iceberg", () -> session.sql("FROM lake.db.t"));
    session.conf().unset("spark.sql.catalog.lake");
    Files.createDirectory(folder.resolve("_delta_log"));
    assertNeeds("delta", () -> session.sql("FROM '" + folder + "'"));
  }

  private static void assertNeeds(String plugin, Runnable work) {
    org.assertj.core.api.Assertions.assertThatThrownBy(work::run)
        .hasMessageStartingWith("[UNSUPPORTED_FEATURE.MISSING_PLUGIN]")
        .hasMessageContaining("glint-" + plugin + ".jar");
  }
}
