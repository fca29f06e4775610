package dev.glint.sql;

/** What a write does if its path or table exists. */
public enum SaveMode {
  /** Adds the rows to those that are there. */
  Append,
  /** Replaces what is there. */
  Overwrite,
  /** Fails. This is the default. */
  ErrorIfExists,
  /** Writes nothing. */
  Ignore
}
