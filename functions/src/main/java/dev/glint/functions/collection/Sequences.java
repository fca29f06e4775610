package dev.glint.functions.collection;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.error.CallErrors;
import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.types.Dates;
import dev.glint.types.IntervalValue;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Zone;
import java.util.ArrayList;
import java.util.List;

/** Makes the arrays of {@code sequence}. */
final class Sequences {
  private Sequences() {}

  static Expression resolve(Invocation call) {
    boolean integerStep =
        call.count() == 3
            && !call.kind(2).isAnsiInterval()
            && call.kind(2) != Kind.CALENDAR_INTERVAL;
    List<Expression> arguments =
        new ArrayList<>(CollectionTypes.unify(call, call.arguments().subList(0, 2)));
    Kind kind = Kind.of(arguments.get(0).type());
    if (kind.isDatetime() && !integerStep) {
      arguments.addAll(call.arguments().subList(2, call.count()));
      Zone zone = kind == Kind.TIMESTAMP ? Zone.of(call.semantics().zone()) : Zone.UTC;
      return build(call, arguments, (values, row, out) -> times(values, row, zone, out));
    }
    if (kind.isIntegral() && (call.count() == 2 || integerStep)) {
      arguments = CollectionTypes.unify(call, call.arguments());
      if (Kind.of(arguments.get(0).type()).isIntegral()) {
        return build(call, arguments, Sequences::integers);
      }
    }
    throw CallErrors.mismatch(
        "SEQUENCE_WRONG_INPUT_TYPES",
        "`sequence` takes integers with an integer step, or dates or timestamps with an interval step.");
  }

  private static Expression build(
      Invocation call, List<Expression> arguments, Loops.RowFunction elements) {
    return call.returning(new ArrayType(arguments.get(0).type(), false), arguments)
        .rows(
            (values, row, out) -> {
              elements.apply(values, row, ((ListVector) out).elements());
              ((ListVector) out).endValue();
            });
  }

  private static void integers(Vector[] arguments, int row, FlatVector out) {
    long start = integer(arguments[0], row);
    long stop = integer(arguments[1], row);
    long step = arguments.length > 2 ? integer(arguments[2], row) : start <= stop ? 1 : -1;
    int count = (int) count(start, stop, step);
    int width = ((FixedVector) out).layout().width();
    long to = ((FixedVector) out).extend(count);
    for (long i = 0; i < count; i++) {
      Memory.putLong(to + i * width, start + i * step);
    }
  }

  private static void times(Vector[] arguments, int row, Zone zone, FlatVector out) {
    boolean dates = Kind.of(out.type()) == Kind.DATE;
    long unit = dates ? Micros.DAY : 1;
    long start = integer(arguments[0], row) * unit;
    long stop = integer(arguments[1], row) * unit;
    IntervalValue step =
        arguments.length > 2
            ? step(arguments[2], row)
            : new IntervalValue(0, start <= stop ? 1 : -1, 0);
    if (dates && step.months() == 0 && step.days() == 0) {
      throw CollectionErrors.invalidSequence("of dates needs a step of at least a day");
    }
    long roughStep = (step.months() * 28L + step.days()) * Micros.DAY + step.microseconds();
    count(start, stop, roughStep);
    long wallClock = zone.toWallClock(start);
    long time = start;
    for (long i = 1; roughStep > 0 ? time <= stop : time >= stop; i++) {
      ResultLimits.checkElements("sequence", i);
      Cancellation.checkCaller();
      ((FixedVector) out).appendInteger(Math.floorDiv(time, unit));
      if (roughStep == 0) {
        return;
      }
      long day = Dates.addMonths(Micros.date(wallClock), i * step.months()) + i * step.days();
      time =
          zone.toInstant(day * Micros.DAY + Micros.timeOfDay(wallClock), start)
              + i * step.microseconds();
    }
  }

  private static IntervalValue step(Vector steps, int row) {
    return switch (Kind.of(steps.type())) {
      case YEAR_MONTH_INTERVAL -> new IntervalValue(steps.getInt(row), 0, 0);
      case DAY_TIME_INTERVAL ->
          new IntervalValue(
              0, (int) (steps.getLong(row) / Micros.DAY), steps.getLong(row) % Micros.DAY);
      case CALENDAR_INTERVAL -> (IntervalValue) requireNonNull(steps.get(row));
      default -> throw Kind.of(steps.type()).unexpected();
    };
  }

  /**
   * The number of elements; an error if the step leads away from the end, or there are too many.
   */
  private static long count(long start, long stop, long step) {
    if (start == stop) {
      return 1;
    }
    if (step == 0 || (step > 0) != (start < stop)) {
      throw CollectionErrors.invalidSequence(
          "has a step that does not lead from its start to its end");
    }
    long steps =
        Math.abs(step) == 1
            ? (stop - start) * step
            : Long.divideUnsigned(step > 0 ? stop - start : start - stop, step > 0 ? step : -step);
    if (Long.compareUnsigned(steps, ResultLimits.MAX_ELEMENTS) >= 0) {
      throw CollectionErrors.tooManyElements(
          "sequence", "more than " + Long.toUnsignedString(steps), ResultLimits.MAX_ELEMENTS);
    }
    return steps + 1;
  }

  private static long integer(Vector values, int row) {
    return ((FixedVector) values.base()).getInteger(values.index(row));
  }
}
