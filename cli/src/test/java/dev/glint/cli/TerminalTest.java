package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Both shells, through a real terminal. */
@EnabledOnOs(OS.LINUX)
class TerminalTest {
  private static final String JAVA = "java> ";
  private static final String SQL = "glint> ";
  private static final String CTRL_C = "\u0003";
  private static final String CTRL_D = "\u0004";
  private static final String UP = "\u001bOA";

  @TempDir Path folder;

  @Test
  void theJavaShellEditsCompletesAndRemembers() throws Exception {
    try (PseudoTerminal shell = new PseudoTerminal(folder, "shell", "--master", "local[3]")) {
      shell.await(JAVA);
      shell.type("sc.defaultPar\t").await("defaultParallelism()");
      assertThat(shell.enter("", JAVA)).contains("$1 = 3");
      assertThat(shell.enter(UP, JAVA)).contains("$2 = 3");

      shell.enter("int twice(int n) {", "> ");
      shell.enter("return 2 * n;", "> ");
      shell.enter("}", JAVA);
      assertThat(shell.enter("sc.parallelize(List.of(1, 2)).map(n -> twice(n))", JAVA))
          .contains("map", "parallelize");
      assertThat(shell.enter(".collect()", JAVA)).contains("= [2, 4]");

      shell
          .type(
              "\u001b[200~var pasted = spark.range(3)\r  .toDF(\"amount\")\rpasted.createTempView(\"numbers\")\u001b[201~\r")
          .await("pasted: Dataset [amount: bigint]");
      shell.await(JAVA);
      shell.type("select sum(amount) + 40 from numb\t").await("numbers");
      shell.enter("", "> ");
      assertThat(shell.enter("", JAVA)).contains(" 43 ");

      shell.enter("spark.read().option(\"password\", \"hunter2\");", JAVA);
      assertThat(shell.type(CTRL_D).exitStatus()).isZero();
    }
    assertThat(folder.resolve("history_java"))
        .content()
        .contains("twice", "password")
        .doesNotContain("hunter2");
  }

  @Test
  void ctrlCEndsWhatRunsAndKeepsTheJavaShell() throws Exception {
    try (PseudoTerminal shell = new PseudoTerminal(folder, "shell", "--master", "local[2]")) {
      shell.await(JAVA);
      shell.enter("var kept = sc.parallelize(List.of(1, 2, 3), 3).cache()", JAVA);
      Map<String, String> signsOfRunning =
          Map.of(
              "kept.foreach(n -> { while (n > 1) {} })",
              "33%, 1 of 3 tasks",
              "spark.range(1L << 50).agg(max(hash(col(\"id\"))))",
              " stages, ",
              "spark.range(1).filter((FilterFunction<Long>) n -> { while (true) {} })",
              " stages, ",
              "SELECT max(hash(id)) FROM range(100000000000000);",
              " stages, ",
              "{ System.out.println(6 * 7); while (true) {} }",
              "42",
              "{ System.out.println(6 * 7); Thread.sleep(1_000_000); }",
              "42");
      for (Map.Entry<String, String> endless : new TreeMap<>(signsOfRunning).entrySet()) {
        shell.enter(endless.getKey(), endless.getValue());
        assertThat(shell.type(CTRL_C).await(JAVA)).contains("Cancelled.");
      }
      shell.type("half a line").await("line");
      shell.type(CTRL_C).await(JAVA);
      // That prompt may be the dropped line's, drawn again, so the next one proves nothing.
      assertThat(shell.type("kept.reduce(Integer::sum)\r").await("= 6")).doesNotContain("rror");
      shell.await(JAVA);
      assertThat(shell.type(":quit\r").exitStatus()).isZero();
    }
  }

  @Test
  void theSqlShellWritesResultsToAFile() throws Exception {
    try (PseudoTerminal shell = new PseudoTerminal(folder)) {
      shell.await(SQL);
      shell.enter(".output one.csv", SQL);
      assertThat(shell.enter("SELECT 1 AS n;", SQL)).contains("1 row to one.csv");
      assertThat(shell.enter("SELECT 2 AS n;", SQL)).contains("can hold the result of one query");
      assertThat(folder.resolve("one.csv")).hasContent("n\n1\n");

      shell.enter(".output all.json", SQL);
      shell.enter("SELECT 1 AS n;", SQL);
      assertThat(shell.enter("SELECT 1 / (id - 50000) FROM range(60000);", SQL))
          .contains("DIVIDE_BY_ZERO");
      shell.enter("SELECT 2 AS n;", SQL);
      assertThat(folder.resolve("all.json")).hasContent("{\"n\":1}\n{\"n\":2}\n");

      shell.enter(".output", SQL);
      assertThat(shell.enter("SELECT 6 * 7 AS n;", SQL)).contains(" 42 ");
      assertThat(shell.type(CTRL_D).exitStatus()).isZero();
    }
  }
}
