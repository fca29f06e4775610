package dev.glint.functions.aggregate;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;

/** Entries that are the rows of the arguments themselves. */
abstract class RowListAccumulator extends EntryListAccumulator {
  /** For {@code required}: no row is left out. */
  static final int NONE = -1;

  private final FixedVector groups;
  private final FlatVector[] columns;
  private final int required;
  private final List<SortKey> keys;
  private int[] rows = {};

  /** A row is left out when its column {@code required} is NULL. */
  RowListAccumulator(List<DataType> types, int required, List<SortKey> keys, Arena arena) {
    super(arena);
    this.groups = new FixedVector(DataTypes.IntegerType, arena);
    this.columns = FlatVector.of(types, arena);
    this.required = required;
    this.keys = keys;
  }

  @Override
  final FlatVector groups() {
    return groups;
  }

  @Override
  final FlatVector[] columns() {
    return columns;
  }

  @Override
  final List<SortKey> keys() {
    return keys;
  }

  @Override
  public final void add(int[] targets, Vector[] arguments, int count) {
    if (required == NONE || !arguments[required].mayHaveNulls()) {
      addEntries(targets, arguments, count);
      return;
    }
    changed();
    rows = Rows.sequence(rows, 0, count);
    int kept = Rows.dropNulls(arguments[required], rows, count);
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendRows(arguments[i], rows, 0, kept);
    }
    long to = groups.extend(kept);
    for (int i = 0; i < kept; i++) {
      Memory.putInt(to + 4L * i, targets[rows[i]]);
    }
  }

  @Override
  final void addEntries(int[] targets, Vector[] values, int count) {
    changed();
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendRange(values[i], 0, count);
    }
    Memory.copy(targets, 0, groups.extend(count), count);
  }
}
