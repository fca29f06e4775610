package dev.glint.execution.type;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;

/**
 * Values that are equal if their bytes are, and ordered by them, unsigned. All that assumes so of a
 * string is here and in {@link StoredValueWords#BYTES}.
 */
abstract class BytesOperators implements TypeOperators {
  @Override
  public final VectorOrder order() {
    return (a, i, b, j) -> compare((BytesVector) a, i, (BytesVector) b, j);
  }

  private static int compare(BytesVector a, int i, BytesVector b, int j) {
    return Memory.compare(a.address(i), a.length(i), b.address(j), b.length(j));
  }

  @Override
  public final long hash(FlatVector values, int row) {
    BytesVector bytes = (BytesVector) values;
    return hashBytes(bytes.address(row), bytes.length(row));
  }

  private static long hashBytes(long address, int length) {
    long hash = length * RowHashes.GOLDEN;
    if (length <= 16) {
      return absorb(hash, Memory.getLong(address) & Memory.firstWordMask(length))
          ^ Memory.getLong(address + 8) & Memory.secondWordMask(length);
    }
    // Two chains of multiplications run side by side. The last step overlaps the one before.
    long other = RowHashes.OF_NULL;
    int last = length - 16;
    for (int at = 0; ; at = Math.min(at + 16, last)) {
      hash = absorb(hash, Memory.getLong(address + at));
      other = absorb(other, Memory.getLong(address + at + 8));
      if (at == last) {
        return hash * RowHashes.GOLDEN + other;
      }
    }
  }

  private static long absorb(long hash, long word) {
    long product = (hash ^ word) * RowHashes.GOLDEN;
    return product ^ product >>> 32;
  }

  @Override
  public final NormalizedKeys normalizedKeys() {
    return StoredValueWords.BYTES;
  }

  @Override
  public final boolean comparesAsStored() {
    return true;
  }

  @Override
  public final int select(int outcomes, Vector left, Vector right, int size, int[] rows) {
    return outcomes == Outcomes.EQUAL || outcomes == Outcomes.NOT_EQUAL
        ? selectEqualBytes(outcomes == Outcomes.EQUAL, left, right, rows)
        : TypeOperators.super.select(outcomes, left, right, size, rows);
  }

  private static int selectEqualBytes(boolean wanted, Vector left, Vector right, int[] rows) {
    BytesVector a = (BytesVector) left.base();
    BytesVector b = (BytesVector) right.base();
    int count = 0;
    for (int row = 0; row < left.size(); row++) {
      int i = left.index(row);
      int j = right.index(row);
      int length = a.length(i);
      boolean equal = length == b.length(j) && Memory.equal(a.address(i), b.address(j), length);
      rows[count] = row;
      count += equal == wanted ? 1 : 0;
    }
    return count;
  }

  @Override
  public final boolean allEqual(
      Vector keys, FlatVector stored, int[] rows, int count, int[] candidates) {
    boolean nulls = keys.mayHaveNulls() || stored.mayHaveNulls();
    ((BytesVector) stored).prefetch(candidates, rows, count);
    return allBytesEqual(keys, (BytesVector) stored, nulls, rows, count, candidates);
  }

  private static boolean allBytesEqual(
      Vector key, BytesVector known, boolean nulls, int[] rows, int count, int[] candidates) {
    BytesVector base = (BytesVector) key.base();
    for (int i = 0; i < count; i++) {
      int index = key.index(rows[i]);
      int candidate = candidates[rows[i]];
      int length = base.length(index);
      if (nulls && (base.isNull(index) || known.isNull(candidate))) {
        if (base.isNull(index) != known.isNull(candidate)) {
          return false;
        }
      } else if (length != known.length(candidate)
          || !Memory.equal(base.address(index), known.address(candidate), length)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final void addHashes(Vector column, int count, long[] hashes) {
    BytesVector bytes = (BytesVector) column.base();
    boolean nulls = column.mayHaveNulls();
    int[] indices = column instanceof DictionaryVector dictionary ? dictionary.indices() : null;
    if (indices != null && 2 * bytes.size() <= count) {
      addHashesByValue(bytes, indices, count, hashes);
      return;
    } else if (indices != null) {
      bytes.prefetch(indices, null, count);
    }
    int step = column == bytes ? 1 : 0;
    for (int row = 0; row < count; row++) {
      int index = indices == null ? row * step : indices[row];
      hashes[row] =
          RowHashes.combine(
              hashes[row],
              nulls && bytes.isNull(index)
                  ? RowHashes.OF_NULL
                  : hashBytes(bytes.address(index), bytes.length(index)));
    }
  }

  /** Hashes each value of a small dictionary once. */
  @OutOfLine
  private void addHashesByValue(BytesVector values, int[] indices, int count, long[] hashes) {
    long[] ofValue = new long[values.size()];
    for (int value = 0; value < ofValue.length; value++) {
      ofValue[value] = RowHashes.of(this, values, value);
    }
    for (int row = 0; row < count; row++) {
      hashes[row] = RowHashes.fold(hashes[row], ofValue[indices[row]]);
    }
    RowHashes.mixAll(hashes, count);
  }
}
