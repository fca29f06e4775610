package dev.glint.script;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One block of a script.
 *
 * @param argument the types of a query, or the condition of an error
 * @param names the expected column names, or null if they are not stated
 */
record Step(
    int line, Kind kind, String argument, @Nullable String names, String sql, List<String> rows) {
  /** The word that starts a block. */
  enum Kind {
    STATEMENT,
    QUERY,
    ERROR
  }

  /** Null if the client does as the block says, and else how it differs. */
  @Nullable String check(Client client, Path temp) {
    Client.Answer answer;
    try {
      answer = client.run(sql.replace("${temp}", temp.toString()));
    } catch (Exception e) {
      String message = String.valueOf(e.getMessage());
      boolean expected =
          kind == Kind.ERROR
              && (message.startsWith("[" + argument + "]")
                  || message.startsWith("[" + argument + "."));
      return expected
          ? null
          : "failed: "
              + e
              + (message.startsWith("[")
                  ? ""
                  : "\n" + Arrays.toString(e.getStackTrace()) + "\ncause: " + e.getCause());
    }
    String types = String.join(", ", answer.types());
    String actualNames = String.join(" | ", answer.names());
    List<String> actual = answer.rows().stream().map(Step::line).toList();
    boolean right =
        switch (kind) {
          case STATEMENT -> true;
          case ERROR -> false;
          case QUERY ->
              types.equals(argument)
                  && (names == null || names.equals(actualNames))
                  && inOrder(actual).equals(inOrder(rows));
        };
    return right
        ? null
        : "gave:\nquery "
            + types
            + "\ncolumns "
            + actualNames
            + "\n----\n"
            + String.join("\n", actual);
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(
            cell ->
                cell.isEmpty()
                    ? "(empty)"
                    : cell.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t"))
        .collect(Collectors.joining(" | "))
        .stripTrailing();
  }

  private List<String> inOrder(List<String> lines) {
    return isOrdered() ? lines : lines.stream().sorted().toList();
  }

  /** Whether the statement has an ORDER BY outside all parentheses and strings. */
  private boolean isOrdered() {
    StringBuilder outermost = new StringBuilder();
    int depth = 0;
    for (char c : sql.replaceAll("'(?:[^'\\\\]++|\\\\.)*+'", "").toCharArray()) {
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      outermost.append(depth == 0 ? c : ' ');
    }
    return Pattern.compile("(?i)\\border\\s+by\\b").matcher(outermost).find();
  }
}
