package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Or;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** AND and OR, whose operands may number in the thousands. */
final class ConnectiveResolver {
  private ConnectiveResolver() {}

  static boolean isConnective(Expr.Call call) {
    return (call.name().equalsIgnoreCase("and") || call.name().equalsIgnoreCase("or"))
        && call.arguments().size() >= 2;
  }

  static Term resolve(Expr.Call call, ExpressionResolver resolver) {
    String operator = call.name().toUpperCase(Locale.ROOT);
    List<Term> terms = new ArrayList<>();
    List<Expression> conditions = new ArrayList<>();
    for (Expr operand : operands(call)) {
      Term term = resolver.resolve(operand);
      terms.add(term);
      conditions.add(asBoolean(term.expression(), resolver.environment()));
    }
    for (int i = 0; i < conditions.size(); i++) {
      if (Kind.of(conditions.get(i).type()) != Kind.BOOLEAN) {
        boolean alike = terms.get(i).type().equals(terms.get(i == 0 ? 1 : i - 1).type());
        throw CallErrors.mismatch(
            alike ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES",
            "The operands of "
                + operator
                + " must be BOOLEAN, not "
                + terms.get(i).type().sql()
                + ".");
      }
    }
    return new Term(
        operator.equals("AND") ? And.of(conditions) : Or.of(conditions),
        () -> label(terms, operator));
  }

  /** The operands of a chain, which {@code Column.or} in a loop nests to the left. */
  private static List<Expr> operands(Expr.Call call) {
    Deque<Expr> operands = new ArrayDeque<>();
    Expr first = call;
    while (first instanceof Expr.Call link
        && link.name().equalsIgnoreCase(call.name())
        && isConnective(link)) {
      for (int i = link.arguments().size() - 1; i > 0; i--) {
        operands.addFirst(link.arguments().get(i));
      }
      first = link.arguments().get(0);
    }
    operands.addFirst(first);
    return List.copyOf(operands);
  }

  /** Shows a chain as a balanced tree of pairs, as Spark does. */
  private static String label(List<Term> terms, String operator) {
    if (terms.size() == 1) {
      return terms.get(0).text();
    }
    int half = (terms.size() + 1) / 2;
    return "("
        + label(terms.subList(0, half), operator)
        + " "
        + operator
        + " "
        + label(terms.subList(half, terms.size()), operator)
        + ")";
  }

  /** The value as a condition if it converts unasked, and else as it is. */
  private static Expression asBoolean(Expression value, AnalysisContext environment) {
    Kind kind = Kind.of(value.type());
    boolean converts = kind == Kind.NULL || (kind == Kind.STRING && environment.semantics().ansi());
    return converts ? environment.cast(value, DataTypes.BooleanType) : value;
  }
}
