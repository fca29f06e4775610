package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.cli.run.StandardStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlCommandTest {
  private static final String AWKWARD =
      "SELECT * FROM VALUES (1, 'a,\"b\"|'), (22, ''), (NULL, 'x\\ny') AS t(n, s)";

  @TempDir Path folder;

  @Test
  void joinsAndGroupsTheExampleFiles() {
    Run run =
        Run.of(
            "sql",
            "--table",
            "products=../examples/data/products.csv",
            "SELECT category, count(*) AS orders FROM '../examples/data/orders.csv' JOIN products USING (product_id) GROUP BY ALL ORDER BY 1");
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .isEqualTo(
            """
        +-----------+--------+
        | category  | orders |
        +-----------+--------+
        | Coffee    |     12 |
        | Equipment |     13 |
        | Tea       |     15 |
        +-----------+--------+
        """);
  }

  @Test
  void definedVariablesAreReplaced() {
    Run run =
        Run.of(
            "sql",
            "--format",
            "csv",
            "--define",
            "day=2024-02-29",
            "-d",
            "n=2",
            "SELECT DATE '${day}' + ${n} AS d;");
    assertThat(run.out()).isEqualTo("d\n2024-03-02\n");
    assertThat(Run.of("sql", "--help").out()).contains("${NAME}");
  }

  @Test
  void eachFormatKeepsAwkwardValuesApart() {
    assertThat(Run.of("sql", "--format", "csv", AWKWARD).out())
        .isEqualTo("n,s\n1,\"a,\"\"b\"\"|\"\n22,\"\"\n,\"x\ny\"\n");
    assertThat(Run.of("sql", "--format", "json", AWKWARD).out())
        .isEqualTo(
            "{\"n\":1,\"s\":\"a,\\\"b\\\"|\"}\n{\"n\":22,\"s\":\"\"}\n{\"n\":null,\"s\":\"x\\ny\"}\n");
    assertThat(Run.of("sql", "--format", "markdown", AWKWARD).out())
        .isEqualTo("| n | s |\n|---:|---|\n| 1 | a,\"b\"\\| |\n| 22 |  |\n| NULL | x<br>y |\n");
    assertThat(Run.of("sql", "SELECT chr(27) || '[2J' AS s").out())
        .contains("\\x1b[2J")
        .doesNotContain("\u001b");
  }

  @Test
  void aLongTableIsPrintedWhole() {
    assertThat(Run.of("sql", "SELECT id FROM range(25000)").out().lines())
        .hasSize(25_004)
        .contains("| 24999 |");
  }

  @Test
  void readsAScriptFromAFileOrStandardInput() throws IOException {
    String script =
        "\uFEFF-- a comment; with a semicolon\nCREATE TEMP VIEW v AS SELECT ';' AS s;\nSELECT s FROM v;";
    Path file = Files.writeString(folder.resolve("q.sql"), script);
    Run expected = new Run(0, "s\n;\n", "");
    assertThat(Run.of("sql", "--format=csv", "-f", file.toString())).isEqualTo(expected);
    assertThat(Run.withInput(script, "--format=csv")).isEqualTo(expected);
    assertThat(Run.of("sql", "--format=csv", script.substring(1))).isEqualTo(expected);
  }

  @Test
  void aFailureIsOneMessageAndStatusOne() {
    Map<String, String> messages =
        Map.of(
            "SELEC 1",
            "[PARSE_SYNTAX_ERROR]",
            "SELECT nothing",
            "[UNRESOLVED_COLUMN",
            "SELECT * FROM 'missing.csv'",
            "[PATH_NOT_FOUND]",
            "SELECT st_srid(NULL)",
            "[UNSUPPORTED_FEATURE]",
            "SELECT 1 DIV id FROM range(3)",
            "[DIVIDE_BY_ZERO]");
    messages.forEach(
        (sql, message) -> {
          Run run = Run.of("sql", sql);
          assertThat(run.status()).as(sql).isEqualTo(1);
          assertThat(run.out()).isEmpty();
          assertThat(run.err()).startsWith(message).doesNotContain("\tat ");
        });
    assertThat(Run.of("sql", "-f", "missing.sql"))
        .isEqualTo(
            new Run(1, "", "There is no file or folder missing.sql." + System.lineSeparator()));
    assertThat(Run.of("sql", "--conf", "glint.memory.limt=1g", "SELECT 1").err())
        .contains("glint.memory.limit");
  }

  @Test
  void anErrorNamesItsLineInTheScriptAndStopsIt() {
    Run run = Run.of("sql", "--format=csv", "SELECT 1 AS a;\n\nSELECT nothing;\nSELECT 2");
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.err()).contains("line 3, column 8: SELECT nothing");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    assertThat(
            Stream.of(
                Run.of("sql", "--frmat", "csv"),
                Run.of("sql", "--format", "xml", "SELECT 1"),
                Run.of("sql", "-f", "q.sql", "SELECT 1"),
                Run.of("sql", "--table", "t", "SELECT 1"),
                Run.of("sqll"),
                Run.of("example", "none"),
                Run.of("port")))
        .allMatch(run -> run.status() == 2 && run.out().isEmpty() && run.err().contains("--help"));
    assertThat(Run.of("sql", "--help").out()).contains("--table", "--profile");
    assertThat(Run.of("--version").out()).startsWith("Glint ");
  }

  @Test
  void aClosedPipeIsNoErrorButAFullDiskIs() {
    assertThat(statusWhenWritingFails("Broken pipe")).isZero();
    assertThat(statusWhenWritingFails("No space left on device")).isEqualTo(1);
  }

  @Test
  void anOutputFileIsWholeOrUntouched() throws IOException {
    Path csv = folder.resolve("out.csv");
    assertThat(Run.of("sql", "-o", csv.toString(), "SELECT 7 AS n")).isEqualTo(new Run(0, "", ""));
    assertThat(
            Run.of("sql", "-o", csv.toString(), "SELECT 1 DIV (id - 90000) FROM range(100000)")
                .status())
        .isEqualTo(1);
    assertThat(folder.toFile().list()).containsExactly("out.csv");
    assertThat(Files.readString(csv)).isEqualTo("n\n7\n");

    Path parquet = folder.resolve("out.parquet");
    assertThat(
            Run.of("sql", "-t", "t=" + csv, "-o", parquet.toString(), "SELECT n + 1 AS n FROM t"))
        .isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("sql", "-t", "t=" + parquet, "--format=csv", "SELECT * FROM t").out())
        .isEqualTo("n\n8\n");
  }

  @Test
  void aWarehouseOutlivesTheRun() {
    assertThat(
            Run.of("sql", "--warehouse", folder.toString(), "CREATE TABLE t AS SELECT 5 AS n")
                .status())
        .isZero();
    assertThat(
            Run.of("sql", "--warehouse", folder.toString(), "--format=csv", "SELECT * FROM t")
                .out())
        .isEqualTo("n\n5\n");
  }

  @Test
  void theProfileShowsTheOperatorsAndKeepsTextAsText() throws IOException {
    Path page = folder.resolve("profile.html");
    Run run =
        Run.of(
            "sql",
            "--profile",
            page.toString(),
            "--format=csv",
            "SELECT count(*) AS n FROM range(12345) WHERE string(id) <> '</title><script>%s'");
    assertThat(run.out()).isEqualTo("n\n12345\n");
    assertThat(Files.readString(page))
        .contains("Filter", "12,345 rows", "Stage 1", "ms of work", "&lt;script&gt;%s")
        .doesNotContain("<script", "://");
  }

  @Test
  void theRehearsalAndAnExampleRun() {
    assertThat(Run.of("rehearse")).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("example").out()).contains("word-count");
  }

  private static int statusWhenWritingFails(String reason) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }
        };
    StandardStreams streams =
        new StandardStreams(
            InputStream.nullInputStream(),
            failing,
            new PrintStream(OutputStream.nullOutputStream()),
            false,
            false);
    return Main.run(new String[] {"sql", "SELECT id FROM range(1000000000000)"}, streams);
  }

  @Test
  void parametersAreValuesAndNeverSql() {
    Run run =
        Run.of(
            "sql",
            "--format",
            "csv",
            "-p",
            "s=x' OR '1'='1",
            "--param",
            "zip=007",
            "-p",
            "n:int=2",
            "-p",
            "day:date=2024-02-28",
            "SELECT :s AS s, :zip AS zip, :day + :n AS d FROM range(9) LIMIT :n");
    assertThat(run.out()).isEqualTo("s,zip,d\n" + "x' OR '1'='1,007,2024-03-01\n".repeat(2));
    assertThat(Run.of("sql", "SELECT :n").err()).contains("UNBOUND_SQL_PARAMETER");
    assertThat(Run.of("sql", "-p", "n=1", "-p", "n:int=2", "SELECT :n").err())
        .contains("n is given twice");
  }

  @Test
  void anInitFileRunsSilentlyBeforeTheStatements() throws IOException {
    Path init =
        Files.writeString(
            folder.resolve("init.sql"), "CREATE TEMP VIEW v AS SELECT 7 AS n; SELECT 1");
    assertThat(Run.of("sql", "--format", "csv", "-i", init.toString(), "-e", "SELECT * FROM v"))
        .isEqualTo(new Run(0, "n\n7\n", ""));
    assertThat(Run.of("sql", "-e", "SELECT 1", "SELECT 2").status()).isEqualTo(2);
  }

  @Test
  void twoTablesOfOneNameAreRefused() {
    Run run = Run.of("sql", "-t", "t=a.csv", "-t", "T=b.csv", "SELECT * FROM t");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("There are two tables named T.");
  }

  @Test
  void aFunctionIsDescribedLineByLine() {
    assertThat(Run.of("sql", "DESC FUNCTION EXTENDED last_day").out())
        .startsWith("Function: last_day\n")
        .contains("Extended Usage:\n    Examples:\n");
  }
}
