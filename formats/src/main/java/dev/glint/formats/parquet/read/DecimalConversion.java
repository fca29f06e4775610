package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads integers, or big-endian bytes, as decimals.
 *
 * @param zeros how many digits of scale are added
 */
record DecimalConversion(boolean unsigned, int zeros, int precision)
    implements StoredValueConversion {
  private static final String TOO_LONG = "a decimal has more digits than its type";

  /** A column can be read as a decimal that loses no digit on either side of the point. */
  static @Nullable StoredValueConversion find(
      ParquetField.Leaf leaf, DataType own, DecimalType wanted) {
    Kind kind = Kind.of(own);
    DecimalType stored = own instanceof DecimalType decimal ? decimal : null;
    if (kind.isIntegral()) {
      stored = new DecimalType(kind == Kind.LONG && leaf.type() != PhysicalType.INT32 ? 20 : 10, 0);
    }
    if (stored == null) {
      return null;
    }
    int zeros = wanted.scale() - stored.scale();
    if (zeros < 0 || wanted.precision() - stored.precision() < zeros) {
      return null;
    }
    boolean unsigned = leaf.annotation().meaning() == Meaning.UNSIGNED;
    if (zeros == 0 && !unsigned && !leaf.type().isBytes() && Layout.of(wanted) == Layout.INT64) {
      return leaf.type() == PhysicalType.INT64
          ? StoredValueConversion.NONE
          : IntegerConversion.AS_SIGNED;
    }
    return new DecimalConversion(unsigned, zeros, wanted.precision());
  }

  @Override
  public void apply(FlatVector stored, FlatVector into) {
    int count = stored.size();
    int width = into.fixed().layout().width();
    long to = into.fixed().extend(count);
    Int128 value = new Int128();
    for (int i = 0; i < count; i++) {
      if (stored instanceof BytesVector bytes) {
        load(bytes.address(i), bytes.length(i), value);
      } else {
        load((FixedVector) stored, i, value);
      }
      Unreadable.unless((zeros == 0 || value.rescale(zeros)) && value.fits(precision), TOO_LONG);
      // For a short decimal, the next value overwrites the high half.
      Memory.putLong(to + (long) i * width, value.low());
      Memory.putLong(to + (long) i * width + 8, value.high());
    }
  }

  private void load(FixedVector integers, int row, Int128 value) {
    long integer = integers.getInteger(row);
    if (unsigned) {
      value.set(0, integers.layout() == Layout.INT32 ? integer & 0xFFFF_FFFFL : integer);
    } else {
      value.set(integer);
    }
  }

  private static void load(long address, int length, Int128 value) {
    if (length <= 8) {
      value.set(length == 0 ? 0 : bigEndian(address, length));
      return;
    }
    int extra = Math.max(0, length - 16);
    long high = bigEndian(address + extra, length - extra - 8);
    for (int i = 0; i < extra; i++) {
      Unreadable.unless(Memory.getByte(address + i) == high >> 63, TOO_LONG);
    }
    value.set(high, bigEndian(address + length - 8, 8));
  }

  private static long bigEndian(long address, int length) {
    return Long.reverseBytes(Memory.getLong(address)) >> (64 - 8 * length);
  }
}
