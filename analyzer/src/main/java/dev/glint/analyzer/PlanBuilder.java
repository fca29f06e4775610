package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.scan.FileMetadataColumn;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Stacks nodes on a plan. It moves window calls and subqueries to the nodes that may hold them, and
 * computes a defined column only when something needs it.
 */
final class PlanBuilder {
  private final Map<Attribute, Expression> pending = new HashMap<>();
  private LogicalPlan plan;

  private record Specification(List<Expression> partitionBy, List<SortKey> orderBy) {}

  PlanBuilder(LogicalPlan input) {
    this.plan = input;
  }

  LogicalPlan plan() {
    return plan;
  }

  /** Says what a column holds; the expression may read columns that are only defined so far. */
  void define(Attribute column, Expression value) {
    pending.put(column, value);
  }

  /** Computes a new column now. */
  Attribute add(String name, Expression value) {
    Attribute column = Attribute.fresh(name, value);
    define(column, value);
    compute(List.of(column));
    return column;
  }

  PlanBuilder filter(Expression condition) {
    Expression ready = prepare(List.of(condition)).get(0);
    if (!ready.equals(Literal.TRUE)) {
      plan = new LogicalPlan.Filter(plan, ready);
    }
    return this;
  }

  PlanBuilder generate(Explode generator, List<Attribute> columns) {
    Explode ready = (Explode) generator.withChildren(simple(generator.children()));
    plan = new LogicalPlan.Generate(plan, ready, Lists.concat(plan.output(), columns));
    return this;
  }

  /** The plan with exactly these columns. */
  LogicalPlan project(List<Attribute> columns) {
    List<Expression> values = values(columns);
    return values.equals(columns) && columns.equals(plan.output())
        ? plan
        : new LogicalPlan.Project(plan, values, columns);
  }

  /** For each column, the expression over {@link #plan} that gives it. */
  List<Expression> values(List<Attribute> columns) {
    compute(pendingReferences(definitions(columns)));
    return prepare(definitions(columns));
  }

  /** Expressions for a node that takes no subquery, and that may evaluate them more than once. */
  List<Expression> simple(List<Expression> expressions) {
    return hoist(prepare(expressions));
  }

  /** {@link #simple}, for the expressions of sort keys. */
  List<SortKey> simpleKeys(List<SortKey> keys) {
    Iterator<Expression> values = simple(SortKey.expressions(keys)).iterator();
    return Lists.map(keys, key -> key.on(values.next()));
  }

  private List<Expression> definitions(List<Attribute> columns) {
    return Lists.map(columns, column -> pending.getOrDefault(column, column));
  }

  /** Computes what the expressions need, and gives them as expressions over the plan. */
  private List<Expression> prepare(List<Expression> expressions) {
    compute(pendingReferences(expressions));
    List<Expression> ready = withFileFacts(expressions);
    while (ready.stream().anyMatch(ClauseRules::hasWindow)) {
      ready = moveWindows(ready);
    }
    return Lists.map(
        ready,
        expression ->
            ConstantFolder.fold(
                expression.transformUp(node -> withoutSubqueriesInLambda(inlined(node)))));
  }

  /**
   * The body of an {@link InlinedCall}, whose arguments become columns of the plan; any other node
   * as it is.
   */
  private Expression inlined(Expression node) {
    if (!(node instanceof InlinedCall call)) {
      return node;
    }
    if (call.arguments().stream().anyMatch(PlanBuilder::readsEnclosingLambda)) {
      throw RoutineErrors.misplaced(
          String.join(".", call.function()), "on a lambda's parameter, since it has a subquery");
    }
    if (!plan.output().containsAll(call.parameters())) {
      extend(call.arguments(), call.parameters());
    }
    return prepare(List.of(call.body())).get(0);
  }

  private static boolean readsEnclosingLambda(Expression value) {
    Set<Expression> own = new HashSet<>();
    value.forEach(
        node -> own.addAll(node instanceof Lambda lambda ? lambda.parameters() : List.of()));
    return value.exists(node -> node instanceof LambdaVariable && !own.contains(node));
  }

  private List<Expression> withFileFacts(List<Expression> expressions) {
    for (Expression expression : expressions) {
      if (expression.exists(node -> node instanceof FileMetadataColumn)) {
        return Lists.map(expressions, value -> value.transformUp(this::fetch));
      }
    }
    return expressions;
  }

  private Expression fetch(Expression node) {
    if (!(node instanceof FileMetadataColumn fact)) {
      return node;
    }
    FileMetadataResolver.Fetched fetched = FileMetadataResolver.fetch(plan, fact);
    if (fetched == null) {
      return fact.withoutFile();
    }
    plan = fetched.plan();
    return fetched.column();
  }

  private Expression withoutSubqueriesInLambda(Expression node) {
    if (!(node instanceof Lambda)) {
      return node;
    }
    return node.transformUp(
        inner -> {
          if (inner instanceof Subquery && inner.exists(part -> part instanceof LambdaVariable)) {
            throw QueryErrors.unsupportedSubquery(
                "HIGHER_ORDER_FUNCTION",
                "A lambda's parameter cannot be looked for in a subquery.");
          }
          return inner instanceof Subquery ? hoist(List.of(inner)).get(0) : inner;
        });
  }

  private List<Attribute> pendingReferences(List<Expression> expressions) {
    Set<Attribute> found = new LinkedHashSet<>();
    for (int i = 0; i < expressions.size() && !pending.isEmpty(); i++) {
      ClauseRules.references(expressions.get(i)).stream()
          .filter(pending::containsKey)
          .forEach(found::add);
    }
    return List.copyOf(found);
  }

  /** Computes some defined columns now. */
  void compute(List<Attribute> columns) {
    Map<Attribute, Integer> stages = new LinkedHashMap<>();
    columns.forEach(column -> stage(column, stages));
    TreeMap<Integer, List<Attribute>> byStage = new TreeMap<>();
    stages.forEach(
        (column, stage) -> byStage.computeIfAbsent(stage, key -> new ArrayList<>()).add(column));
    for (List<Attribute> stage : byStage.values()) {
      extend(prepare(definitions(stage)), stage);
      stage.forEach(pending::remove);
    }
  }

  /** How many projections must come before the one that computes a defined column. */
  private int stage(Attribute column, Map<Attribute, Integer> stages) {
    Integer known = stages.get(column);
    if (known != null) {
      return known;
    }
    int stage = 0;
    for (Attribute read : pendingReferences(definitions(List.of(column)))) {
      stage = Math.max(stage, stage(read, stages) + 1);
    }
    stages.put(column, stage);
    return stage;
  }

  private void extend(List<Expression> values, List<Attribute> columns) {
    if (!columns.isEmpty()) {
      plan =
          new LogicalPlan.Project(
              plan, Lists.concat(plan.output(), values), Lists.concat(plan.output(), columns));
    }
  }

  /** Replaces each expression that has a subquery or is not deterministic with a new column. */
  private List<Expression> hoist(List<Expression> expressions) {
    Map<Expression, Attribute> moved = new LinkedHashMap<>();
    List<Expression> left = new ArrayList<>(expressions.size());
    for (Expression value : expressions) {
      boolean stays = value.deterministic() && !value.exists(node -> node instanceof Subquery);
      left.add(stays ? value : moved.computeIfAbsent(value, key -> Attribute.fresh("value", key)));
    }
    extend(List.copyOf(moved.keySet()), List.copyOf(moved.values()));
    return left;
  }

  /** Computes the window calls that hold no other, with one node for each distinct window. */
  private List<Expression> moveWindows(List<Expression> expressions) {
    Map<WindowExpression, Attribute> calls = new LinkedHashMap<>();
    List<Expression> left = Lists.map(expressions, expression -> takeWindows(expression, calls));
    Map<Specification, Map<Attribute, LogicalPlan.Window.Call>> windows = new LinkedHashMap<>();
    calls.forEach(
        (written, column) -> {
          WindowExpression call =
              (WindowExpression) written.withChildren(simple(written.children()));
          windows
              .computeIfAbsent(
                  new Specification(call.partitionBy(), call.orderBy()),
                  key -> new LinkedHashMap<>())
              .put(column, new LogicalPlan.Window.Call(call.function(), call.frame()));
        });
    windows.forEach(
        (window, own) ->
            plan =
                new LogicalPlan.Window(
                    plan,
                    window.partitionBy(),
                    window.orderBy(),
                    List.copyOf(own.values()),
                    Lists.concat(plan.output(), List.copyOf(own.keySet()))));
    return left;
  }

  private static Expression takeWindows(Expression node, Map<WindowExpression, Attribute> calls) {
    if (node instanceof WindowExpression call
        && call.children().stream().noneMatch(ClauseRules::hasWindow)) {
      return calls.computeIfAbsent(call, key -> Attribute.fresh("window", key));
    }
    return ClauseRules.mapChildren(node, child -> takeWindows(child, calls));
  }
}
