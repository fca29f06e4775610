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
    if (source instanceof ConstantVector) {
      if (constant == null) {
        constant = new ConstantVector(source.type(), null, arena);
      }
      return constant.set(source, 0).resize(count);
    }
    if (pointed == null) {
      pointed = new DictionaryVector(source.type(), arena);
    }
    if (source instanceof DictionaryVector dictionary) {
      indices = Rows.ensure(indices, count);
      int[] composed = indices;
      int[] inner = dictionary.indices();
      for (int i = 0; i < count; i++) {
        composed[i] = inner[rows[i]];
      }
      return pointed.set(
          dictionary.base(), dictionary.identity(), composed, count, source.mayHaveNulls());
    }
    return pointed.set(
        source.base(), DictionaryVector.TRANSIENT, rows, count, source.mayHaveNulls());
  }
}
