package dev.glint.functions.predicate;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.functions.arithmetic.NumberArithmetic;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.kernel.CommonOperand;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.types.CastRules;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;

/** Brings the sides of a comparison to one type. */
public final class ComparisonCoercion {
  private ComparisonCoercion() {}

  static Expression compare(
      Compare.Operator operator, Expression left, Expression right, Semantics semantics) {
    boolean equality =
        operator == Compare.Operator.EQUAL || operator == Compare.Operator.NOT_DISTINCT;
    if (equality && !semantics.ansi()) {
      // A boolean equals a number as 0 or 1 does.
      if (left.type() instanceof BooleanType && Kind.of(right.type()).isNumeric()) {
        left = Casts.cast(left, right.type(), semantics);
      } else if (right.type() instanceof BooleanType && Kind.of(left.type()).isNumeric()) {
        right = Casts.cast(right, left.type(), semantics);
      }
    }
    List<Expression> sides = coerce(left, right, semantics);
    checkOrderable(sides.get(0).type());
    return new Compare(operator, sides.get(0), sides.get(1));
  }

  /** The two sides, in the one type in which they compare; an error if there is none. */
  public static List<Expression> coerce(Expression left, Expression right, Semantics semantics) {
    DataType type =
        TypeCoercion.forComparison(
            typeBeside(left, right),
            typeBeside(/* side= */ right, /* other= */ left),
            semantics.ansi());
    if (type == null) {
      throw CallErrors.mismatch(
          "BINARY_OP_DIFF_TYPES",
          left.type().sql() + " cannot be compared with " + right.type().sql() + ".");
    }
    return right.foldable()
        ? inNarrowestType(left, List.of(right), type, semantics)
        : reversed(inNarrowestType(right, List.of(left), type, semantics));
  }

  private static List<Expression> reversed(List<Expression> pair) {
    return List.of(pair.get(1), pair.get(0));
  }

  private static DataType typeBeside(Expression side, Expression other) {
    return other.type() instanceof DecimalType && Kind.of(side.type()).isIntegral()
        ? NumberArithmetic.decimalType(side)
        : side.type();
  }

  /** Whether a value is among the items. */
  static Expression in(Expression value, List<Expression> items, Semantics semantics) {
    List<DataType> types = new ArrayList<>(List.of(value.type()));
    types.addAll(Expression.types(items));
    DataType type = TypeCoercion.common(types, semantics.ansi());
    if (type == null
        && types.stream().allMatch(other -> TypeCoercion.sameShape(value.type(), other))) {
      type = value.type().asNullable();
    }
    if (type == null) {
      throw Conditionals.noCommonType("in", types);
    }
    checkOrderable(type);
    List<Expression> operands = inNarrowestType(value, items, type, semantics);
    List<Object> constants = new ArrayList<>();
    for (Expression item : operands.subList(1, operands.size())) {
      if (!(item instanceof Literal literal)) {
        return CommonOperand.of(
            "in",
            operands,
            shared ->
                Or.of(
                    shared.stream()
                        .skip(1)
                        .map(other -> new Compare(Compare.Operator.EQUAL, shared.get(0), other))
                        .toList()));
      }
      if (literal.value() != null) {
        constants.add(literal.value());
      }
    }
    return items.isEmpty()
        ? Literal.FALSE
        : new InList(operands.get(0), constants, constants.size() < items.size());
  }

  /**
   * The value and then the others, in the common type; or in the value's own, if the others are
   * constants that it holds exactly. A column left uncast is cheaper, and can prune a scan.
   */
  private static List<Expression> inNarrowestType(
      Expression value, List<Expression> others, DataType common, Semantics semantics) {
    List<Expression> widened = Casts.all(others, common, semantics);
    List<Expression> operands = new ArrayList<>(List.of(value));
    if (!value.type().equals(common) && !value.foldable() && widensExactly(value.type(), common)) {
      for (Expression other : widened) {
        Expression narrowed = Constants.fold(Casts.tryCast(other, value.type(), semantics));
        if (narrowed instanceof Literal
            && Constants.fold(Casts.cast(narrowed, common, semantics)).equals(other)) {
          operands.add(narrowed);
        }
      }
      if (operands.size() > others.size()) {
        return operands;
      }
    }
    operands = new ArrayList<>(Casts.all(List.of(value), common, semantics));
    operands.addAll(widened);
    return operands;
  }

  /** Whether distinct values stay distinct and in order. */
  private static boolean widensExactly(DataType from, DataType to) {
    Kind source = Kind.of(from);
    if (to instanceof DoubleType) {
      return source == Kind.FLOAT || (source.isIntegral() && source != Kind.LONG);
    }
    return source.isNumeric()
        && (Kind.of(to).isIntegral() || to instanceof DecimalType)
        && CastRules.canUpCast(from, to);
  }

  static void checkOrderable(DataType type) {
    if (!TypeCoercion.isOrderable(type)) {
      throw CallErrors.mismatch(
          "INVALID_ORDERING_TYPE", "Values of the type " + type.sql() + " cannot be compared.");
    }
  }
}
