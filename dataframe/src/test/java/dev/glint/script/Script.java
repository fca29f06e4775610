package dev.glint.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;

/**
 * A SQL script with its answers. Blank lines part its blocks, and a line that starts with {@code
 * --} before a block is a comment.
 *
 * <p>The first line says whose answers these are: {@code -- Answers: Spark 4.3}, or {@code --
 * Answers: Glint's own.} with the reason. In a script of Spark's, a block with another answer has
 * the comment {@code -- Unlike Spark:}.
 *
 * <pre>
 * -- Answers: Spark 4.3
 *
 * statement
 * CREATE TABLE t (k INT, s STRING)
 *
 * query int, string
 * columns k | s
 * SELECT * FROM VALUES (1, ''), (NULL, 'a') AS t(k, s)
 * ----
 * 1 | (empty)
 * NULL | a
 *
 * error DIVIDE_BY_ZERO
 * SELECT 1 / 0
 * </pre>
 *
 * The {@code columns} line is optional. Values are written as {@code show} prints them. Rows may
 * come in any order unless the query has an ORDER BY of its own. {@code ${temp}} stands for an
 * empty folder.
 */
public final class Script {
  private final String name;
  private final List<Step> steps = new ArrayList<>();

  Script(String name, List<String> lines) {
    this.name = name;
    if (lines.isEmpty() || !lines.get(0).matches("-- Answers: (Spark 4\\.3|Glint's own\\. .+)")) {
      throw new IllegalArgumentException(
          name + ":1: expected \"-- Answers: Spark 4.3\", or \"-- Answers: Glint's own.\" and why");
    }
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank() && !lines.get(i).startsWith("--")) {
        int start = i;
        while (i < lines.size() && !lines.get(i).isBlank()) {
          i++;
        }
        steps.add(
            parse(start + 1, lines.subList(start, i).stream().map(String::stripTrailing).toList()));
      }
    }
    Assertions.assertFalse(steps.isEmpty(), name + " has no block");
  }

  public String name() {
    return name;
  }

  /** Runs every block, and then fails with all that differed. */
  void run(Client client, Path temp) {
    List<String> differences = new ArrayList<>();
    for (Step step : steps) {
      String difference = step.check(client, temp);
      if (difference != null) {
        differences.add(name + ":" + step.line() + "\n" + step.sql() + "\n" + difference + "\n");
      }
    }
    if (!differences.isEmpty()) {
      Assertions.fail(
          differences.size()
              + " of "
              + steps.size()
              + " blocks differ\n"
              + String.join("\n", differences));
    }
  }

  private Step parse(int line, List<String> block) {
    String[] head = block.get(0).split(" ", 2);
    String argument = head.length > 1 ? head[1].strip() : "";
    boolean named = block.size() > 1 && block.get(1).startsWith("columns ");
    int rule = block.indexOf("----");
    Step.Kind kind =
        switch (head[0]) {
          case "statement" -> rule < 0 && argument.isEmpty() ? Step.Kind.STATEMENT : null;
          case "query" -> rule > 0 ? Step.Kind.QUERY : null;
          case "error" ->
              rule < 0 && argument.matches("[A-Z_][A-Z0-9_.]+") ? Step.Kind.ERROR : null;
          default -> null;
        };
    if (kind == null) {
      throw new IllegalArgumentException(
          name
              + ":"
              + line
              + ": expected 'statement', 'error CONDITION', or 'query TYPES' with a line '----'");
    }
    String sql = String.join("\n", block.subList(named ? 2 : 1, rule < 0 ? block.size() : rule));
    return new Step(
        line,
        kind,
        argument,
        named ? block.get(1).substring("columns ".length()) : null,
        sql,
        rule < 0 ? List.of() : block.subList(rule + 1, block.size()));
  }
}
