package dev.glint.execution.type;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;

/**
 * Values that compare as the signed integers that hold them. Every type of an {@link
 * Layout#isInteger integer layout} must extend this, since bitmaps, key ranges and direct arrays
 * work on those integers without asking.
 */
abstract class IntegerOperators implements TypeOperators {
  private final Layout layout;

  IntegerOperators(Layout layout) {
    this.layout = layout;
  }

  @Override
  public final VectorOrder order() {
    return switch (layout.width()) {
      case 1 -> (a, i, b, j) -> Byte.compare(a.getByte(i), b.getByte(j));
      case 2 -> (a, i, b, j) -> Short.compare(a.getShort(i), b.getShort(j));
      case 4 -> (a, i, b, j) -> Integer.compare(a.getInt(i), b.getInt(j));
      default -> (a, i, b, j) -> Long.compare(a.getLong(i), b.getLong(j));
    };
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    return Long.compare(((Number) left).longValue(), ((Number) right).longValue());
  }

  @Override
  public final long hash(FlatVector values, int row) {
    return ((FixedVector) values).getInteger(row);
  }

  @Override
  public final NormalizedKeys normalizedKeys() {
    return StoredValueWords.INTEGER;
  }

  @Override
  public final boolean comparesAsStored() {
    return true;
  }

  @Override
  public final int select(int outcomes, Vector left, Vector right, int size, int[] rows) {
    if (layout.width() < Integer.BYTES) {
      return TypeOperators.super.select(outcomes, left, right, size, rows);
    }
    long a = left.fixed().address();
    long b = right.fixed().address();
    if (layout == Layout.INT32) {
      return selectInts(outcomes, a, b, size, rows);
    }
    return outcomes == Outcomes.EQUAL
        ? selectEqualLongs(a, b, size, rows)
        : selectLongs(outcomes, a, b, size, rows);
  }

  private static int selectInts(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long difference = (long) Memory.getInt(left + 4L * row) - Memory.getInt(right + 4L * row);
      rows[count] = row;
      count += outcomes >> (Long.signum(difference) + 1) & 1;
    }
    return count;
  }

  private static int selectLongs(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count +=
          outcomes >> Outcomes.of(Memory.getLong(left + 8L * row), Memory.getLong(right + 8L * row))
              & 1;
    }
    return count;
  }

  private static int selectEqualLongs(long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long difference = Memory.getLong(left + 8L * row) ^ Memory.getLong(right + 8L * row);
      rows[count] = row;
      count += Long.numberOfLeadingZeros(difference) >>> 6;
    }
    return count;
  }

  @Override
  public final boolean allEqual(
      Vector keys, FlatVector stored, int[] rows, int count, int[] candidates) {
    boolean nulls = keys.mayHaveNulls() || stored.mayHaveNulls();
    return allIntegersEqual(keys.fixed(), (FixedVector) stored, nulls, rows, count, candidates);
  }

  private static boolean allIntegersEqual(
      FixedVector key, FixedVector known, boolean nulls, int[] rows, int count, int[] candidates) {
    long width = key.layout().width();
    long mask = -1L >>> (64 - 8 * width);
    long left = key.address();
    long right = known.address();
    long difference = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int candidate = candidates[row];
      if (nulls && (key.isNull(row) || known.isNull(candidate))) {
        difference |= key.isNull(row) == known.isNull(candidate) ? 0 : 1;
      } else {
        difference |=
            Memory.getLong(left + width * row) ^ Memory.getLong(right + width * candidate);
      }
    }
    return (difference & mask) == 0;
  }

  @Override
  public final void addHashes(Vector column, int count, long[] hashes) {
    if (column.mayHaveNulls()
        || !(column instanceof FixedVector fixed)
        || layout.width() < Integer.BYTES) {
      TypeOperators.super.addHashes(column, count, hashes);
    } else if (layout == Layout.INT64) {
      addLongs(fixed.address(), count, hashes);
    } else {
      addInts(fixed.address(), count, hashes);
    }
  }

  private static void addLongs(long address, int count, long[] hashes) {
    for (int row = 0; row < count; row++) {
      hashes[row] = RowHashes.fold(hashes[row], Memory.getLong(address + 8L * row));
    }
    RowHashes.mixAll(hashes, count);
  }

  private static void addInts(long address, int count, long[] hashes) {
    for (int row = 0; row < count; row++) {
      hashes[row] = RowHashes.fold(hashes[row], Memory.getInt(address + 4L * row));
    }
    RowHashes.mixAll(hashes, count);
  }
}
