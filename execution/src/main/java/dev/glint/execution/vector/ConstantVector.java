package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** One value, or NULL, in every row. */
public final class ConstantVector extends Vector {
  private final Arena arena;
  private final FlatVector own;
  private FlatVector value;
  private @Nullable FlatVector repeated;

  /** How many copies of the value lie in the memory of {@link #repeated}. */
  private int written;

  private long identity = DictionaryVector.TRANSIENT;

  /** A vector of no rows yet, whose value is boxed as {@link Kind} describes. */
  public ConstantVector(DataType type, @Nullable Object boxed, Arena arena) {
    super(type);
    this.arena = arena;
    this.own = FlatVector.of(type, arena);
    this.value = own;
    value.append(boxed);
  }

  /** Takes the value from a row of another vector. */
  public ConstantVector set(Vector source, int row) {
    own.reset();
    own.append(source, row);
    return use(own);
  }

  /** Takes the value of a constant, or of a vector of one row, if it can without copying it. */
  public ConstantVector borrow(Vector source) {
    if (source.base().size() != 1) {
      return set(source, 0);
    }
    long kept =
        source instanceof ConstantVector constant
            ? constant.identity()
            : DictionaryVector.TRANSIENT;
    use(source.base());
    identity = kept;
    return this;
  }

  /** Equal identities mean the same value, as those of dictionaries do. */
  public long identity() {
    if (identity == DictionaryVector.TRANSIENT) {
      identity = DictionaryVector.newIdentity();
    }
    return identity;
  }

  private ConstantVector use(FlatVector newValue) {
    value = newValue;
    identity = DictionaryVector.TRANSIENT;
    if (repeated != null) {
      repeated.reset();
    }
    return this;
  }

  public ConstantVector resize(int rows) {
    size = rows;
    return this;
  }

  @Override
  public boolean mayHaveNulls() {
    return value.mayHaveNulls();
  }

  @Override
  public FlatVector base() {
    return value;
  }

  @Override
  public int index(int row) {
    return 0;
  }

  @Override
  public FlatVector flat() {
    if (repeated == null) {
      repeated = FlatVector.of(type, arena);
    }
    if (repeated instanceof FixedVector
        && !mayHaveNulls()
        && written >= size
        && repeated.size > 0) {
      repeated.size = size;
    } else if (repeated.size != size) {
      repeated.reset();
      repeated.appendAll(this);
      written = size;
    }
    return repeated;
  }
}
