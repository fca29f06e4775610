package dev.glint.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command writes: users' text stays text, and a file holds what its name says. */
class OutputTest {
  private static final String FORMULAS =
      "SELECT '=1+1' AS `@a`, -2 AS n, '-2' AS s, 'a,b' AS t, 'x\\ty' AS u";

  @TempDir Path folder;

  private Path write(String name, String script) {
    Path file = folder.resolve(name);
    assertThat(Run.of("sql", "-o", file.toString(), script)).isEqualTo(new Run(0, "", ""));
    return file;
  }

  private static String print(String format, String script) {
    return Run.of("sql", "--format", format, script).out();
  }

  @Test
  void aReportGuardsFormulasAndStandardOutputIsExact() throws IOException {
    String report = "\"'@a\",n,s,t,u\n\"'=1+1\",-2,\"'-2\",\"a,b\",x\ty\n";
    assertThat(write("r.csv", FORMULAS)).hasContent(report);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(write("r.CSV.gz", FORMULAS)))) {
      assertThat(in).hasContent(report);
    }
    assertThat(write("r.tsv", FORMULAS))
        .hasContent("\"'@a\"\tn\ts\tt\tu\n\"'=1+1\"\t-2\t\"'-2\"\ta,b\t\"x\ty\"\n");
    assertThat(print("csv", FORMULAS)).isEqualTo("@a,n,s,t,u\n=1+1,-2,-2,\"a,b\",x\ty\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.tsv.zst", "t.json.bz2", "t.parquet", "t.arrow"})
  void aFileHoldsTheQueryAloneAndOutlivesAFailure(String name) {
    String file = write(name, "SET x=y; SET TIME ZONE 'UTC'; SELECT 1 AS a, 'z' AS b").toString();
    for (String script : new String[] {"SELECT 2 AS a; SELECT nothing", "SET x=y"}) {
      assertThat(Run.of("sql", "-o", file, script).status()).isEqualTo(1);
    }
    assertThat(Run.of("sql", "--format=csv", "-t", "t=" + file, "SET x=y; SELECT * FROM t").out())
        .isEqualTo("a,b\n1,z\n");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.parquet"})
  void aSecondResultIsRefusedWhereItWouldSpoilTheFile(String name) {
    Run run = Run.of("sql", "-o", folder.resolve(name).toString(), "SELECT 1; SELECT 2");
    assertThat(run.err()).contains("one query");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.xlsx", "t.csv.zip", "t.parquet.gz", "t.psv"})
  void anUnknownExtensionIsWrongUsage(String name) {
    Run run = Run.of("sql", "-o", folder.resolve(name).toString(), "SELECT 1");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(name, "--format");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void markdownHasNoLiveMarkup() {
    String text = "![a](http://b) **c** _d_ e_f `g` ~h~ <i> &lt; www.j k@l";
    assertThat(print("markdown", "SELECT '" + text + "' AS `*`; SELECT 1 AS n").lines())
        .containsExactly(
            "| \\* |",
            "|---|",
            "| !\\[a\\]\\(http\\://b) \\*\\*c\\*\\* \\_d\\_ e_f \\`g\\` \\~h\\~ \\<i\\> \\&lt;"
                + " www\\.j k\\@l |",
            "",
            "| n |",
            "|---:|",
            "| 1 |");
  }

  @Test
  void errorsDoNotSteerTheTerminal() {
    String sql = "SELECT CAST(chr(27) || '[2J' || chr(13) || chr(155) || '\\u202e' AS INT)";
    assertThat(Run.of("sql", "--debug", sql).err())
        .contains("\\x1b[2J\\r\\x9b\\u202e")
        .doesNotContain("\u001b", "\u009b", "\u202e");
    assertThat(Run.of("sql", "--format", "\u001b", "SELECT 1").err()).contains("'\\x1b'");
  }

  @Test
  void numbersAreWrittenOut() {
    String sql = "SELECT 12000000.5D AS a, array(1e7F, -1e-4F) AS b, 1e21D AS c, 1e-8D AS d";
    assertThat(print("tsv", sql)).endsWith("12000000.5\t[10000000.0, -0.0001]\t1.0E21\t1.0E-8\n");
    assertThat(print("json", sql)).startsWith("{\"a\":12000000.5,\"b\":[10000000.0,-0.0001]");
    assertThat(print("table", sql)).contains("| 12000000.5 |");
  }

  @Test
  void aScriptIsReadByItsMarkOrRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("q.sql"), "\uFEFFSELECT 'é' AS s", UTF_16LE);
    assertThat(Run.of("sql", "--format=csv", "-f", file.toString()).out()).isEqualTo("s\né\n");
    Files.writeString(file, "SELECT\r\n'é' AS s,\r\n1", ISO_8859_1);
    assertThat(Run.of("sql", "-f", file.toString()).err())
        .contains("Line 2 of", "q.sql has bytes that are not UTF-8");
  }
}
