package dev.glint.functions.aggregate;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries that are a group's distinct values, in ascending order, with how often each came. */
abstract class CountedValues extends EntryListAccumulator {
  private final DataType type;
  private final boolean keepNull;
  private final GroupTable table;
  private final FixedVector counts;
  private final FixedVector offeredGroups;
  private final Gatherer present;
  private int[] rows = {};
  private int[] entries = {};

  CountedValues(DataType type, boolean keepNull, Arena arena) {
    super(arena);
    this.type = type;
    this.keepNull = keepNull;
    this.table = new GroupTable(List.of(DataTypes.IntegerType, type), arena);
    this.counts = new FixedVector(DataTypes.LongType, arena);
    this.offeredGroups = new FixedVector(DataTypes.IntegerType, arena);
    this.present = new Gatherer(arena);
  }

  static DataType stateType(DataType type) {
    return stateType(List.of(type, DataTypes.LongType));
  }

  final FlatVector values() {
    return table.keys(1);
  }

  final long count(int entry) {
    return counts.getLong(entry);
  }

  @Override
  final FlatVector groups() {
    return table.keys(0);
  }

  @Override
  final FlatVector[] columns() {
    return new FlatVector[] {values(), counts};
  }

  @Override
  final List<SortKey> keys() {
    return List.of(SortKey.ascending(new ColumnRef(0, type)));
  }

  @Override
  public final void add(int[] groups, Vector[] arguments, int count) {
    tally(groups, arguments[0], null, count);
  }

  @Override
  final void addEntries(int[] groups, Vector[] columns, int count) {
    tally(groups, columns[0], columns[1], count);
  }

  private void tally(int[] groups, Vector values, @Nullable Vector weights, int count) {
    rows = Rows.sequence(rows, 0, count);
    int kept = keepNull ? count : Rows.dropNulls(values, rows, count);
    if (kept == 0) {
      return;
    }
    changed();
    long to = offeredGroups.resize(kept);
    for (int i = 0; i < kept; i++) {
      Memory.putInt(to + 4L * i, groups[rows[i]]);
    }
    entries = Rows.ensure(entries, kept);
    Vector offered = kept == values.size() ? values : present.gather(values, rows, kept);
    table.assign(new Vector[] {offeredGroups, offered}, kept, entries);
    int added = table.size() - counts.size();
    Memory.fill(counts.extend(added), 8L * added, (byte) 0);
    for (int i = 0; i < kept; i++) {
      long at = counts.address() + 8L * entries[i];
      Memory.putLong(at, Memory.getLong(at) + (weights == null ? 1 : weights.getLong(rows[i])));
    }
  }
}
