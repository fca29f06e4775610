package dev.glint.core.memory;

/** Something that cannot spill needs more memory than the budget has left. */
public final class MemoryLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  MemoryLimitException(String message) {
    super(message);
  }
}
