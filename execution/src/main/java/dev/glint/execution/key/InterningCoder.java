package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;

/** Codes a value of any type by the order in which distinct values appear. */
final class InterningCoder implements KeyCoder {
  /**
   * Past this many values that must each be hashed, a lookup here costs as much as one of the whole
   * key.
   */
  private static final int MAX_HASHED_VALUES = 1 << 12;

  /** The values of a dictionary are remembered, so many more pay. */
  private static final int MAX_VALUES = 1 << 17;

  /** A dictionary that has shown so many values probably has far more. */
  private static final int MANY_VALUES = 1 << 10;

  private final Arena arena;
  private final FlatVector distinct;
  private final HashedIndex index;
  private final Vector[] key = new Vector[1];
  private final DictionaryVector view;
  private int[] viewed = {};
  private long identity;
  private int identifiedValues = -1;
  private int[] numbers = {};
  private int[] numberOfGroup = {};
  private long capacity;
  private int maxValues;
  private int expectedValues;

  InterningCoder(DataType type, Arena arena) {
    this.arena = arena;
    this.distinct = FlatVector.of(type, arena);
    this.index = new HashedIndex(new FlatVector[] {distinct}, arena);
    this.view = new DictionaryVector(type, arena);
  }

  @Override
  public boolean encode(Vector column, int count, long multiplier, long[] codes) {
    numbers = Rows.ensure(numbers, count);
    int[] found = numbers;
    key[0] = column;
    boolean remembered =
        column instanceof DictionaryVector dictionary
            && dictionary.identity() != DictionaryVector.TRANSIENT;
    maxValues = remembered ? MAX_VALUES : MAX_HASHED_VALUES;
    index.assign(key, count, found);
    if (remembered && distinct.size() > MANY_VALUES) {
      expectedValues = Math.min(column.base().size(), MAX_VALUES);
    }
    for (int row = 0; row < count; row++) {
      codes[row] += found[row] * multiplier;
    }
    return distinct.size() <= capacity;
  }

  @Override
  public void stored(int[] rows, int count, int first) {
    numberOfGroup = arena.grow(numberOfGroup, first + count);
    for (int i = 0; i < count; i++) {
      numberOfGroup[first + i] = numbers[rows[i]];
    }
  }

  @Override
  public void encodeStored(Vector column, int first, int count, long multiplier, long[] codes) {
    for (int i = 0; i < count; i++) {
      codes[i] += numberOfGroup[first + i] * multiplier;
    }
  }

  @Override
  public void widen() {
    if (distinct.size() > capacity) {
      capacity =
          distinct.size() > maxValues
              ? TOO_MANY
              : Math.max(expectedValues, capacity == 0 ? distinct.size() : 2L * distinct.size());
    }
  }

  @Override
  public long cardinality() {
    return capacity;
  }

  /** The keys of the groups from {@code first}, as a dictionary; valid until the next call. */
  DictionaryVector keysOf(int first, int count) {
    if (identifiedValues != distinct.size()) {
      identifiedValues = distinct.size();
      identity = DictionaryVector.newIdentity();
    }
    viewed = Rows.ensure(viewed, count);
    System.arraycopy(numberOfGroup, first, viewed, 0, count);
    return view.set(distinct, identity, viewed, count, distinct.mayHaveNulls());
  }

  /** Appends the keys of the groups that {@code keys} lacks, up to {@code groups}. */
  void complete(FlatVector keys, int groups) {
    keys.appendRows(distinct, numberOfGroup, keys.size(), groups - keys.size());
  }
}
