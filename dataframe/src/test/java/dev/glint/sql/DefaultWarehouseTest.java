package dev.glint.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefaultWarehouseTest {
  @TempDir Path folder;

  private String run(String statement) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName(),
                statement)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void tablesOutliveAProgramThatNamesNoWarehouse() throws Exception {
    assertThat(run("CREATE TABLE t AS SELECT 1 div id AS n FROM range(1)"))
        .contains("DIVIDE_BY_ZERO");
    assertThat(folder).isEmptyDirectory();
    run("CREATE TABLE t USING csv AS SELECT 7 AS n");
    assertThat(folder.resolve("glint-warehouse/catalog.json")).exists();
    assertThat(run("DESCRIBE EXTENDED t")).contains("[n,int,null]", "[Provider,parquet,]");
  }

  @Test
  void aRunningSessionKeepsItsWarehouse() {
    try (GlintSession session =
        GlintSession.builder().config("spark.sql.warehouse.dir", folder.toString()).create()) {
      GlintSession.setActiveSession(session);
      assertThat(
              GlintSession.builder()
                  .config("spark.sql.warehouse.dir", "file:" + folder + "/")
                  .getOrCreate())
          .isSameAs(session);
      SessionTestBase.assertFails(
          "CANNOT_MODIFY_STATIC_CONFIG",
          () -> GlintSession.builder().config("spark.sql.warehouse.dir", ":memory:").getOrCreate());
    } finally {
      GlintSession.clearActiveSession();
    }
  }

  static final class Program {
    public static void main(String[] arguments) {
      try (GlintSession session = GlintSession.builder().getOrCreate()) {
        System.out.println(session.sql(arguments[0]).collectAsList());
      }
    }
  }
}
