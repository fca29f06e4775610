package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct keys of a stream of rows from 0, and stores each once, by column. It finds a
 * key by the cheapest means that the values so far allow: a direct array, a hash table of keys
 * packed into a long, or a hash table that compares with the stored keys. In a key of several
 * columns, a string is held as a number for as long as its column has few values.
 */
public final class GroupTable {
  private final Arena arena;

  /** A column that is {@link #interned} is filled only when {@link #keys} asks for it. */
  private final FlatVector[] stored;

  private final @Nullable InterningCoder[] interned;
  private @Nullable CodedIndex coded;
  private @Nullable HashedIndex hashed;

  /** A table for keys of one or more types. */
  public GroupTable(List<DataType> types, Arena arena) {
    this.arena = arena;
    this.stored = FlatVector.of(types, arena);
    this.interned = new InterningCoder[stored.length];
    if (types.size() > 1 || Layout.of(types.get(0)).isInteger()) {
      for (int column = 0; column < stored.length; column++) {
        DataType type = types.get(column);
        interned[column] = isInternable(type) ? new InterningCoder(type, arena) : null;
      }
      coded = new CodedIndex(stored, interned, arena.child());
    }
  }

  /** Whether values are strings or binaries of which one can stand for all that equal it. */
  public static boolean isInternable(DataType type) {
    return Layout.of(type) == Layout.BYTES && TypeOperators.of(type).comparesAsStored();
  }

  public int size() {
    return held(0).size();
  }

  /** One column of the keys; row {@code g} is the key of group {@code g}. */
  public FlatVector keys(int column) {
    InterningCoder coder = interned[column];
    if (coder != null) {
      coder.complete(stored[column]);
    }
    return stored[column];
  }

  /**
   * One column of the keys of the groups from {@code first}, or null unless the table holds it as a
   * dictionary. It is valid until the next call for that column.
   */
  public @Nullable DictionaryVector dictionary(int column, int first, int count) {
    InterningCoder coder = interned[column];
    return coder == null ? null : coder.keysOf(first, count);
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
      coded.close();
      coded = null;
    }
    Vector[] numbered = numbered(keys, count);
    if (hashed == null) {
      FlatVector[] columns = new FlatVector[stored.length];
      Arrays.setAll(columns, this::held);
      hashed = new HashedIndex(columns, arena);
    }
    hashed.assign(numbered, count, groups);
  }

  /** The keys with numbers for interned strings. Giving up a column drops the index. */
  private Vector[] numbered(Vector[] keys, int count) {
    Vector[] numbered = keys.clone();
    for (int column = 0; column < keys.length; column++) {
      InterningCoder coder = interned[column];
      if (coder != null && coder.paysInHashedKey()) {
        numbered[column] = coder.numbersOf(keys[column], count);
      } else if (coder != null) {
        coder.complete(stored[column]);
        coder.close();
        interned[column] = null;
        if (hashed != null) {
          hashed.free();
          hashed = null;
        }
      }
    }
    return numbered;
  }

  private FlatVector held(int column) {
    InterningCoder coder = interned[column];
    return coder == null ? stored[column] : coder.groupNumbers();
  }
}
