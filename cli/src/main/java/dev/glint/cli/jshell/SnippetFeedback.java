package dev.glint.cli.jshell;

import dev.glint.rdd.JavaRDDLike;
import dev.glint.sql.Dataset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import org.jspecify.annotations.Nullable;

/** What the shell says of values, of the compiler's errors and of exceptions. */
final class SnippetFeedback {
  private static final int SHOWN_ROWS = 20;
  private static final int CELL_WIDTH = 20;
  private static final int MAX_VALUE_LENGTH = 2000;
  private static final int MAX_CAUSES = 8;

  /** The class around a snippet. */
  private static final Pattern WRAPPER = Pattern.compile("(REPL\\.)?\\$JShell\\$\\d+[A-Z]*[$.]");

  /** A call that gives back its Dataset only for chaining. */
  private static final Pattern STORAGE_CALL =
      Pattern.compile("\\.(cache|persist|unpersist)\\([^()]*\\)$");

  private SnippetFeedback() {}

  /** A variable and its value. This runs no job. */
  static String variable(String name, @Nullable Object value) {
    if (value instanceof Dataset<?> dataset) {
      return name
          + ": Dataset ["
          + dataset.schema().toList().stream()
              .map(field -> field.name() + ": " + field.dataType().simpleString())
              .collect(Collectors.joining(", "))
          + "]";
    } else if (value instanceof JavaRDDLike<?, ?> rdd) {
      return name
          + ": "
          + rdd.getClass().getSimpleName()
          + "\n"
          + rdd.toDebugString().stripTrailing();
    }
    String text = withoutWrappers(InProcessExecution.text(value));
    return name
        + " = "
        + (text.length() <= MAX_VALUE_LENGTH
            ? text
            : text.substring(0, MAX_VALUE_LENGTH)
                + " ... ("
                + (text.length() - MAX_VALUE_LENGTH)
                + " more characters)");
  }

  /**
   * The value of an expression that was typed to be looked at. Only this computes a Dataset's first
   * rows.
   */
  static String inspected(String source, String name, @Nullable Object value) {
    return value instanceof Dataset<?> dataset && !STORAGE_CALL.matcher(source.strip()).find()
        ? dataset.showString(SHOWN_ROWS, CELL_WIDTH, false).stripTrailing()
        : variable(name, value);
  }

  /** The compiler's message, over the line at fault. */
  static String compileError(Diag error, String source) {
    String message =
        "Error: "
            + error
                .getMessage(Locale.ROOT)
                .lines()
                .filter(line -> !line.matches("\\s*location: class\\s*"))
                .collect(Collectors.joining("\n"));
    if (error.getStartPosition() < 0 || error.getStartPosition() > source.length()) {
      return message;
    }
    int start = (int) error.getStartPosition();
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int lineEnd = (source + "\n").indexOf('\n', start);
    int width = (int) Math.max(1, Math.min(error.getEndPosition(), lineEnd) - start);
    return message
        + "\n"
        + source.substring(lineStart, lineEnd).replace('\t', ' ')
        + "\n"
        + " ".repeat(start - lineStart)
        + "^".repeat(width);
  }

  /** An exception, and those of its causes that it does not quote. */
  static String exception(Throwable failure) {
    StringBuilder text = new StringBuilder(failure.toString());
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (text.indexOf(Objects.requireNonNullElse(cause.getMessage(), cause.toString())) < 0) {
        text.append("\nCaused by: ").append(cause);
      }
    }
    return withoutWrappers(text.toString());
  }

  private static String withoutWrappers(String text) {
    return WRAPPER.matcher(text).replaceAll("");
  }
}
