package dev.glint.core.text;

import dev.glint.core.task.PermanentFailure;
import java.io.EOFException;
import java.io.IOException;

/** Bytes that their codec or format refuses, as opposed to bytes that could not be fetched. */
public final class DamagedDataException extends IOException implements PermanentFailure {
  private static final long serialVersionUID = 1;

  public DamagedDataException(String message) {
    super(message);
  }

  DamagedDataException(Compression codec, Exception cause) {
    super("its " + codec + " data is damaged" + detail(cause), cause);
  }

  private static String detail(Exception cause) {
    if (cause instanceof EOFException) {
      return " (it ends too soon)";
    }
    return cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
  }
}
