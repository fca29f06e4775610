package dev.glint.python.rdd;

import java.io.FileNotFoundException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;

/** Says which exception Python raises for one of the JVM's. */
final class GatewayFailure {
  private static final int MAX_CAUSES = 32;

  private GatewayFailure() {}

  /** A key of {@code _ERRORS} in {@code gateway.py}. */
  static String kind(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof CancellationException) {
        return "cancelled";
      } else if (cause instanceof FileNotFoundException || cause instanceof NoSuchFileException) {
        return "missing";
      } else if (cause instanceof FileAlreadyExistsException) {
        return "exists";
      }
    }
    return failure instanceof IllegalArgumentException ? "argument" : "failed";
  }

  static String message(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "The JVM is out of memory. Raise spark.driver.memory, or bring less to the driver.";
    }
    String message = failure.getMessage();
    return message == null || failure instanceof Error ? failure.toString() : message;
  }
}
