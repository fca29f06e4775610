package dev.glint.syntax;

/** {@code TIMESTAMP AS OF value}, or else {@code VERSION AS OF value}. */
public record AsOf(boolean timestamp, Expr value) {
  /** The reader's option that gives a version, or the name of a snapshot. */
  public static final String VERSION = "versionAsOf";

  /** The reader's option that gives a time. */
  public static final String TIMESTAMP = "timestampAsOf";
}
