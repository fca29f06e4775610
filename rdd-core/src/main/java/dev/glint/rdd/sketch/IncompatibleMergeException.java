package dev.glint.rdd.sketch;

/** Two sketches cannot be merged, since they were made with different parameters. */
public final class IncompatibleMergeException extends Exception {
  private static final long serialVersionUID = 1;

  /** An exception that says how the two differ. */
  public IncompatibleMergeException(String message) {
    super(message);
  }
}
