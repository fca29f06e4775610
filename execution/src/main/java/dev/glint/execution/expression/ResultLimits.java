package dev.glint.execution.expression;

import dev.glint.error.CollectionErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.types.Kind;

/**
 * The largest value that any function gives. Every call's result is checked; a function that can
 * make far more than it is given also checks before it starts.
 */
public final class ResultLimits {
  public static final int MAX_ELEMENTS = 1 << 26;
  public static final int MAX_BYTES = 256 << 20;

  private ResultLimits() {}

  public static void checkElements(String function, long count) {
    if (count > MAX_ELEMENTS) {
      throw CollectionErrors.tooManyElements(function, Long.toString(count), MAX_ELEMENTS);
    }
  }

  public static void checkBytes(String function, long bytes) {
    if (bytes > MAX_BYTES) {
      throw GeneralErrors.limitExceeded("A result of `" + function + "`", "256 MB");
    }
  }

  /** An evaluator of a function that fails on a result past the limits. */
  static Evaluator around(Evaluator evaluator, ScalarFunction function) {
    Kind kind = Kind.of(function.type());
    return kind == Kind.STRING || kind == Kind.BINARY || kind == Kind.ARRAY || kind == Kind.MAP
        ? new Checked(evaluator, function.name())
        : evaluator;
  }

  private record Checked(Evaluator evaluator, String function) implements Evaluator {
    @Override
    public Vector evaluate(Batch batch) {
      Vector result = evaluator.evaluate(batch);
      FlatVector base = result.base();
      if (base instanceof ListVector lists && lists.elements().size() > MAX_ELEMENTS) {
        for (int row = 0; row < result.size(); row++) {
          checkElements(function, result.isNull(row) ? 0 : lists.length(result.index(row)));
        }
      } else if (base instanceof BytesVector bytes && bytes.dataLength() > MAX_BYTES) {
        for (int row = 0; row < result.size(); row++) {
          checkBytes(function, result.isNull(row) ? 0 : bytes.length(result.index(row)));
        }
      }
      return result;
    }
  }
}
