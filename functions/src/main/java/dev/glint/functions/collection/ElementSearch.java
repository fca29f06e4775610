package dev.glint.functions.collection;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds values among the elements of an argument's arrays, or the keys of its maps. A long one that
 * is searched again and again gets a hash table, which lasts as long as its vector's identity.
 */
final class ElementSearch {
  private static final int SHORTEST_INDEXED = 24;
  private static final int SCANS_BEFORE_INDEX = 4;
  private static final int INDEX_OVERHEAD_BYTES = 96;

  /** Work on one row, to which the search has been set. */
  @FunctionalInterface
  interface Body extends Serializable {
    /** Appends exactly one value to {@code out}. */
    void apply(ElementSearch search, Vector[] arguments, int row, FlatVector out);
  }

  /** What is known of one collection. */
  private static final class Index {
    int scans;

    /** Open addressing: a value's first position, from 1, below some bits of its hash; or 0. */
    int @Nullable [] slots;

    boolean hasNull;
  }

  /** The searched collection of the present row. */
  final Elements elements = new Elements();

  private final int position;

  private final Arena arena;
  private final boolean isMap;
  private final TypeOperators operators;
  private final VectorOrder order;

  /** By the start of each collection. */
  private final Map<Integer, Index> indexes = new HashMap<>();

  private @Nullable Index index;
  private long identity = DictionaryVector.TRANSIENT;
  private boolean rowsShareValues;
  private long reservedBytes;

  ElementSearch(Call call, int position, Arena arena) {
    DataType type = call.arguments().get(position).type();
    this.position = position;

    // Fewer rows would need the same tables, so those are kept out of the ceiling of a piece.
    this.arena = arena.child();
    this.isMap = type instanceof MapType;
    this.operators =
        TypeOperators.of(
            type instanceof MapType map ? map.keyType() : ListVector.elementType(type));
    this.order = operators.order();
  }

  /** Work that searches a call's first argument. */
  static Loops.RowFunctionFactory inFirst(Body work) {
    return (call, binder) -> new ElementSearch(call, 0, binder.arena()).doing(work);
  }

  /** The function that sets this search to each row, and then does some work. */
  Loops.RowFunction doing(Body work) {
    return new Loops.RowFunction() {
      @Override
      public void startBatch(Vector[] arguments) {
        start(arguments);
      }

      @Override
      public void apply(Vector[] arguments, int row, FlatVector out) {
        work.apply(at(arguments, row), arguments, row, out);
      }
    };
  }

  /** Starts on a batch. */
  void start(Vector[] arguments) {
    Vector lists = arguments[position];
    long next =
        lists instanceof DictionaryVector dictionary
            ? dictionary.identity()
            : lists instanceof ConstantVector constant
                ? constant.identity()
                : DictionaryVector.TRANSIENT;
    if (next != identity || next == DictionaryVector.TRANSIENT) {
      forget();
    }
    identity = next;
    rowsShareValues = !(lists instanceof FlatVector);
  }

  private void forget() {
    indexes.clear();
    arena.release(reservedBytes);
    reservedBytes = 0;
  }

  private void reserve(long bytes) {
    arena.reserve(bytes);
    reservedBytes += bytes;
  }

  /** Goes to a row of the batch. */
  ElementSearch at(Vector[] arguments, int row) {
    index = elements.of(arguments[position], row).length < SHORTEST_INDEXED ? null : indexOfRow();
    return this;
  }

  private Index indexOfRow() {
    if (!rowsShareValues) {
      if (reservedBytes > 0) {
        forget();
      }
      return new Index();
    }
    Index known = indexes.get(elements.start);
    if (known == null) {
      reserve(INDEX_OVERHEAD_BYTES);
      known = new Index();
      indexes.put(elements.start, known);
    }
    return known;
  }

  /** The row, among all elements, that first equals a value that is not NULL, or -1. */
  int find(Vector sought, int row) {
    FlatVector keys = keys();
    FlatVector base = sought.base();
    int at = sought.index(row);
    int[] slots = index == null ? null : slots(index);
    if (slots != null) {
      int found = slots[slotOf(slots, hash(base, at), base, at)] & slots.length - 1;
      return found == 0 ? -1 : elements.start + found - 1;
    }
    for (int i = elements.start; i < elements.end(); i++) {
      if (!keys.isNull(i) && order.compareValues(keys, i, base, at) == 0) {
        return i;
      }
    }
    return -1;
  }

  boolean hasNull() {
    return index != null && slots(index) != null ? index.hasNull : elements.hasNull();
  }

  private FlatVector keys() {
    return isMap ? elements.mapKeys() : elements.values;
  }

  /** Null while scanning is cheaper. */
  private int @Nullable [] slots(Index known) {
    if (known.slots == null && ++known.scans > SCANS_BEFORE_INDEX) {
      build(known);
    }
    return known.slots;
  }

  @OutOfLine
  private void build(Index known) {
    int size = Integer.highestOneBit(Math.min(elements.length + elements.length / 2, 1 << 29)) << 1;
    reserve((long) Integer.BYTES * size);
    int[] slots = new int[size];
    FlatVector keys = keys();
    for (int i = elements.end() - 1; i >= elements.start; i--) {
      if (keys.isNull(i)) {
        known.hasNull = true;
      } else {
        long hash = hash(keys, i);
        slots[slotOf(slots, hash, keys, i)] = (int) hash & -size | i - elements.start + 1;
      }
    }
    known.slots = slots;
  }

  private long hash(FlatVector values, int row) {
    return RowHashes.mix(RowHashes.of(operators, values, row));
  }

  private int slotOf(int[] slots, long hash, FlatVector values, int row) {
    Cancellation.checkCaller();
    int mask = slots.length - 1;
    for (int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask)); ; slot = (slot + 1) & mask) {
      int entry = slots[slot];
      if (entry == 0
          || (((entry ^ (int) hash) & ~mask) == 0
              && order.compareValues(keys(), elements.start + (entry & mask) - 1, values, row)
                  == 0)) {
        return slot;
      }
    }
  }
}
