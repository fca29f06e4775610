package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds keys by packing the {@link KeyCoder codes} of their columns into one long. */
final class CodedIndex implements AutoCloseable {
  private static final long ALWAYS_DIRECT = 1 << 18;
  private static final long DIRECT_SLOTS_PER_GROUP = 16;
  private static final long MAX_DIRECT_SLOTS = 1 << 27;

  private final FlatVector[] stored;
  private final Arena arena;
  private final KeyCoder[] coders;
  private final long[] multipliers;

  /** For each column, its coder if that holds its keys. */
  private final @Nullable InterningCoder[] holders;

  private int size;
  private long cardinality;
  private @Nullable CodeTable table;
  private Arena tableArena;
  private long[] codes = {};
  private int[] newRows = {};

  CodedIndex(FlatVector[] stored, @Nullable InterningCoder[] holders, Arena arena) {
    this.stored = stored;
    this.arena = arena;
    this.tableArena = arena.child();
    this.coders = new KeyCoder[stored.length];
    this.multipliers = new long[stored.length];
    this.holders = holders;
    for (int column = 0; column < coders.length; column++) {
      DataType type = stored[column].type();
      InterningCoder holder = holders[column];
      coders[column] =
          holder != null
              ? holder
              : Layout.of(type).isInteger() ? new RangeCoder() : new InterningCoder(type, arena);
    }
  }

  boolean isDirect() {
    return table instanceof CodeTable.Direct;
  }

  /** Assigns the groups, or returns false, having changed no key, if keys no longer fit a long. */
  boolean assign(Vector[] keys, int count, int[] groups) {
    CodeTable current = table;
    if (!encode(keys, count) || current == null || (!isDirect() && suitsDirect())) {
      if (!widen()) {
        return false;
      }
      current = rebuild();
      encode(keys, count);
    }
    newRows = Rows.ensure(newRows, count);
    int added = current.assign(codes, count, groups, newRows, size);
    size += added;
    for (int column = 0; column < coders.length && added > 0; column++) {
      if (holders[column] == null) {
        StoredKeys.append(stored[column], keys[column], newRows, added);
      }
      coders[column].stored(newRows, added);
    }
    return true;
  }

  @OutOfLine
  private boolean encode(Vector[] keys, int count) {
    clearCodes(count);
    boolean fits = true;
    for (int column = 0; column < keys.length; column++) {
      fits &= coders[column].encode(keys[column], count, multipliers[column], codes);
    }
    return fits;
  }

  private void clearCodes(int count) {
    codes = Rows.ensure(codes, count);
    Arrays.fill(codes, 0, count, 0);
  }

  private boolean widen() {
    cardinality = 1;
    for (int column = 0; column < coders.length; column++) {
      coders[column].widen();
      multipliers[column] = cardinality;
      if (coders[column].cardinality() >= KeyCoder.TOO_MANY / cardinality) {
        return false;
      }
      cardinality *= coders[column].cardinality();
    }
    return true;
  }

  private boolean suitsDirect() {
    return cardinality
        <= Math.min(MAX_DIRECT_SLOTS, Math.max(ALWAYS_DIRECT, DIRECT_SLOTS_PER_GROUP * size));
  }

  @OutOfLine
  private CodeTable rebuild() {
    tableArena.close();
    tableArena = arena.child();
    CodeTable fresh =
        suitsDirect()
            ? new CodeTable.Direct((int) cardinality, tableArena)
            : new CodeTable.Hashed(size, tableArena);
    table = fresh;
    StoredKeys.forEachChunk(
        stored,
        size,
        arena,
        (keys, first, count) -> {
          clearCodes(count);
          for (int column = 0; column < keys.length; column++) {
            coders[column].encodeStored(keys[column], first, count, multipliers[column], codes);
          }
          newRows = Rows.ensure(newRows, count);
          fresh.assign(codes, count, newRows, newRows, first);
        });
    return fresh;
  }

  @Override
  public void close() {
    arena.close();
  }
}
