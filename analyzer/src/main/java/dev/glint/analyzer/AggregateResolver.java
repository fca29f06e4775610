package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.error.QueryErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.functions.declare.Declaration;
import dev.glint.jit.OutOfLine;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.syntax.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/** Resolves a call of an aggregate, and finds the query whose rows it aggregates. */
final class AggregateResolver {
  private final ExpressionResolver resolver;

  AggregateResolver(ExpressionResolver resolver) {
    this.resolver = resolver;
  }

  @OutOfLine
  Term resolve(Expr.Call call, Declaration declaration) {
    OuterQueryLink link = resolver.environment().correlation();
    int readsBefore = link == null ? 0 : link.reads().size();
    Term term = new CallResolver(resolver.insideAggregate()).invoke(call, declaration, List.of());
    boolean readsOuter = false;
    boolean readsOwn = false;
    for (Expression argument : arguments(term.expression())) {
      check(argument, call.name());
      if (argument.exists(
          node ->
              node instanceof LambdaVariable variable && resolver.variables().contains(variable))) {
        throw GroupingErrors.lambdaParameterInAggregate(call.name());
      }
      readsOuter |= argument.exists(this::isOuterColumn);
      readsOwn |= !ClauseRules.references(argument).isEmpty();
    }
    if (link == null || !readsOuter) {
      return term;
    }
    if (readsOwn) {
      throw QueryErrors.unsupportedSubquery(
          "AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES",
          term.text() + " reads columns of both the subquery and the query around it.");
    }
    // An aggregate of nothing but outer columns belongs to the outer query.
    UnaryOperator<Expression> hoist = link.outer().hoist();
    if (hoist == null) {
      throw QueryErrors.unsupportedSubquery(
          "CORRELATED_REFERENCE",
          term.text()
              + " aggregates the rows of the outer query, which only a subquery in HAVING can do.");
    }
    link.truncate(readsBefore);
    Expression own =
        hoist.apply(
            new CallResolver(link.outer().insideAggregate())
                .invoke(call, declaration, List.of())
                .expression());
    return term.on(
        own.transformUp(node -> node instanceof Attribute column ? link.read(column) : node));
  }

  /** A function's parameter is one value for the whole body, and belongs to no query. */
  private boolean isOuterColumn(Expression node) {
    return node instanceof OuterReference outer
        && !resolver.environment().parameters().values().contains(outer.column());
  }

  /** The children of the calls that a function has resolved to. */
  private static List<Expression> arguments(Expression formula) {
    if (formula instanceof AggregateCall) {
      return formula.children();
    }
    return formula.children().stream().flatMap(child -> arguments(child).stream()).toList();
  }

  private static void check(Expression argument, String function) {
    if (ClauseRules.hasWindow(argument)) {
      throw GroupingErrors.windowInAggregate();
    }
    if (ClauseRules.hasAggregate(argument)) {
      throw GroupingErrors.nestedAggregate();
    }
    if (!argument.deterministic()) {
      throw GroupingErrors.nondeterministicArgument(function);
    }
  }
}
