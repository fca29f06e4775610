package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct keys of a stream of rows from 0, and stores each once, by column. It finds a
 * key by the cheapest means that the values so far allow: a direct array, a hash table of keys
 * packed into a long, or a hash table that compares with the stored keys.
 */
public final class GroupTable {
  private final Arena arena;
  private final FlatVector[] stored;
  private @Nullable CodedIndex coded;
  private @Nullable HashedIndex hashed;

  /** A table for keys of one or more types. */
  public GroupTable(List<DataType> types, Arena arena) {
    this.arena = arena;
    this.stored = FlatVector.of(types, arena);
    if (types.size() > 1 || Layout.of(types.get(0)).isInteger()) {
      coded = new CodedIndex(stored, arena.child());
    }
  }

  /** Whether values are strings or binaries of which one can stand for all that equal it. */
  public static boolean isInternable(DataType type) {
    return Layout.of(type) == Layout.BYTES && TypeOperators.of(type).comparesAsStored();
  }

  public int size() {
    return coded != null ? coded.size() : stored[0].size();
  }

  /** One column of the keys; row {@code g} is the key of group {@code g}. */
  public FlatVector keys(int column) {
    if (coded != null) {
      coded.complete(column);
    }
    return stored[column];
  }

  /**
   * One column of the keys of the groups from {@code first}, or null unless the table holds it as a
   * dictionary. It is valid until the next call for that column.
   */
  public @Nullable DictionaryVector dictionary(int column, int first, int count) {
    return coded == null ? null : coded.dictionary(column, first, count);
  }

  /** Whether a lookup is one array access, which stays cheap however many groups there are. */
  public boolean isDirect() {
    return coded != null && coded.isDirect();
  }

  /** Writes each row's group to {@code groups}, adding groups for new keys. */
  @OutOfLine
  public void assign(Vector[] keys, int count, int[] groups) {
    if (coded != null) {
      if (coded.assign(keys, count, groups)) {
        return;
      }
      for (int column = 0; column < stored.length; column++) {
        coded.complete(column);
      }
      coded.close();
      coded = null;
    }
    if (hashed == null) {
      hashed = new HashedIndex(stored, arena);
    }
    hashed.assign(keys, count, groups);
  }
}
