package dev.glint.formats.parquet.metadata;

import dev.glint.formats.file.Unreadable;

/** The most that a file may claim; see docs/files.md. */
public final class ParquetLimits {
  public static final int FOOTER_BYTES = 128 << 20;
  public static final int PAGE_HEADER_BYTES = 16 << 20;
  public static final int PAGE_INDEX_BYTES = 64 << 20;
  public static final int PAGE_BYTES = 1536 << 20;
  public static final int PAGE_VALUES = 1 << 28;

  /** The entries of one column in the lists and maps of one batch. */
  public static final int BATCH_ENTRIES = 1 << 28;

  /** Levels fit a byte. A list takes two of them, and a struct one. */
  public static final int SCHEMA_DEPTH = 250;

  private ParquetLimits() {}

  /** Returns a claimed size, after checking it. */
  public static int check(long claimed, int limit, String what) {
    if (claimed < 0) {
      throw new Unreadable("it claims a negative number of " + what);
    }
    if (claimed > limit) {
      throw new Unreadable("it claims " + claimed + " " + what + ", past the limit of " + limit);
    }
    return (int) claimed;
  }
}
