package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.sort.RowSorter;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import java.util.List;

/**
 * An accumulator that keeps entries of a few columns for each group. Those of all groups lie
 * together by column, as they arrive, and are put in order by one sort when the first result is
 * wanted. A partial state is the list of a group's entries.
 */
abstract class EntryListAccumulator implements Accumulator {
  private final Arena arena;
  private int groupCount;
  private int[] order = {};
  private int[] starts = {};
  private boolean ordered;
  private int[] entryGroups = {};

  EntryListAccumulator(Arena arena) {
    this.arena = arena;
  }

  static DataType stateType(List<DataType> columns) {
    StructType entry = new StructType();
    for (DataType column : columns) {
      entry = entry.add("c" + entry.size(), column);
    }
    return new ArrayType(entry, false);
  }

  /** The group of each entry, as integers. */
  abstract FlatVector groups();

  abstract FlatVector[] columns();

  /** The order of a group's entries; each key is a {@link ColumnRef} to one of the columns. */
  abstract List<SortKey> keys();

  /** Adds entries that another accumulator of the same function has written. */
  abstract void addEntries(int[] groups, Vector[] columns, int count);

  /** Appends the result of the entries {@code entries[from]} up to {@code entries[to]}. */
  abstract void write(int[] entries, int from, int to, FlatVector out);

  /** Must be called whenever entries are added. */
  final void changed() {
    ordered = false;
  }

  @Override
  public final void grow(int groups) {
    ordered &= groups <= groupCount;
    groupCount = Math.max(groupCount, groups);
  }

  @Override
  public final void merge(int[] groups, Vector states, int count) {
    ListVector lists = (ListVector) states.flat();
    int total = lists.start(count);
    if (total == 0) {
      return;
    }
    entryGroups = arena.grow(entryGroups, total);
    for (int row = 0; row < count; row++) {
      Arrays.fill(entryGroups, lists.start(row), lists.start(row + 1), groups[row]);
    }
    StructVector entries = (StructVector) lists.elements();
    Vector[] columns = new Vector[entries.fieldCount()];
    Arrays.setAll(columns, entries::field);
    addEntries(entryGroups, columns, total);
  }

  @Override
  public final void writeStates(int first, int count, FlatVector out) {
    sort();
    ListVector lists = (ListVector) out;
    StructVector entries = (StructVector) lists.elements();
    int shift = entries.size() - starts[first];
    int total = starts[first + count] - starts[first];
    FlatVector[] columns = columns();
    for (int i = 0; i < columns.length; i++) {
      entries.field(i).appendRows(columns[i], order, starts[first], total);
    }
    entries.endValues(total);
    for (int group = first; group < first + count; group++) {
      lists.endValue(starts[group + 1] + shift);
    }
  }

  @Override
  public final void writeResults(int first, int count, FlatVector out) {
    sort();
    for (int group = first; group < first + count; group++) {
      write(order, starts[group], starts[group + 1], out);
    }
  }

  private void sort() {
    if (ordered) {
      return;
    }
    ordered = true;
    FlatVector groups = groups();
    int size = groups.size();
    starts = arena.grow(starts, groupCount + 2);
    Arrays.fill(starts, 0);
    for (int entry = 0; entry < size; entry++) {
      starts[groups.getInt(entry) + 2]++;
    }
    for (int group = 2; group < groupCount + 2; group++) {
      starts[group] += starts[group - 1];
    }
    // Handing out places moves each group's start from one slot ahead into its own.
    int[] byKeys = keys().isEmpty() ? null : orderByKeys(size);
    order = arena.grow(order, size);
    for (int i = 0; i < size; i++) {
      int entry = byKeys == null ? i : byKeys[i];
      order[starts[groups.getInt(entry) + 1]++] = entry;
    }
  }

  private int[] orderByKeys(int size) {
    List<SortKey> keys = keys();
    FlatVector[] values = new FlatVector[keys.size()];
    Arrays.setAll(values, key -> columns()[((ColumnRef) keys.get(key).expression()).index()]);
    long scratch = (long) RowSorter.BYTES_PER_ROW * size;
    arena.reserve(scratch);
    int[] sorted = RowSorter.order(values, keys, size);
    arena.release(scratch);
    return sorted;
  }
}
