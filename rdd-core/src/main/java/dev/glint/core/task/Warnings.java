package dev.glint.core.task;

/** Tells the user of something doubtful that is no reason to fail. */
public final class Warnings {
  private Warnings() {}

  /** Logs the message, and gives it to whoever {@link Cancellation#listen listens} to this work. */
  public static void raise(String logger, String message) {
    System.getLogger(logger).log(System.Logger.Level.WARNING, message);
    Cancellation work = Cancellation.current();
    if (work != null) {
      work.warn(message);
    }
  }
}
