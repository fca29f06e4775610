package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExtraJarsTest {
  private static final String QUERY =
      "CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:h2:mem:', query 'SELECT 6 * 7 AS n');"
          + " SELECT * FROM v";

  @Test
  void aDriverIsLoadedFromAJar() {
    String driver = System.getProperty("driver.jar");
    assertThat(Run.of("sql", QUERY).err()).contains("no JDBC driver", "--jars");
    assertThat(Run.of("sql", "--jars", driver, "--format", "csv", QUERY).out())
        .isEqualTo("N\n42\n");
  }

  @Test
  void aMissingJarIsWrongUsage() {
    Run run = Run.of("sql", "--jars", System.getProperty("driver.jar") + ",absent.jar", QUERY);
    assertThat(run.status()).isEqualTo(Main.WRONG_USAGE);
    assertThat(run.err()).contains("There is no jar 'absent.jar'");
  }
}
