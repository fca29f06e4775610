package dev.glint.execution.aggregate;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;

/**
 * One replaceable value of any type for each group. New values are appended, and old ones swept out
 * in bulk.
 */
public final class GroupValues {
  private final Arena arena;
  private FlatVector values;
  private FlatVector spare;

  /** Position 0 holds a NULL, and stands for "no value yet". */
  private int[] positions = {};

  private int groups;
  private long replacedBytes;

  public GroupValues(DataType type, Arena arena) {
    this.arena = arena;
    this.values = FlatVector.of(type, arena);
    this.spare = FlatVector.of(type, arena);
    values.appendNull();
  }

  public void grow(int count) {
    positions = arena.grow(positions, count);
    groups = Math.max(groups, count);
  }

  public boolean has(int group) {
    return positions[group] != 0;
  }

  /** The vector that holds every group's value, until the next {@link #compactIfWasteful}. */
  public FlatVector values() {
    return values;
  }

  public int position(int group) {
    return positions[group];
  }

  public void set(int group, Vector source, int row) {
    if (has(group)) {
      replacedBytes += values.rangeBytes(positions[group], positions[group] + 1);
    }
    positions[group] = values.size();
    values.append(source, row);
  }

  /** Gives a group the value of another, without a copy. */
  public void share(int from, int to) {
    positions[to] = positions[from];
  }

  /** Frees the room of replaced values once they are the majority; call it after each batch. */
  public void compactIfWasteful() {
    if (values.size() > 2L * groups + 1024
        || replacedBytes > Math.max(arena.limits().batchBytes(), values.sizeInBytes() / 2)) {
      replacedBytes = 0;
      spare.reset();
      spare.appendNull();
      spare.appendRows(values, positions, 0, groups);
      for (int group = 0; group < groups; group++) {
        positions[group] = has(group) ? group + 1 : 0;
      }
      FlatVector compacted = spare;
      spare = values;
      values = compacted;
    }
  }

  /** Appends the values of consecutive groups; NULL for a group that has none. */
  public void write(int first, int count, FlatVector out) {
    out.appendRows(values, positions, first, count);
  }
}
