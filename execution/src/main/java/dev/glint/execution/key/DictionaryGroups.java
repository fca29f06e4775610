package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/**
 * Remembers the group of each value of a dictionary, so that only the first row with it is looked
 * up.
 */
final class DictionaryGroups {
  /**
   * Clearing the memory for a value costs far less than a lookup, so it pays even if most go
   * unused.
   */
  private static final int VALUES_PER_ROW = 32;

  /** The lookup behind the memory. */
  @FunctionalInterface
  interface Lookup {
    void assign(Vector[] keys, int count, int[] groups);
  }

  private final Arena arena;
  private final Lookup lookup;
  private final Gatherer gatherer;
  private final Vector[] key = new Vector[1];
  private long identity = DictionaryVector.TRANSIENT;
  private long rowsSeen;
  private boolean ready;
  private int[] groupOfValue = {};
  private int[] unknownRows = {};
  private int[] found = {};

  DictionaryGroups(Arena arena, Lookup lookup) {
    this.arena = arena;
    this.lookup = lookup;
    this.gatherer = new Gatherer(arena);
  }

  /** Assigns the groups, or returns false if the column is not worth remembering. */
  boolean assign(Vector column, int count, int[] groups) {
    if (column instanceof ConstantVector) {
      key[0] = column.base();
      lookup.assign(key, 1, groups);
      Arrays.fill(groups, 1, count, groups[0]);
      return true;
    }
    if (!(column instanceof DictionaryVector dictionary) || !prepare(dictionary, count)) {
      return false;
    }
    if (translate(dictionary.indices(), count, groups) < 0) {
      learn(dictionary, count, groups);
      translate(dictionary.indices(), count, groups);
    }
    return true;
  }

  private boolean prepare(DictionaryVector dictionary, int count) {
    if (dictionary.identity() != identity) {
      identity = dictionary.identity();
      rowsSeen = 0;
      ready = false;
    }
    rowsSeen += count;
    int values = dictionary.base().size();
    if (!ready && identity != DictionaryVector.TRANSIENT && values <= VALUES_PER_ROW * rowsSeen) {
      groupOfValue = arena.grow(groupOfValue, values);
      Arrays.fill(groupOfValue, 0, values, -1);
      ready = true;
    }
    return ready;
  }

  /** Negative if some value's group is unknown. */
  private int translate(int[] indices, int count, int[] groups) {
    int[] known = groupOfValue;
    int all = 0;
    for (int row = 0; row < count; row++) {
      int group = known[indices[row]];
      groups[row] = group;
      all |= group;
    }
    return all;
  }

  @OutOfLine
  private void learn(DictionaryVector dictionary, int count, int[] groups) {
    int[] indices = dictionary.indices();
    unknownRows = Rows.ensure(unknownRows, count);
    int unknown = 0;
    for (int row = 0; row < count; row++) {
      if (groups[row] < 0 && groupOfValue[indices[row]] < 0) {
        groupOfValue[indices[row]] = 0;
        unknownRows[unknown++] = row;
      }
    }
    found = Rows.ensure(found, unknown);
    key[0] = gatherer.gather(dictionary, unknownRows, unknown);
    lookup.assign(key, unknown, found);
    for (int i = 0; i < unknown; i++) {
      groupOfValue[indices[unknownRows[i]]] = found[i];
    }
  }
}
