package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation that is being put together. Rewriting an expression adds its aggregates; once a
 * query has been resolved, only {@link #copy copies} may be rewritten with.
 */
final class AggregationBuilder {
  private final Rowset input;
  private final Set<Attribute> inputColumns;
  private final List<Expression> keys;
  private final List<Attribute> keyOutput;
  private final Map<Expression, Attribute> byKey;
  private final List<ScopeColumn> namedKeys;
  private final Set<List<Object>> keyShapes;
  private final Map<AggregateCall, Attribute> calls;
  private final @Nullable GroupingSets sets;
  private final AnalysisContext environment;

  AggregationBuilder(
      Rowset input,
      List<Expression> keys,
      @Nullable GroupingSets sets,
      AnalysisContext environment) {
    this.input = input;
    this.inputColumns = new HashSet<>(input.plan().output());
    this.keys = keys;
    this.keyOutput = new ArrayList<>();
    this.byKey = new HashMap<>();
    this.namedKeys = new ArrayList<>();
    this.keyShapes = new HashSet<>(Lists.map(keys, AggregationBuilder::shape));
    this.calls = new LinkedHashMap<>();
    this.sets = sets;
    this.environment = environment;
    for (Expression key : keys) {
      // A key that is a column keeps its identity, so that subqueries above can still read it.
      Attribute column =
          key instanceof Attribute attribute ? attribute : Attribute.fresh("key", key);
      column = column.withNullable(column.nullable() || sets != null);
      keyOutput.add(column);
      byKey.put(CanonicalForm.of(key), column);
    }
  }

  private AggregationBuilder(AggregationBuilder original, AnalysisContext environment) {
    this.input = original.input;
    this.inputColumns = original.inputColumns;
    this.keys = original.keys;
    this.keyOutput = original.keyOutput;
    this.byKey = original.byKey;
    this.namedKeys = original.namedKeys;
    this.keyShapes = original.keyShapes;
    this.calls = new LinkedHashMap<>(original.calls);
    this.sets = original.sets;
    this.environment = environment;
  }

  AggregationBuilder copy(AnalysisContext user) {
    return new AggregationBuilder(this, user);
  }

  /** Lets the clauses above the aggregation name a computed key, if nothing else has the name. */
  void nameKey(Expression key, String name) {
    namedKeys.add(new ScopeColumn(name, keyOutput.get(keys.indexOf(key))));
  }

  /** The input's columns that are keys. */
  Scope keyColumns() {
    return inputScope(new HashSet<>(keyOutput));
  }

  /** The input's columns that some key reads. */
  Scope columnsInKeys() {
    Set<Attribute> read = new HashSet<>();
    keys.forEach(key -> read.addAll(ClauseRules.references(key)));
    return inputScope(read);
  }

  private Scope inputScope(Set<Attribute> wanted) {
    Predicate<ScopeColumn> test = column -> wanted.contains(column.attribute());
    return new Scope(
        input.columns().stream().filter(test).toList(),
        input.scope().hidden().stream().filter(test).toList(),
        null,
        null);
  }

  /**
   * A resolver for a clause above this aggregation, such as HAVING. Where allowed, its subqueries
   * add aggregates to this one.
   */
  ExpressionResolver resolver(List<Namespace> namespaces, boolean hoists) {
    List<Namespace> all =
        namedKeys.isEmpty() ? namespaces : Lists.concat(namespaces, List.of(new Scope(namedKeys)));
    return new ExpressionResolver(environment, input.scope(), all)
        .aggregating(
            new ExpressionResolver.Aggregating(
                List.of(input.scope()), hoists ? this::rewrite : null));
  }

  /** Rewrites an expression over the aggregation's input into one over its keys and aggregates. */
  Expression rewrite(Expression expression) {
    // Grouping sets may null a constant key, so an equal constant elsewhere must not be read as
    // that key.
    Attribute key = sets == null ? null : byKey.get(CanonicalForm.of(expression));
    return key != null ? key : replace(expression);
  }

  private Expression replace(Expression node) {
    if (node instanceof Literal) {
      return node;
    }
    if (node instanceof AggregateCall call) {
      if (call.exists(part -> part instanceof GroupingCall)) {
        throw GroupingErrors.groupingWithoutSets();
      }
      return calls.computeIfAbsent(
          (AggregateCall) ConstantFolder.fold(call),
          folded -> Attribute.fresh(call.function().name(), call));
    }
    if (node instanceof GroupingCall call) {
      if (sets == null) {
        throw GroupingErrors.groupingWithoutSets();
      }
      return sets.value(call, environment);
    }
    Attribute key = mayBeKey(node) ? byKey.get(CanonicalForm.of(node)) : null;
    if (key != null) {
      return key;
    }
    if (node instanceof Attribute column && isUngrouped(column)) {
      throw keys.isEmpty()
          ? GroupingErrors.missingGroupBy(column.name())
          : GroupingErrors.notGrouped(column.name());
    }
    if (node instanceof Subquery subquery) {
      for (Attribute column : subquery.correlated()) {
        if (isUngrouped(column)) {
          throw subquery.form() == Subquery.Form.SCALAR
              ? GroupingErrors.subqueryNotGrouped(column.name())
              : GroupingErrors.notGrouped(column.name());
        }
      }
    }
    return ClauseRules.mapChildren(isChain(node) ? withKeysInChain(node) : node, this::replace);
  }

  /** Whether nested calls of this kind are flattened into one, which may hide a key. */
  private static boolean isChain(Expression node) {
    return node instanceof And
        || node instanceof Or
        || (node instanceof Call call && call.function().name().equals("concat"));
  }

  /**
   * Restores the nesting of operands that form a key, such as {@code a OR b} in {@code a OR b OR
   * c}.
   */
  private Expression withKeysInChain(Expression chain) {
    List<Expression> operands = new ArrayList<>(chain.children());
    for (Expression key : keys) {
      int start =
          isChain(key) && shape(key).equals(shape(chain))
              ? Collections.indexOfSubList(operands, key.children())
              : -1;
      if (start >= 0) {
        operands.subList(start, start + key.children().size()).clear();
        operands.add(start, key);
      }
    }
    return chain.withChildren(operands);
  }

  /** A quick test that spares most nodes the making of a canonical form. */
  private boolean mayBeKey(Expression node) {
    return node instanceof Attribute || (keyShapes.contains(shape(node)) && !node.foldable());
  }

  private static List<Object> shape(Expression node) {
    return List.of(node.getClass(), node.type());
  }

  private boolean isUngrouped(Attribute column) {
    return inputColumns.contains(column) && !byKey.containsKey(column);
  }

  /** The aggregation, with all calls that have been met so far. */
  LogicalPlan plan() {
    PlanBuilder builder = new PlanBuilder(input.plan());
    List<Expression> simpleKeys = builder.simple(Lists.map(keys, SortedMaps::of));
    List<AggregateCall> simpleCalls =
        Lists.map(
            List.copyOf(calls.keySet()),
            call ->
                call.withChildren(
                    builder.simple(
                        call.distinct()
                            ? Lists.map(call.children(), SortedMaps::of)
                            : call.children())));
    List<Attribute> results = List.copyOf(calls.values());
    if (sets != null) {
      return sets.aggregate(builder.plan(), simpleKeys, keyOutput, simpleCalls, results);
    }
    return new LogicalPlan.Aggregate(
        builder.plan(), simpleKeys, simpleCalls, Lists.concat(keyOutput, results));
  }
}
