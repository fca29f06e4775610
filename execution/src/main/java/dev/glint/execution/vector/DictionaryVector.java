package dev.glint.execution.vector;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are indices into a flat vector of values; a NULL row points at a NULL value. The values
 * need not be distinct, nor all in use. It borrows both the indices and the values.
 */
public final class DictionaryVector extends Vector {
  /** The identity of values that may differ in the next batch. */
  public static final long TRANSIENT = 0;

  private static final AtomicLong LAST_IDENTITY = new AtomicLong();

  private final Arena arena;
  private @Nullable FlatVector values;
  private int[] indices = {};
  private long identity;
  private boolean mayHaveNulls;
  private @Nullable FlatVector decoded;
  private boolean isDecoded;

  public DictionaryVector(DataType type, Arena arena) {
    super(type);
    this.arena = arena;
  }

  /** An identity for values that will stay as they are over many batches. */
  public static long newIdentity() {
    return LAST_IDENTITY.incrementAndGet();
  }

  /**
   * Points this vector at new rows.
   *
   * @param identity what consumers remember their work on the values by, or {@link #TRANSIENT}
   * @param mayHaveNulls false if no row points at a NULL
   */
  public DictionaryVector set(
      FlatVector values, long identity, int[] indices, int count, boolean mayHaveNulls) {
    this.values = values;
    this.identity = identity;
    this.indices = indices;
    this.size = count;
    this.mayHaveNulls = mayHaveNulls;
    this.isDecoded = false;
    return this;
  }

  public int[] indices() {
    return indices;
  }

  /** Equal identities, other than {@link #TRANSIENT}, mean equal values. */
  public long identity() {
    return identity;
  }

  @Override
  public boolean mayHaveNulls() {
    return mayHaveNulls;
  }

  @Override
  public FlatVector base() {
    return requireNonNull(values);
  }

  @Override
  public int index(int row) {
    return indices[row];
  }

  @Override
  @OutOfLine
  public FlatVector flat() {
    if (decoded == null) {
      decoded = FlatVector.of(type, arena);
    }
    if (!isDecoded) {
      decoded.reset();
      decoded.appendAll(this);
      isDecoded = true;
    }
    return decoded;
  }
}
