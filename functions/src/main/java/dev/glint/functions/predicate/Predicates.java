package dev.glint.functions.predicate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.CommonOperand;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Comparisons and logical connectives. */
public final class Predicates extends Family {
  private static final Declaration.Naming INFIX = Predicates::infix;

  public Predicates() {
    super("Operators");
    comparison(
            Compare.Operator.EQUAL,
            "Whether the values are equal. NaN equals itself, and -0.0 equals 0.0.")
        .alias("==")
        .example("2 = 2.0", "true");
    comparison(
            Compare.Operator.LESS,
            "Whether the first value is the smaller. NaN is above all numbers.")
        .example("'a' < 'b'", "true");
    comparison(Compare.Operator.LESS_OR_EQUAL, "Whether the first value is smaller or equal.")
        .example("2 <= 2", "true");
    comparison(Compare.Operator.GREATER, "Whether the first value is the larger.")
        .example("array(1, 2) > array(1)", "true");
    comparison(Compare.Operator.GREATER_OR_EQUAL, "Whether the first value is larger or equal.")
        .example("1 >= 2", "false");
    comparison(
            Compare.Operator.NOT_DISTINCT,
            "Whether the values are equal or both NULL; never NULL itself.")
        .alias("equal_null")
        .example("NULL <=> NULL", "true");
    scalar("and", "Whether all conditions hold. A later one is evaluated only if it can matter.")
        .example("false AND NULL", "false")
        .named(INFIX)
        .resolvedBy(2, Declaration.ANY, call -> And.of(conditions(call)));
    scalar("or", "Whether any condition holds. A later one is evaluated only if it can matter.")
        .example("true OR NULL", "true")
        .named(INFIX)
        .resolvedBy(2, Declaration.ANY, call -> Or.of(conditions(call)));
    scalar("not", "The opposite of a condition.")
        .alias("!")
        .example("NOT true", "false")
        .named(INFIX)
        .resolvedBy(1, 1, call -> new Not(call.argument(0, DataTypes.BooleanType)));
    scalar("isnull", "Whether a value is NULL.")
        .parameters("value")
        .example("isnull(1)", "false")
        .named(INFIX)
        .resolvedBy(1, 1, call -> new IsNull(call.argument(0)));
    scalar("isnotnull", "Whether a value is not NULL.")
        .parameters("value")
        .example("isnotnull(1)", "true")
        .named(INFIX)
        .resolvedBy(1, 1, call -> new Not(new IsNull(call.argument(0))));
    scalar(
            "in",
            "Whether a value equals an item of a list; NULL if it equals none and one is NULL.")
        .example("2 IN (1, 2)", "true")
        .example("3 IN (1, NULL)", "NULL")
        .named(INFIX)
        .resolvedBy(
            1,
            Declaration.ANY,
            call ->
                ComparisonCoercion.in(
                    call.argument(0), call.arguments().subList(1, call.count()), call.semantics()));
    scalar("between", "Whether a value lies between two bounds, both included.")
        .parameters("input", "lower", "upper")
        .example("2 BETWEEN 1 AND 2", "true")
        .resolvedBy(3, 3, Predicates::between);
  }

  private Declaration comparison(Compare.Operator operator, String description) {
    Declaration declaration = scalar(operator.symbol(), description).named(INFIX);
    declaration.resolvedBy(
        2,
        2,
        call ->
            ComparisonCoercion.compare(
                operator, call.argument(0), call.argument(1), call.semantics()));
    return declaration;
  }

  private static List<Expression> conditions(Invocation call) {
    return IntStream.range(0, call.count())
        .mapToObj(i -> call.argument(i, DataTypes.BooleanType))
        .toList();
  }

  private static Expression between(Invocation call) {
    return CommonOperand.of(
        "between",
        call.arguments(),
        operands ->
            And.of(
                List.of(
                    ComparisonCoercion.compare(
                        Compare.Operator.GREATER_OR_EQUAL,
                        operands.get(0),
                        operands.get(1),
                        call.semantics()),
                    ComparisonCoercion.compare(
                        Compare.Operator.LESS_OR_EQUAL,
                        operands.get(0),
                        operands.get(2),
                        call.semantics()))));
  }

  private static String infix(String name, List<String> operands) {
    String first = operands.get(0);
    List<String> rest = operands.subList(1, operands.size());
    return switch (name) {
      case "not", "!" -> "(NOT " + first + ")";
      case "isnull" -> "(" + first + " IS NULL)";
      case "isnotnull" -> "(" + first + " IS NOT NULL)";
      case "in" -> "(" + first + " IN (" + String.join(", ", rest) + "))";
      case "equal_null" -> "equal_null(" + String.join(", ", operands) + ")";
      default -> chain(name.equals("==") ? "=" : name.toUpperCase(Locale.ROOT), operands);
    };
  }

  /** Spark names a chain of ANDs or ORs as a balanced tree. */
  private static String chain(String symbol, List<String> operands) {
    int half = (operands.size() + 1) / 2;
    return operands.size() == 1
        ? operands.get(0)
        : "("
            + chain(symbol, operands.subList(0, half))
            + " "
            + symbol
            + " "
            + chain(symbol, operands.subList(half, operands.size()))
            + ")";
  }
}
