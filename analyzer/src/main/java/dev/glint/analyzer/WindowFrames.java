package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import dev.glint.syntax.WindowDefinition.Side;
import dev.glint.types.CastRules;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the ROWS or RANGE clause of one window, and gives its frame. */
final class WindowFrames {
  private final AnalysisContext environment;
  private final List<SortKey> order;
  private final boolean rows;
  private final End start;
  private final End end;

  private record End(Side side, @Nullable Term offset) {}

  WindowFrames(
      ExpressionResolver resolver, WindowDefinition.@Nullable Frame written, List<SortKey> order) {
    this.environment = resolver.environment();
    this.order = order;
    this.rows = written == null ? order.isEmpty() : written.rows();
    this.start =
        written == null ? new End(Side.UNBOUNDED_PRECEDING, null) : end(written.start(), resolver);
    this.end =
        written == null
            ? new End(rows ? Side.UNBOUNDED_FOLLOWING : Side.CURRENT_ROW, null)
            : end(written.end(), resolver);
  }

  private static End end(WindowDefinition.Bound bound, ExpressionResolver resolver) {
    Expr offset = bound.offset();
    return new End(bound.side(), offset == null ? null : resolver.resolve(offset));
  }

  String text() {
    return (rows ? "ROWS" : "RANGE") + " BETWEEN " + text(start) + " AND " + text(end);
  }

  private String text(End bound) {
    Term offset = bound.offset();
    if (offset == null) {
      return bound.side().name().replace('_', ' ');
    }
    // Spark prints a PRECEDING offset that needs a cast as a negative FOLLOWING one.
    boolean cast = !rows && order.size() == 1 && !offset(bound).type().equals(offset.type());
    return cast && bound.side() == Side.PRECEDING
        ? "(- " + offset.text() + ") FOLLOWING"
        : offset.text() + " " + bound.side();
  }

  Frame frame() {
    if (start.side() == Side.UNBOUNDED_FOLLOWING || end.side() == Side.UNBOUNDED_PRECEDING) {
      throw CallErrors.mismatch(
          "SPECIFIED_WINDOW_FRAME_INVALID_BOUND",
          "The frame " + text() + " ends before it starts.");
    }
    boolean unbounded =
        start.side() == Side.UNBOUNDED_PRECEDING && end.side() == Side.UNBOUNDED_FOLLOWING;
    if (!rows && order.isEmpty() && !unbounded) {
      throw CallErrors.mismatch("RANGE_FRAME_WITHOUT_ORDER", "A RANGE frame needs an ORDER BY.");
    }
    Frame frame = new Frame(bound(start), bound(end));
    if (start.offset() != null && end.offset() != null) {
      checkOrder(signed(start), signed(end));
    }
    return frame;
  }

  private void checkOrder(Expression from, Expression to) {
    if (Kind.of(from.type()) != Kind.of(to.type())) {
      throw CallErrors.mismatch(
          "SPECIFIED_WINDOW_FRAME_DIFF_TYPES",
          "The offsets of the frame " + text() + " must have one type.");
    }
    if (TypeCoercion.isOrderable(from.type())
        && Boolean.TRUE.equals(Constants.evaluate(environment.call(">", from, to)))) {
      throw CallErrors.mismatch(
          "SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON",
          "The frame " + text() + " ends before it starts.");
    }
  }

  private Frame.Bound bound(End bound) {
    if (bound.side() == Side.CURRENT_ROW) {
      return rows ? new Frame.RowOffset(0) : new Frame.Peers();
    }
    if (bound.offset() == null) {
      return new Frame.Unbounded();
    }
    if (rows) {
      return new Frame.RowOffset(
          Constants.evaluate(signed(bound)) instanceof Integer count ? count : 0);
    }
    Expression offset = offset(bound);
    Expression key = order.get(0).expression();
    boolean subtracts = (bound.side() == Side.PRECEDING) != order.get(0).descending();
    Expression limit =
        Kind.of(key.type()).isIntegral()
            ? saturating(key, offset, subtracts)
            : environment.call(subtracts ? "-" : "+", key, offset);
    return new Frame.Value(limit, environment.cast(key, limit.type()));
  }

  /**
   * A sum in BIGINT that stops at the ends of that type: a frame may reach past the largest key.
   */
  private Expression saturating(Expression key, Expression offset, boolean subtracts) {
    Expression wide = environment.cast(key, DataTypes.LongType);
    Literal distance = ConstantFolder.evaluate(environment.cast(offset, DataTypes.LongType));
    Expression sum = environment.call(subtracts ? "-" : "+", wide, distance);
    if (Kind.of(key.type()) != Kind.LONG
        || !(distance.value() instanceof Long steps)
        || steps <= 0) {
      return sum;
    }
    return subtracts
        ? Case.of(
            new Compare(Compare.Operator.LESS, key, Literal.of(Long.MIN_VALUE + steps)),
            Literal.of(Long.MIN_VALUE),
            sum)
        : Case.of(
            new Compare(Compare.Operator.GREATER, key, Literal.of(Long.MAX_VALUE - steps)),
            Literal.of(Long.MAX_VALUE),
            sum);
  }

  /** The offset, negative if it precedes. */
  private Expression signed(End bound) {
    return bound.side() == Side.PRECEDING ? environment.call("-", offset(bound)) : offset(bound);
  }

  private Expression offset(End bound) {
    Expression offset = requireNonNull(bound.offset()).expression();
    if (!offset.foldable()) {
      throw GroupingErrors.frameOffsetNotConstant();
    }
    if (rows) {
      if (Kind.of(offset.type()) != Kind.INT) {
        throw CallErrors.mismatch(
            "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
            "The offset of a ROWS frame must be an INT, not " + offset.type().sql() + ".");
      }
      return offset;
    }
    if (order.size() != 1) {
      throw CallErrors.mismatch(
          "RANGE_FRAME_MULTI_ORDER",
          "A RANGE frame with an offset needs exactly one ORDER BY key.");
    }
    return rangeOffset(order.get(0).expression().type(), offset);
  }

  private Expression rangeOffset(DataType keyType, Expression offset) {
    Kind key = Kind.of(keyType);
    Kind given = Kind.of(offset.type());
    boolean fits =
        switch (key.family()) {
          case DATE ->
              given == Kind.INT
                  || given == Kind.YEAR_MONTH_INTERVAL
                  || (offset.type() instanceof DayTimeIntervalType days && days.endField() == 0);
          case ANY_TIMESTAMP -> given.isInterval();
          case INTEGRAL, FLOATING, DECIMAL, ANSI_INTERVAL ->
              CastRules.canCast(offset.type(), keyType, environment.semantics().ansi());
          case NULL,
              BOOLEAN,
              STRING,
              BINARY,
              TIME,
              CALENDAR_INTERVAL,
              VARIANT,
              ARRAY,
              MAP,
              STRUCT ->
              false;
        };
    if (!fits) {
      throw CallErrors.mismatch(
          key.isNumeric() || key.isDatetime() || key.isAnsiInterval()
              ? "RANGE_FRAME_INVALID_TYPE"
              : "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
          "A RANGE frame over "
              + keyType.sql()
              + " cannot have an offset of type "
              + offset.type().sql()
              + ".");
    }
    return ConstantFolder.evaluate(key.isDatetime() ? offset : environment.cast(offset, keyType));
  }
}
