package dev.glint.error;

/** Errors that any part of the engine may raise. */
public final class GeneralErrors {
  private GeneralErrors() {}

  /** Something that Spark has and Glint does not; {@code feature} is a noun phrase. */
  public static SqlError unsupported(String feature) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE", "0A000", "Glint does not support " + feature + ".");
  }

  public static SqlError unsafeDenied() {
    return SqlError.execution(
        "UNSAFE_MEMORY_ACCESS_DENIED",
        "58000",
        "This JVM denies sun.misc.Unsafe, which Glint needs. Start it with --sun-misc-unsafe-memory-access=allow.");
  }

  /** A broken invariant: a fault in Glint, not in the query. */
  public static SqlError internal(String detail) {
    return SqlError.execution("INTERNAL_ERROR", "XX000", detail);
  }

  /** A stated limit was passed; {@code what} names the thing that is too large. */
  public static SqlError limitExceeded(String what, String limit) {
    return SqlError.execution(
        "LIMIT_EXCEEDED", "54000", what + " exceeds the limit of " + limit + ".");
  }

  /** A plug-in is absent; {@code advice} comes from {@code Plugins.missing}. */
  public static SqlError missingPlugin(String advice) {
    return SqlError.analysis("UNSUPPORTED_FEATURE.MISSING_PLUGIN", "0A000", advice);
  }
}
