package dev.glint.functions.string;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The row that a string function is working on: its arguments, read where they lie whatever their
 * encoding, and its result, which the function gives exactly once.
 */
final class TextRow {
  private final Column[] columns;

  private final FlatVector out;
  private int row;

  /** Body on one row. Unless the call declares otherwise, no argument is NULL. */
  @FunctionalInterface
  interface Body extends Serializable {
    void apply(TextRow row);
  }

  private TextRow(int width, FlatVector out) {
    this.columns = new Column[width];
    Arrays.setAll(columns, i -> new Column());
    this.out = out;
  }

  static ScalarFunction.Implementation loop(Body work) {
    return (call, binder) -> evaluator(call, binder, work);
  }

  /** Makes the work of one task, which may keep state. */
  @FunctionalInterface
  interface BodyFactory extends Serializable {
    Body create(Arena arena);
  }

  static ScalarFunction.Implementation loopWith(BodyFactory factory) {
    return (call, binder) -> evaluator(call, binder, factory.create(binder.arena()));
  }

  static Evaluator evaluator(Call call, ExpressionBinder binder, Body work) {
    Evaluator[] inputs = binder.evaluators(call.arguments());
    TextRow cursor = new TextRow(inputs.length, FlatVector.of(call.type(), binder.arena()));
    boolean strict = call.function().nulls().propagates();
    return batch -> {
      boolean nulls = false;
      for (int i = 0; i < inputs.length; i++) {
        nulls |= cursor.columns[i].set(inputs[i].evaluate(batch));
      }
      return cursor.run(work, batch.size(), strict && nulls);
    };
  }

  private Vector run(Body work, int size, boolean skipNulls) {
    out.reset();
    for (row = 0; row < size; row++) {
      Cancellation.checkCaller();
      if (skipNulls && anyNull()) {
        out.appendNull();
      } else {
        work.apply(this);
      }
    }
    return out;
  }

  private boolean anyNull() {
    for (int i = 0; i < columns.length; i++) {
      if (isNull(i)) {
        return true;
      }
    }
    return false;
  }

  int count() {
    return columns.length;
  }

  /** The vector that holds an argument's value, at {@link #index}. */
  FlatVector base(int argument) {
    return columns[argument].base;
  }

  BytesVector strings(int argument) {
    return (BytesVector) base(argument);
  }

  int index(int argument) {
    return columns[argument].index(row);
  }

  boolean isNull(int argument) {
    return base(argument).isNull(index(argument));
  }

  long address(int argument) {
    return strings(argument).address(index(argument));
  }

  int length(int argument) {
    return strings(argument).length(index(argument));
  }

  int integer(int argument) {
    return ((FixedVector) base(argument)).getInt(index(argument));
  }

  String string(int argument) {
    return base(argument).getString(index(argument));
  }

  byte[] bytes(int argument) {
    return strings(argument).getBytes(index(argument));
  }

  /** The result vector of a function that gives strings or binary values. */
  BytesVector text() {
    return (BytesVector) out;
  }

  /** The result vector of a function that gives arrays. */
  ListVector list() {
    return (ListVector) out;
  }

  /** Adds the bytes of an argument to the unfinished result. */
  void write(int argument) {
    text().write(address(argument), length(argument));
  }

  /** Gives the first argument's bytes between two offsets. */
  void givePart(int from, int to) {
    text().appendBytes(address(0) + from, to - from);
  }

  void give(int value) {
    ((FixedVector) out).appendInt(value);
  }

  void give(double value) {
    ((FixedVector) out).appendDouble(value);
  }

  void give(boolean value) {
    ((FixedVector) out).appendBoolean(value);
  }

  void give(String value) {
    text().appendString(value);
  }

  void giveNull() {
    out.appendNull();
  }

  /** One argument, with its encoding resolved once for the batch. */
  private static final class Column {
    @SuppressWarnings("NullAway.Init") // Set before any row is read.
    FlatVector base;

    int @Nullable [] indices;
    int mask;

    /** Returns whether a row may be NULL. */
    boolean set(Vector vector) {
      base = vector.base();
      indices = vector instanceof DictionaryVector dictionary ? dictionary.indices() : null;
      mask = vector == base ? -1 : 0;
      return vector.mayHaveNulls();
    }

    int index(int row) {
      return indices == null ? row & mask : indices[row];
    }
  }
}
