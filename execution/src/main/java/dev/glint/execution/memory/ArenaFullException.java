package dev.glint.execution.memory;

/** Ends work that would take an arena past its {@link Arena#setCeiling ceiling}. */
public final class ArenaFullException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Arena arena;

  ArenaFullException(Arena arena) {
    super(null, null, false, false);
    this.arena = arena;
  }

  public boolean isFrom(Arena candidate) {
    return arena == candidate;
  }
}
