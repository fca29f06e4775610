package dev.glint.orc;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import java.util.PrimitiveIterator;

/**
 * Decimals: unscaled values as variable-length integers, each with a scale of its own. As in Spark,
 * one that does not fit the column's type is NULL.
 */
final class DecimalColumn extends StreamColumn {
  private static final int MAX_VALUE_BYTES = 19;
  private static final int VALUES_PER_FILL = 512;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int MAX_RESCALE = 2 * DecimalType.MAX_PRECISION;

  private final OrcStream data;
  private final OrcRuns scales;
  private final Int128 wide = new Int128();

  /**
   * By the digits that a value lacks: what it is multiplied by, and what it must stay below to fit
   * then.
   */
  private final long[] factors = new long[Decimals.LONG_DIGITS + 1];

  private final long[] limits = new long[Decimals.LONG_DIGITS + 1];

  DecimalColumn(OpenStripe stripe, OrcType column) {
    super(stripe, column);
    this.data = stripe.stream(column, StripeFooter.DATA);
    this.scales = stripe.integers(column, StripeFooter.SECONDARY, true);
    int digits = Math.min(column.size(), Decimals.LONG_DIGITS);
    for (int lacking = 0; lacking <= digits; lacking++) {
      factors[lacking] = Decimals.powerOfTen(lacking);
      limits[lacking] = Decimals.powerOfTen(digits - lacking);
    }
  }

  @Override
  void readValues(int count, FlatVector out) {
    FixedVector decimals = (FixedVector) out;
    int row = decimals.size();
    int from = scales.take(count);
    decimals.extend(count);
    for (int done = 0; done < count; ) {
      ByteSpan in = data.fill(VALUES_PER_FILL * MAX_VALUE_BYTES);
      int step = Math.min(count - done, VALUES_PER_FILL);
      int small = readSmall(in, from + done, step, decimals, row + done);
      done += small;
      if (small < step) {
        readAny(in, scales.values()[from + done], decimals, row + done);
        done++;
      }
    }
  }

  /** Decodes values while each is stored in one word and fits another, and says how many. */
  private int readSmall(ByteSpan in, int firstScale, int count, FixedVector out, int row) {
    long[] stored = scales.values();
    long scale = column.scale();
    long width = out.layout().width();
    long to = out.address() + width * row;
    long at = in.address();
    long end = at + in.remaining();
    int i = 0;
    for (; i < count && at < end; i++, to += width) {
      long word = Memory.getLong(at);
      long stops = ~word & HIGH_BITS;
      long lacking = scale - stored[firstScale + i];
      word &= stops ^ stops - 1;
      word = word & 0x007F007F007F007FL | (word & 0x7F007F007F007F00L) >>> 1;
      word = word & 0x00003FFF00003FFFL | (word & 0x3FFF00003FFF0000L) >>> 2;
      word = word & 0x0FFFFFFF | word >>> 32 << 28;
      if (stops == 0
          || lacking < 0
          || lacking >= limits.length
          || word + 1 >>> 1 >= limits[(int) lacking]) {
        break;
      }
      long value = (word >>> 1 ^ -(word & 1)) * factors[(int) lacking];
      Memory.putLong(to, value);
      // For a short decimal, the next value overwrites this, or it falls on padding.
      Memory.putLong(to + 8, value >> 63);
      at += (Long.numberOfTrailingZeros(stops) >>> 3) + 1;
    }
    in.take(at - in.address());
    return i;
  }

  private void readAny(ByteSpan in, long scale, FixedVector out, int row) {
    long low = 0;
    long high = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = in.takeByte();
      long bits = next & 0x7F;
      Unreadable.unless(shift < 126 || next < 4, "a decimal has more than 38 digits");
      low |= shift < 64 ? bits << shift : 0;
      high |= shift >= 64 ? bits << shift - 64 : shift == 63 ? bits >>> 1 : 0;
    }
    long sign = -(low & 1);
    wide.set(high >>> 1 ^ sign, (low >>> 1 | high << 63) ^ sign);
    Unreadable.unless(
        scale >= -MAX_RESCALE && scale <= MAX_RESCALE, "a decimal's scale is out of range");
    boolean fits = wide.rescale(column.scale() - (int) scale) && wide.fits(column.size());
    long to = out.address() + (long) out.layout().width() * row;
    Memory.putLong(to, wide.low());
    Memory.putLong(to + 8, wide.high());
    if (!fits) {
      out.setNull(row);
    }
  }

  @Override
  void skipValues(long count) {
    scales.skip(count);
    for (long left = count; left > 0; ) {
      ByteSpan in = data.fill(Long.BYTES);
      if (left >= Long.BYTES && in.remaining() >= Long.BYTES) {
        left -= Long.bitCount(~Memory.getLong(in.take(Long.BYTES)) & HIGH_BITS);
      } else if (in.takeByte() < 0x80) {
        left--;
      }
    }
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    data.seek(positions);
    scales.seek(positions);
  }
}
