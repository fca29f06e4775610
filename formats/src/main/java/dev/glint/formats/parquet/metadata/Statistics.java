package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BINARY;
import static dev.glint.formats.parquet.metadata.ThriftReader.FALSE;
import static dev.glint.formats.parquet.metadata.ThriftReader.I64;
import static dev.glint.formats.parquet.metadata.ThriftReader.TRUE;

import org.jspecify.annotations.Nullable;

/**
 * What a writer noted of some values. The bounds are plain-encoded, leave NaN out, and may be cut
 * short; a count is -1 if unknown.
 *
 * @param signedOrder whether the bounds are of the old kind, which compares all values as signed
 */
public record Statistics(
    byte @Nullable [] min,
    byte @Nullable [] max,
    boolean signedOrder,
    long nulls,
    long distinct,
    Exactness exactness) {
  /** Whether the writer says that both bounds are values of the column. */
  public enum Exactness {
    EXACT,
    INEXACT,
    UNSTATED
  }

  public static final Statistics NONE =
      new Statistics(null, null, false, -1, -1, Exactness.UNSTATED);

  static Statistics read(ThriftReader in) {
    byte[] min = null;
    byte[] max = null;
    byte[] signedMin = null;
    byte[] signedMax = null;
    long nulls = -1;
    long distinct = -1;
    int exactBounds = 0;
    boolean inexact = false;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case BINARY | 1 -> signedMax = in.readBinary();
        case BINARY | 2 -> signedMin = in.readBinary();
        case I64 | 3 -> nulls = in.readLong();
        case I64 | 4 -> distinct = in.readLong();
        case BINARY | 5 -> max = in.readBinary();
        case BINARY | 6 -> min = in.readBinary();
        case TRUE | 7, TRUE | 8 -> exactBounds++;
        case FALSE | 7, FALSE | 8 -> inexact = true;
        default -> in.skip(field);
      }
    }
    Exactness exactness =
        inexact ? Exactness.INEXACT : exactBounds == 2 ? Exactness.EXACT : Exactness.UNSTATED;
    return min == null && max == null
        ? new Statistics(signedMin, signedMax, true, nulls, distinct, exactness)
        : new Statistics(min, max, false, nulls, distinct, exactness);
  }
}
