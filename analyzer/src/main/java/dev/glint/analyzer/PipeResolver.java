package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.PipeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.PipeOperator;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the pipe operators that are no clause of an ordinary query, each as a SELECT over its
 * input.
 */
record PipeResolver(Rowset input, AnalysisContext environment) {
  Rowset resolve(PipeOperator operator) {
    if (operator instanceof PipeOperator.Extend extend) {
      return edited("EXTEND", Lists.concat(List.of(Expr.Star.ALL), extend.items()));
    } else if (operator instanceof PipeOperator.Assign assign) {
      return assign(assign);
    } else if (operator instanceof PipeOperator.Remove remove) {
      return edited("DROP", List.of(new Expr.Star(List.of(), remove.names(), null)));
    } else if (operator instanceof PipeOperator.Aggregate aggregate) {
      return aggregate(aggregate);
    }
    return new Rowset(input.plan(), input.scope().detached());
  }

  private Rowset assign(PipeOperator.Assign assign) {
    Namespace.Match target =
        input.scope().find(assign.column().parts(), environment.caseSensitive());
    if (target == null) {
      throw NameErrors.unknownColumn(
              assign.column().parts(), Lists.map(input.columns(), ScopeColumn::qualifiedName))
          .at(assign.column().origin());
    }
    return edited(
        "SET",
        Lists.map(
            input.columns(),
            column ->
                column.equals(target.column())
                    ? new Expr.Alias(assign.value(), assign.column().parts().get(0))
                    : KnownColumn.of(column)));
  }

  /**
   * A projection that passes on the hidden columns, so that {@code left.key} still names one after
   * a USING.
   */
  private Rowset edited(String operator, List<Expr> items) {
    List<ScopeColumn> hidden = input.scope().hidden();
    Rowset rows =
        block(Lists.concat(items, Lists.map(hidden, KnownColumn::of)), null)
            .resolve(
                resolved -> {
                  if (resolved.computed().stream().anyMatch(ClauseRules::hasAggregate)) {
                    throw PipeErrors.aggregateIn(operator);
                  }
                });
    List<ScopeColumn> columns = rows.columns();
    return new Rowset(
        rows.plan(),
        new Scope(
            List.copyOf(columns.subList(0, columns.size() - hidden.size())), hidden, null, null));
  }

  private Rowset aggregate(PipeOperator.Aggregate aggregate) {
    List<Expr> keys = Lists.map(aggregate.keys(), this::withoutPosition);
    GroupBy groupBy =
        new GroupBy(
            Lists.map(
                keys,
                key -> new GroupBy.Key(key instanceof Expr.Alias alias ? alias.value() : key)));
    return block(Lists.concat(keys, aggregate.values()), groupBy)
        .resolve(
            items -> {
              for (ScopeColumn column :
                  items.columns().subList(keys.size(), items.columns().size())) {
                Expression value = items.value(column);
                if (!ClauseRules.hasAggregate(value) && !items.readsItem(value)) {
                  throw PipeErrors.noAggregate(NameErrors.quoted(column.name()));
                }
              }
            });
  }

  /** An integer without an alias is the position of a column of the input. */
  private Expr withoutPosition(Expr key) {
    if (key instanceof Expr.Alias alias && alias.value() instanceof Expr.Literal constant) {
      // The cast keeps SELECT from taking it for a position of its own.
      return new Expr.Alias(new Expr.Cast(constant, constant.type(), false, null), alias.name());
    } else if (key instanceof Expr.Literal literal
        && literal.value() instanceof Integer position
        && Kind.of(literal.type()) == Kind.INT
        && environment.semantics().flag("spark.sql.groupByOrdinal", true)) {
      if (position < 1 || position > input.columns().size()) {
        throw GroupingErrors.positionOutOfRange("GROUP", position, input.columns().size());
      }
      return KnownColumn.of(input.columns().get(position - 1));
    }
    return key;
  }

  private SelectBlock block(List<Expr> items, @Nullable GroupBy groupBy) {
    return TimeWindows.block(
        new Relation.Select(new Relation.OneRow(), false, items, groupBy, null, null, null),
        input,
        environment);
  }
}
