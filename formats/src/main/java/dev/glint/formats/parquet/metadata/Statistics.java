package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BINARY;
import static dev.glint.formats.parquet.metadata.ThriftReader.I64;

import org.jspecify.annotations.Nullable;

/**
 * What a writer noted of some values. The bounds are plain-encoded, leave NaN out, and may be cut
 * short; a count is -1 if unknown.
 *
 * @param signedOrder whether the bounds are of the old kind, which compares all values as signed
 */
public record Statistics(
    byte @Nullable [] min, byte @Nullable [] max, boolean signedOrder, long nulls, long distinct) {
  public static final Statistics NONE = new Statistics(null, null, false, -1, -1);

  static Statistics read(ThriftReader in) {
    byte[] min = null;
    byte[] max = null;
    byte[] signedMin = null;
    byte[] signedMax = null;
    long nulls = -1;
    long distinct = -1;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case BINARY | 1 -> signedMax = in.readBinary();
        case BINARY | 2 -> signedMin = in.readBinary();
        case I64 | 3 -> nulls = in.readLong();
        case I64 | 4 -> distinct = in.readLong();
        case BINARY | 5 -> max = in.readBinary();
        case BINARY | 6 -> min = in.readBinary();
        default -> in.skip(field);
      }
    }
    return min == null && max == null
        ? new Statistics(signedMin, signedMax, true, nulls, distinct)
        : new Statistics(min, max, false, nulls, distinct);
  }
}
