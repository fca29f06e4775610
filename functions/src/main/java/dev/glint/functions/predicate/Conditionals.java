package dev.glint.functions.predicate;

import dev.glint.error.CallErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.CommonOperand;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.FloatType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;

/** Functions that choose among values. Each evaluates a value only on the rows that need it. */
public final class Conditionals extends Family {
  public Conditionals() {
    super("Conditional functions");
    scalar(
            "when",
            "`CASE WHEN condition THEN value ... ELSE value END`: the value of the first true condition.")
        .example("CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", "b")
        .named(Conditionals::caseName)
        .resolvedBy(2, Declaration.ANY, Conditionals::choose);
    scalar("if", "The first value if the condition is true, and otherwise the second.")
        .parameters("condition", "then", "otherwise")
        .example("if(1 < 2, 'a', 'b')", "a")
        .named((name, arguments) -> "(IF(" + String.join(", ", arguments) + "))")
        .resolvedBy(3, 3, Conditionals::choose);
    Declaration.Resolver firstValue = Conditionals::coalesce;
    scalar("coalesce", "The first argument that is not NULL.")
        .example("coalesce(NULL, 2, 3)", "2")
        .resolvedBy(1, Declaration.ANY, firstValue);
    scalar("nvl", "The value, or the replacement if it is NULL.")
        .alias("ifnull")
        .parameters("value", "replacement")
        .example("nvl(NULL, 'none')", "none")
        .resolvedBy(2, 2, firstValue);
    scalar("nvl2", "The second argument if the first is not NULL, and otherwise the third.")
        .parameters("value", "ifValue", "ifNull")
        .example("nvl2(NULL, 1, 2)", "2")
        .resolvedBy(
            3,
            3,
            call ->
                call.invoke(
                    "if",
                    new Not(new IsNull(call.argument(0))),
                    call.argument(1),
                    call.argument(2)));
    scalar("nullif", "NULL if the values are equal, and otherwise the first.")
        .parameters("value", "other")
        .example("nullif(2, 2)", "NULL")
        .resolvedBy(2, 2, Conditionals::nullIf);
    scalar("nullifzero", "NULL if the value is zero, and otherwise the value.")
        .parameters("value")
        .example("nullifzero(0)", "NULL")
        .resolvedBy(1, 1, call -> call.invoke("nullif", call.argument(0), Literal.of(0)));
    scalar("zeroifnull", "Zero if the value is NULL, and otherwise the value.")
        .parameters("value")
        .example("zeroifnull(NULL)", "0")
        .resolvedBy(1, 1, call -> call.invoke("coalesce", call.argument(0), Literal.of(0)));
    scalar("isnan", "Whether a number is NaN; false for NULL.")
        .parameters("value")
        .example("isnan(double('NaN'))", "true")
        .resolvedBy(1, 1, call -> isNaN(call.argument(0, DataTypes.DoubleType)));
    scalar("nanvl", "The value, or the replacement if it is NaN.")
        .parameters("value", "replacement")
        .example("nanvl(double('NaN'), 1)", "1.0")
        .resolvedBy(2, 2, Conditionals::replaceNaN);
    scalar("greatest", "The largest argument, NULLs apart.")
        .example("greatest(1, NULL, 3)", "3")
        .resolvedBy(2, Declaration.ANY, call -> extreme(call, 1));
    scalar("least", "The smallest argument, NULLs apart.")
        .example("least('b', 'a', NULL)", "a")
        .resolvedBy(2, Declaration.ANY, call -> extreme(call, -1));
  }

  static SqlError noCommonType(String function, List<DataType> types) {
    return CallErrors.noCommonType(function, types.stream().map(DataType::sql).toList());
  }

  private static List<Expression> unify(Invocation call, List<Expression> values) {
    DataType type = TypeCoercion.common(Expression.types(values), call.semantics().ansi());
    if (type == null) {
      throw noCommonType(
          call.name().equals("when") ? "CASE" : call.name(), Expression.types(values));
    }
    return Casts.all(values, type, call.semantics());
  }

  /** The arguments are pairs of a condition and a value, and perhaps a last value. */
  private static Expression choose(Invocation call) {
    List<Expression> conditions = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (int i = 0; i + 1 < call.count(); i += 2) {
      if (call.kind(i) != Kind.BOOLEAN && call.kind(i) != Kind.NULL) {
        throw call.unexpectedType(i, "BOOLEAN");
      }
      conditions.add(call.argument(i, DataTypes.BooleanType));
      values.add(call.argument(i + 1));
    }
    values.add(
        call.count() % 2 == 1
            ? call.argument(call.count() - 1)
            : Literal.ofNull(DataTypes.NullType));
    List<Expression> results = unify(call, values);
    return new Case(
        conditions,
        List.copyOf(results.subList(0, conditions.size())),
        results.get(conditions.size()));
  }

  private static String caseName(String name, List<String> arguments) {
    StringBuilder text = new StringBuilder("CASE");
    for (int i = 0; i < arguments.size(); i++) {
      text.append(i % 2 == 1 ? " THEN " : i + 1 < arguments.size() ? " WHEN " : " ELSE ")
          .append(arguments.get(i));
    }
    return text + " END";
  }

  private static Expression coalesce(Invocation call) {
    return new Coalesce(unify(call, call.arguments()));
  }

  private static Expression nullIf(Invocation call) {
    return CommonOperand.of(
        "nullif",
        call.arguments(),
        operands ->
            Case.of(
                call.invoke("=", operands.get(0), operands.get(1)),
                Literal.ofNull(call.type(0)),
                operands.get(0)));
  }

  private static Expression isNaN(Expression number) {
    Object nan = number.type() instanceof FloatType ? (Object) Float.NaN : (Object) Double.NaN;
    return new Compare(Compare.Operator.NOT_DISTINCT, number, new Literal(nan, number.type()));
  }

  private static Expression replaceNaN(Invocation call) {
    boolean floats =
        call.kind(0) == Kind.FLOAT && (call.kind(1) == Kind.FLOAT || call.kind(1) == Kind.NULL);
    DataType type = floats ? DataTypes.FloatType : DataTypes.DoubleType;
    return CommonOperand.of(
        "nanvl",
        List.of(call.argument(0, type), call.argument(1, type)),
        operands -> Case.of(isNaN(operands.get(0)), operands.get(1), operands.get(0)));
  }

  private static Expression extreme(Invocation call, int direction) {
    List<DataType> types = Expression.types(call.arguments());
    DataType type = TypeCoercion.commonWithoutStrings(types, call.semantics().ansi());
    if (type == null) {
      throw noCommonType(call.name(), types);
    }
    ComparisonCoercion.checkOrderable(type);
    List<Expression> values = Casts.all(call.arguments(), type, call.semantics());
    return call.returning(type, values)
        .nulls(
            values.stream().allMatch(Expression::nullable)
                ? ScalarFunction.Nulls.CUSTOM
                : ScalarFunction.Nulls.NEVER)
        .infallible()
        .rowsWith(
            (bound, binder) -> {
              VectorOrder order = TypeOperators.of(type).order();
              return (arguments, row, out) -> {
                Vector best = arguments[0];
                for (int i = 1; i < arguments.length; i++) {
                  Vector next = arguments[i];
                  if (!next.isNull(row)
                      && (best.isNull(row)
                          || order.compare(next, row, best, row) * direction > 0)) {
                    best = next;
                  }
                }
                out.append(best, row);
              };
            });
  }
}
