package dev.glint.core.task;

/** Lets a checked exception pass through an iterator unwrapped, to be caught as itself. */
public final class Unchecked {
  private Unchecked() {}

  /** Throws {@code failure}. The return type lets a caller write {@code throw}. */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> RuntimeException rethrow(Throwable failure) throws E {
    throw (E) failure;
  }
}
