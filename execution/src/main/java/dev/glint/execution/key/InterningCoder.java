package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/** Codes a value of any type by the order in which distinct values appear. */
final class InterningCoder implements KeyCoder, AutoCloseable {
  /**
   * Past this many values that must each be hashed, a lookup here costs as much as one of the whole
   * key.
   */
  private static final int MAX_HASHED_VALUES = 1 << 14;

  /** The values of a dictionary are remembered, so many more pay. */
  private static final int MAX_VALUES = 1 << 17;

  /** Fewer pay where the numbers of the whole key must still be hashed. */
  private static final int MAX_DICTIONARY_IN_HASHED_KEY = 1 << 15;

  /** A dictionary that has shown so many values probably has far more. */
  private static final int MANY_VALUES = 1 << 10;

  private final Arena arena;
  private final FlatVector distinct;
  private final HashedIndex index;
  private final Vector[] key = new Vector[1];
  private final FixedVector groupNumbers;
  private final FixedVector rowNumbers;
  private final DictionaryVector view;
  private int[] numbers = {};
  private int[] viewed = {};
  private long identity;
  private int identifiedValues = -1;
  private long capacity;
  private long rowsSeen;

  /** The values of the dictionary that the last rows came from; 0 if they had none. */
  private int dictionarySize;

  InterningCoder(DataType type, Arena parent) {
    this.arena = parent.child();
    this.distinct = FlatVector.of(type, arena);
    this.index = new HashedIndex(new FlatVector[] {distinct}, arena);
    this.groupNumbers = new FixedVector(DataTypes.IntegerType, arena);
    this.rowNumbers = new FixedVector(DataTypes.IntegerType, arena);
    this.view = new DictionaryVector(type, arena);
  }

  @Override
  public boolean encode(Vector column, int count, long multiplier, long[] codes) {
    int[] found = intern(column, count);
    for (int row = 0; row < count; row++) {
      codes[row] += found[row] * multiplier;
    }
    return distinct.size() <= capacity;
  }

  /** Each row's number, for a key that is hashed; valid until the next call. */
  Vector numbersOf(Vector column, int count) {
    Memory.copy(intern(column, count), 0, rowNumbers.resize(count), count);
    return rowNumbers;
  }

  /** Whether {@link #numbersOf} saves more than it costs. */
  boolean paysInHashedKey() {
    return dictionarySize <= MAX_DICTIONARY_IN_HASHED_KEY && !hasTooManyValues();
  }

  /** Each group's number. Whoever asks for {@link #numbersOf} appends those of new groups. */
  FixedVector groupNumbers() {
    return groupNumbers;
  }

  @OutOfLine
  private int[] intern(Vector column, int count) {
    numbers = Rows.ensure(numbers, count);
    key[0] = column;
    rowsSeen += count;
    dictionarySize =
        column instanceof DictionaryVector dictionary
                && dictionary.identity() != DictionaryVector.TRANSIENT
            ? column.base().size()
            : 0;
    index.assign(key, count, numbers);
    return numbers;
  }

  /** Without a dictionary, the limit rises with the rows, so that unique values show at once. */
  private boolean hasTooManyValues() {
    double shown = rowsSeen / (1 + (double) rowsSeen / MAX_HASHED_VALUES);
    return distinct.size() > (dictionarySize > 0 ? MAX_VALUES : Math.max(MANY_VALUES, shown));
  }

  @Override
  public void stored(int[] rows, int count) {
    long to = groupNumbers.extend(count);
    for (int i = 0; i < count; i++) {
      Memory.putInt(to + 4L * i, numbers[rows[i]]);
    }
  }

  @Override
  public void encodeStored(Vector column, int first, int count, long multiplier, long[] codes) {
    long from = groupNumbers.address() + 4L * first;
    for (int i = 0; i < count; i++) {
      codes[i] += Memory.getInt(from + 4L * i) * multiplier;
    }
  }

  @Override
  public void widen() {
    if (distinct.size() > capacity) {
      int expected = distinct.size() > MANY_VALUES ? Math.min(dictionarySize, MAX_VALUES) : 0;
      capacity =
          hasTooManyValues()
              ? TOO_MANY
              : Math.max(expected, capacity == 0 ? distinct.size() : 2L * distinct.size());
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
    Memory.copy(groupNumbers.address() + 4L * first, viewed, 0, count);
    return view.set(distinct, identity, viewed, count, distinct.mayHaveNulls());
  }

  /** Appends the keys of the groups that {@code keys} lacks. */
  void complete(FlatVector keys) {
    while (keys.size() < groupNumbers.size()) {
      keys.appendAll(
          keysOf(keys.size(), Math.min(StoredKeys.CHUNK, groupNumbers.size() - keys.size())));
    }
  }

  @Override
  public void close() {
    arena.close();
  }
}
