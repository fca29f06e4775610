package dev.glint.analyzer;

import dev.glint.error.GeneralErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Resolves a GROUP BY clause: its ordinals, aliases, ALL, and grouping sets. */
final class GroupingKeys {
  private static final int MAX_SETS = 1 << 16;

  private final Relation.Select select;
  private final SelectList items;
  private final Scope input;
  private final AnalysisContext environment;
  private final Namespace itemNames = new ItemNames();

  /** The distinct keys in the order of their first mention, by their canonical forms. */
  private final Map<Expression, Expression> keys = new LinkedHashMap<>();

  /** What a select list would call the keys that are written as expressions. */
  private final Map<Expression, Term> labels = new HashMap<>();

  GroupingKeys(Relation.Select select, SelectList items, Scope input, AnalysisContext environment) {
    this.select = select;
    this.items = items;
    this.input = input;
    this.environment = environment;
  }

  static boolean hasSets(@Nullable GroupBy clause) {
    return clause != null
        && !clause.elements().stream().allMatch(element -> element instanceof GroupBy.Key);
  }

  /** Groups the rows that {@code source} gives for the keys. */
  AggregationBuilder resolve(Function<List<Expression>, LogicalPlan> source) {
    GroupBy clause = select.groupBy();
    List<List<Expression>> sets = List.of(List.of());
    if (clause != null && isAll(clause)) {
      inferKeys();
    } else if (clause != null && !hasSets(clause)) {
      clause.elements().forEach(element -> keys(List.of(((GroupBy.Key) element).value())));
    } else if (clause != null) {
      for (GroupBy.Element element : clause.elements()) {
        sets = product(sets, sets(element));
      }
    }
    List<Expression> distinct = List.copyOf(keys.values());
    AggregationBuilder grouping =
        new AggregationBuilder(
            new Rowset(source.apply(distinct), input),
            distinct,
            hasSets(clause) ? new GroupingSets(distinct, sets, environment.semantics()) : null,
            environment);
    for (Expression key : distinct) {
      Term label = labels.get(key);
      if (hasSets(clause) && label != null && !(key instanceof Attribute)) {
        grouping.nameKey(key, label.name() != null ? label.name() : label.text());
      }
    }
    return grouping;
  }

  private boolean isAll(GroupBy clause) {
    return clause.elements().size() == 1
        && clause.elements().get(0) instanceof GroupBy.Key key
        && key.value() instanceof Expr.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("all")
        && input.find(name.parts(), environment.caseSensitive()) == null
        && itemNames.find(name.parts(), environment.caseSensitive()) == null;
  }

  private void inferKeys() {
    List<Expression> values = items.groupable();
    for (Expression value : values) {
      if (!value.exists(ClauseRules::isSpecial) && !readsAggregateItem(value)) {
        add(checked(value));
      }
    }
    if (keys.isEmpty() && values.stream().anyMatch(this::readsInputOutsideAggregates)) {
      throw GroupingErrors.cannotInferKeys();
    }
  }

  private boolean readsAggregateItem(Expression value) {
    return ClauseRules.references(value).stream()
        .map(items.definitions()::get)
        .anyMatch(
            item -> item != null && (ClauseRules.hasAggregate(item) || readsAggregateItem(item)));
  }

  private boolean readsInputOutsideAggregates(Expression node) {
    if (node instanceof Attribute || node instanceof Subquery) {
      return !ClauseRules.references(node).isEmpty() && !items.readsItem(node);
    }
    return !(node instanceof AggregateCall)
        && node.children().stream().anyMatch(this::readsInputOutsideAggregates);
  }

  private List<List<Expression>> sets(GroupBy.Element element) {
    if (element instanceof GroupBy.Key key) {
      return List.of(keys(List.of(key.value())));
    }
    if (element instanceof GroupBy.Sets listed) {
      // The declared keys come first in the grouping id, even if no set has them.
      keys(listed.declaredKeys());
      return Lists.map(listed.sets(), this::keys);
    }
    if (element instanceof GroupBy.Cube cube) {
      List<List<Expression>> sets = List.of(List.of());
      for (List<Expr> member : cube.members()) {
        sets = product(sets, List.of(keys(member), List.of()));
      }
      return sets;
    }
    List<List<Expression>> sets = new ArrayList<>(List.of(List.of()));
    for (List<Expr> member : ((GroupBy.Rollup) element).members()) {
      sets.add(0, Lists.concat(sets.get(0), keys(member)));
    }
    return sets;
  }

  private static List<List<Expression>> product(
      List<List<Expression>> first, List<List<Expression>> second) {
    if ((long) first.size() * second.size() > MAX_SETS) {
      throw GeneralErrors.limitExceeded("The number of grouping sets", String.valueOf(MAX_SETS));
    }
    List<List<Expression>> sets = new ArrayList<>();
    first.forEach(a -> second.forEach(b -> sets.add(Lists.concat(a, b))));
    return sets;
  }

  private List<Expression> keys(List<Expr> written) {
    List<Expression> resolved = new ArrayList<>();
    for (Expr key : written) {
      try {
        if (key instanceof Expr.Literal literal
            && literal.value() instanceof Integer position
            && Kind.of(literal.type()) == Kind.INT
            && environment.semantics().flag("spark.sql.groupByOrdinal", true)) {
          resolved.add(add(atPosition(position)));
        } else {
          for (Term term : resolver().resolveAll(List.of(key))) {
            Expression value = add(withoutAliases(term.expression()));
            labels.putIfAbsent(value, term);
            resolved.add(value);
          }
        }
      } catch (SqlError e) {
        throw e.at(key.origin());
      }
    }
    return resolved;
  }

  private ExpressionResolver resolver() {
    boolean aliases = environment.semantics().flag("spark.sql.groupByAliases", true);
    return new ExpressionResolver(
        environment, input, aliases ? List.of(input, itemNames) : List.of(input));
  }

  private Expression atPosition(int position) {
    if (select.items().stream().anyMatch(StarExpander::expands)) {
      throw GroupingErrors.positionWithStar();
    }
    List<Expression> values = items.groupable();
    if (position < 1 || position > values.size()) {
      throw GroupingErrors.positionOutOfRange("GROUP", position, values.size());
    }
    Expression value = values.get(position - 1);
    if (ClauseRules.hasAggregate(value)) {
      throw GroupingErrors.positionOfAggregate(position);
    }
    return checked(value);
  }

  private Expression withoutAliases(Expression key) {
    return checked(
        key.transformUp(
            node ->
                node instanceof Attribute column
                    ? items.definitions().getOrDefault(column, column)
                    : node));
  }

  private Expression checked(Expression key) {
    if (ClauseRules.hasAggregate(key)) {
      throw GroupingErrors.aggregateInKey();
    }
    if (TypeCoercion.holds(key.type(), Kind.VARIANT)) {
      throw VariantErrors.notGroupable(key.type().sql());
    }
    if (items.readsItem(key)) {
      throw GroupingErrors.misplacedLateralAlias("GROUP_BY", "in a key of GROUP BY");
    }
    return ClauseRules.plain(key, "GROUP BY");
  }

  /** Notes a key, and gives the first one that is the same. */
  private Expression add(Expression key) {
    return keys.computeIfAbsent(CanonicalForm.of(key), canonical -> key);
  }

  /** The names of the items; of several with one name, the first. */
  private final class ItemNames implements Namespace {
    private @Nullable Scope scope;

    @Override
    public @Nullable Match find(List<String> name, boolean caseSensitive) {
      if (scope == null) {
        scope = new Scope(items.columns());
      }
      List<ScopeColumn> found =
          name.size() == 1 ? scope.named(name.get(0), caseSensitive) : List.of();
      return found.isEmpty() ? null : new Match(found.get(0), 1);
    }

    @Override
    public List<ScopeColumn> columns() {
      return items.columns();
    }
  }
}
