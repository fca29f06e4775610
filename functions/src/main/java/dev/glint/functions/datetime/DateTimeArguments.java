package dev.glint.functions.datetime;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Zone;

/** How the datetime functions take their arguments. */
final class DateTimeArguments {
  static final String TITLE = "Date and time functions";

  private DateTimeArguments() {}

  static Expression date(Invocation call, int position) {
    return call.argument(position, DataTypes.DateType);
  }

  static Expression instant(Invocation call, int position) {
    return call.argument(position, DataTypes.TimestampType);
  }

  /** A timestamp of either kind. */
  static Expression timestamp(Invocation call, int position) {
    return call.kind(position).isWallClock() ? call.argument(position) : instant(call, position);
  }

  /**
   * Says that an instant is wanted only for its wall clock, which a parameter may have of its own.
   */
  static void readsWallClock(Expression time) {
    if (time.type() instanceof TimestampType) {
      TypeDemands.note(time, DataTypes.TimestampNTZType, false);
    }
  }

  static Expression text(Invocation call, int position) {
    return call.argument(position, DataTypes.StringType);
  }

  /** The type that the word TIMESTAMP means in this session. */
  static DataType defaultType(Invocation call) {
    boolean local = call.semantics().prefersWallClock();
    return local ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
  }

  static Zone zone(Invocation call) {
    return Zone.of(call.semantics().zone());
  }

  /** The zone whose wall clock shows values of a type. */
  static Zone zone(Invocation call, DataType type) {
    return type instanceof TimestampNTZType ? Zone.UTC : zone(call);
  }

  static EvalMode mode(Invocation call) {
    return call.name().startsWith("try_") ? EvalMode.TRY : EvalMode.of(call.semantics());
  }

  /** Appends a value, or NULL for {@link DateTimeText#INVALID}. */
  static void append(FlatVector out, long value) {
    if (value == DateTimeText.INVALID) {
      out.appendNull();
    } else {
      ((FixedVector) out).appendInteger(value);
    }
  }
}
