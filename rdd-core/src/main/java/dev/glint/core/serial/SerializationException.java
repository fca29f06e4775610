package dev.glint.core.serial;

import org.jspecify.annotations.Nullable;

/** A value cannot be turned into bytes, or back. Trying again would not help. */
public final class SerializationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SerializationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static SerializationException cannotWrite(Object value, Throwable cause) {
    return new SerializationException(
        "A " + value.getClass().getName() + " cannot be serialized: " + cause.getMessage(), cause);
  }
}
