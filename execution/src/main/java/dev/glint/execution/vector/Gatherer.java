package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Picks rows out of one vector after another, as cheaply as the encoding allows: constants and
 * dictionaries stay so, and values of varying width are pointed at, not copied.
 */
public final class Gatherer {
  private final Arena arena;
  private @Nullable FixedVector copied;
  private @Nullable DictionaryVector pointed;
  private @Nullable ConstantVector constant;
  private int[] indices = {};

  public Gatherer(Arena arena) {
    this.arena = arena;
  }

  /**
   * The first {@code count} of {@code rows}; valid until the next call, while the source and {@code
   * rows} are.
   */
  @OutOfLine
  public Vector gather(Vector source, int[] rows, int count) {
    if (source instanceof FixedVector) {
      if (copied == null) {
        copied = new FixedVector(source.type(), arena);
      }
      copied.reset();
      copied.appendRows(source, rows, 0, count);
      return copied;
    }
    if (source instanceof ConstantVector value) {
      return repeat(value, count);
    }
    if (source instanceof DictionaryVector dictionary) {
      indices = Rows.ensure(indices, count);
      int[] composed = indices;
      int[] inner = dictionary.indices();
      for (int i = 0; i < count; i++) {
        composed[i] = inner[rows[i]];
      }
      return point(source, dictionary.identity(), composed, count);
    }
    if (source instanceof BytesVector values) {
      values.prefetch(rows, null, count);
    }
    return point(source, DictionaryVector.TRANSIENT, rows, count);
  }

  /** All rows, as a vector whose long values take this arena's memory if they are made flat. */
  Vector adopt(Vector source) {
    if (source instanceof FlatVector || source.base() instanceof FixedVector) {
      return source;
    }
    return source instanceof DictionaryVector dictionary
        ? point(source, dictionary.identity(), dictionary.indices(), source.size())
        : repeat((ConstantVector) source, source.size());
  }

  private Vector repeat(ConstantVector value, int count) {
    if (constant == null) {
      constant = new ConstantVector(value.type(), null, arena);
    }
    return constant.borrow(value).resize(count);
  }

  private Vector point(Vector source, long identity, int[] positions, int count) {
    if (pointed == null) {
      pointed = new DictionaryVector(source.type(), arena);
    }
    return pointed.set(source.base(), identity, positions, count, source.mayHaveNulls());
  }
}
