package dev.glint.cli.run;

import static java.util.Objects.requireNonNull;

import dev.glint.cli.print.ControlCharacters;
import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.rdd.SparkThrowable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Reports a failure to the user: one message, and a stack trace only on request. */
public final class FailureMessages {
  private FailureMessages() {}

  /** A statement of a script failed; the message has its place in the script. */
  static final class InScript extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** {@code offset} is where {@code statement} starts in {@code script}. */
    InScript(SqlError error, String script, String statement, int offset) {
      super(locate(error, script, statement, offset), error);
    }

    private static String locate(SqlError error, String script, String statement, int offset) {
      Origin origin = error.origin();
      if (origin != null && origin.sql().equals(statement)) {
        return "["
            + error.condition()
            + "] "
            + error.detail()
            + "\n"
            + new Origin(script, offset + origin.start(), offset + origin.end(), origin.redaction())
                .excerpt();
      }
      return error.getMessage()
          + "\nThe statement starts on line "
          + new Origin(script, offset, offset).line()
          + ".";
    }
  }

  /** Whether the reader of the output has gone, as {@code head} does when it has enough. */
  public static boolean isClosedPipe(Throwable failure) {
    return failure.getClass() == IOException.class
        && String.valueOf(failure.getMessage())
            .matches("(?i).*(broken pipe|\\(pipe\\)|pipe is being closed|pipe has been ended).*");
  }

  public static void report(Throwable failure, boolean debug, PrintStream err) {
    PrintStream visible = ControlCharacters.visible(err);
    visible.println(message(failure));
    if (debug) {
      failure.printStackTrace(visible);
    }
  }

  private static String message(Throwable failure) {
    if (failure instanceof UncheckedIOException wrapped) {
      return message(requireNonNull(wrapped.getCause()));
    } else if (failure instanceof NoSuchFileException missing) {
      return "There is no file or folder " + missing.getFile() + ".";
    } else if (failure instanceof AccessDeniedException denied) {
      return "Permission is denied for " + denied.getFile() + ".";
    } else if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more, for example with GLINT_JAVA_OPTS=-Xmx8g.";
    }
    boolean explained =
        failure instanceof SqlError
            || failure instanceof InScript
            || failure instanceof SparkThrowable
            || failure instanceof IOException
            || failure instanceof IllegalArgumentException;
    return explained
        ? String.valueOf(failure.getMessage())
        : "[INTERNAL_ERROR] Glint failed unexpectedly: " + failure + ". --debug shows where.";
  }
}
