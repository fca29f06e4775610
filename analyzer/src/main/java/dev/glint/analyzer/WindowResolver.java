package dev.glint.analyzer;

import dev.glint.error.AggregateErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.external.FinishedAggregate;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.WindowCall;
import dev.glint.functions.declare.Declaration;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Resolves {@code function OVER (...)}. */
final class WindowResolver {
  private static final String RUNNING_ROWS = "ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";

  private final ExpressionResolver resolver;

  WindowResolver(ExpressionResolver resolver) {
    this.resolver = resolver;
  }

  Term resolve(Expr.Over over) {
    WindowDefinition window = over.window();
    List<Term> partition = resolver.resolveAll(window.partitionBy());
    for (Term key : partition) {
      if (!TypeCoercion.isOrderable(key.type())) {
        throw GroupingErrors.partitionNotOrderable(key.type());
      }
    }
    List<Term> orderValues = Lists.map(window.orderBy(), key -> resolver.resolve(key.value()));
    List<SortKey> order = new ArrayList<>();
    for (Expr.SortKey key : window.orderBy()) {
      order.add(resolver.sortKey(key, orderValues.get(order.size()), "A window"));
    }
    CallResolver calls = new CallResolver(resolver);
    Expr.Call call;
    Declaration declaration;
    if (over.function() instanceof Expr.Call written) {
      call = written;
      declaration = calls.declaration(written);
    } else if (over.function() instanceof Expr.UserCall user) {
      call = CallResolver.asCall(user);
      declaration = CallResolver.declaration(user);
    } else {
      throw GroupingErrors.notWindowFunction(ExprText.of(over.function()));
    }
    Term function = calls.invoke(call, declaration, order);
    check(call, declaration, function, order);
    WindowFrames frames = new WindowFrames(resolver, window.frame(), order);
    boolean framed =
        !function
            .expression()
            .exists(node -> node instanceof WindowCall own && !own.function().usesFrame());
    if (ordersItsValues(call) && !frames.frame().equals(Frame.WHOLE_PARTITION)) {
      throw AggregateErrors.orderedWindow(call.name());
    }
    String frameText = framed ? frames.text() : impliedFrame(call);
    if (!framed && window.frame() != null && !frames.text().equals(frameText)) {
      throw GroupingErrors.frameNotTaken(call.name());
    }
    Expression value =
        over(
            frames.frame().equals(Frame.WHOLE_PARTITION)
                ? FinishedAggregate.of(function.expression())
                : function.expression(),
            new WindowExpression(
                function.expression(), Term.expressions(partition), order, frames.frame()));
    return new Term(
        value,
        () -> function.text() + " OVER (" + text(window, partition, orderValues) + frameText + ")");
  }

  private static void check(
      Expr.Call call, Declaration declaration, Term function, List<SortKey> order) {
    if (declaration.role() != Declaration.Role.AGGREGATE
        && declaration.role() != Declaration.Role.WINDOW) {
      throw GroupingErrors.notWindowFunction(function.text());
    }
    if (declaration.role() == Declaration.Role.WINDOW && order.isEmpty()) {
      throw GroupingErrors.windowNotOrdered(call.name());
    }
    if (call.modifiers().distinct()) {
      throw GroupingErrors.distinctInWindow();
    }
  }

  private static boolean ordersItsValues(Expr.Call call) {
    return call.name().equalsIgnoreCase("median")
        || (!call.modifiers().withinGroup().isEmpty() && !call.name().equalsIgnoreCase("mode"));
  }

  /**
   * A function may resolve to a formula of several aggregate calls. This applies the window to
   * each.
   */
  private static Expression over(Expression formula, WindowExpression window) {
    if (formula instanceof AggregateCall || formula instanceof WindowCall) {
      return new WindowExpression(formula, window.partitionBy(), window.orderBy(), window.frame());
    }
    return formula instanceof WindowExpression
        ? formula
        : ClauseRules.mapChildren(formula, child -> over(child, window));
  }

  /** The frame that column names show for a function that reads none. */
  private String impliedFrame(Expr.Call call) {
    String name = call.name().toLowerCase(Locale.ROOT);
    if (!name.equals("lag") && !name.equals("lead")) {
      return name.equals("cume_dist")
          ? "RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW"
          : RUNNING_ROWS;
    }
    Term offset =
        resolver.resolve(
            call.arguments().size() > 1 ? call.arguments().get(1) : Expr.Literal.of(1));
    String text = offset.text();
    if (name.equals("lag")
        && Constants.fold(offset.expression()) instanceof Literal literal
        && literal.value() instanceof Number rows) {
      text = String.valueOf(-rows.longValue());
    }
    return "ROWS BETWEEN " + text + " FOLLOWING AND " + text + " FOLLOWING";
  }

  private static String text(WindowDefinition window, List<Term> partition, List<Term> order) {
    StringJoiner keys = new StringJoiner(", ", "ORDER BY ", " ").setEmptyValue("");
    for (int i = 0; i < order.size(); i++) {
      keys.add(order.get(i).text() + ExprText.direction(window.orderBy().get(i)));
    }
    return (partition.isEmpty() ? "" : "PARTITION BY " + Term.join(partition) + " ") + keys;
  }
}
