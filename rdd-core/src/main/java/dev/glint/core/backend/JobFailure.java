package dev.glint.core.backend;

/** A job ended early. The cause is what a task threw, or a cancellation. */
public final class JobFailure extends Exception {
  private static final long serialVersionUID = 1;

  public JobFailure(String message, Throwable cause) {
    super(message, cause, false, false);
  }
}
