package dev.glint.sketches;

import dev.glint.error.SketchErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/**
 * The function that is being computed, for its errors.
 *
 * @param family the start of the conditions of its errors
 */
record SketchCall(String family, String function) implements Serializable {
  /**
   * Does work on bytes from outside. The library finds most damage, but says so by whatever
   * exception comes first.
   */
  <T> T guarded(Supplier<T> work) {

    try {
      return work.get();
    } catch (SqlError e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      throw SketchErrors.damaged(family, function).causedBy(e);
    }
  }

  void guard(Runnable work) {
    guarded(
        () -> {
          work.run();
          return true;
        });
  }

  /** A scalar call, which is NULL where an argument is. */
  Expression scalar(
      Invocation call, DataType type, List<Expression> arguments, Loops.ValueFunction work) {
    return call.returning(type, arguments).values(values -> guarded(() -> work.apply(values)));
  }

  /** An argument that must be of one of some kinds as it stands, or NULL; it is cast to a type. */
  static Expression exact(Invocation call, int position, DataType type, Kind... kinds) {
    Kind kind = call.kind(position);
    if (kind != Kind.NULL && kind != Kind.of(type) && !List.of(kinds).contains(kind)) {
      throw call.unexpectedType(position, type.sql());
    }
    return call.cast(call.argument(position), type);
  }

  static Expression bytes(Invocation call, int position) {
    return exact(call, position, DataTypes.BinaryType);
  }

  /** An INT argument that sizes an aggregate's sketch. */
  int size(Invocation call, int position, String parameter, String notConstant) {
    if (!exact(call, position, DataTypes.IntegerType).foldable()) {
      throw SketchErrors.notConstant(notConstant, function, parameter);
    }
    return call.constant(position, DataTypes.IntegerType) instanceof Integer size ? size : 0;
  }

  int within(String condition, String parameter, int value, int least, int most) {
    if (value < least || value > most) {
      throw SketchErrors.outOfRange(condition, function, parameter, value, least, most);
    }
    return value;
  }

  /** The base-2 logarithm of the entries of a theta or tuple sketch. */
  int lgEntries(Object value) {
    return within("SKETCH_INVALID_LG_NOM_ENTRIES", "lgNomEntries", (Integer) value, 4, 26);
  }

  int lgEntries(Invocation call, int position) {
    return lgEntries(size(call, position, "lgNomEntries", "THETA_LG_NOM_ENTRIES_MUST_BE_CONSTANT"));
  }
}
