package dev.glint.optimizer.rules;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Connectives;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Prefilter;
import dev.glint.optimizer.scalar.Simplifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves each condition as near to the scans as it can go. Conditions keep their order, the lower
 * filter's first, and pass the same nodes as in Spark, so one that can fail meets the same rows.
 *
 * <pre>
 * Filter(a.x = 1 AND a.k = b.k)        Join(a.k = b.k)
 *   Join                         =&gt;      Filter(x = 1) over a
 *     a                                  b
 *     b
 * </pre>
 *
 * A shared table gets the OR of what its uses want. Calcite's own rules for this copy calls of
 * {@code rand()}, and reorder terms that guard each other.
 */
public final class PushFilters {
  /** A condition stops where inlining projections would make it this much larger. */
  private static final int MAX_GROWTH = 500;

  private final Map<SharedTable, List<Expression>> wanted = new HashMap<>();

  private PushFilters() {}

  public static Rel apply(Rel root) {
    PushFilters rule = new PushFilters();
    List<SharedTable> tables = SharedTable.neededBy(root);
    Rel result = rule.push(root, List.of());
    Collections.reverse(tables);
    for (SharedTable table : tables) {
      Expression any = Connectives.or(rule.wanted.getOrDefault(table, List.of()));
      table.replace(rule.push(table.plan(), And.conjuncts(any)));
    }
    return result;
  }

  /** The rows of a plan that pass some deterministic conditions. */
  @OutOfLine
  private Rel push(Rel rel, List<Expression> conditions) {
    for (Expression condition : conditions) {
      if (condition instanceof Literal) {
        return Rels.empty(rel);
      }
    }
    if (rel instanceof FilterRel filter) {
      return throughFilter(filter, conditions);
    } else if (rel instanceof JoinRel join) {
      return new PushFiltersIntoJoin(join, conditions).apply(this::push);
    } else if (rel instanceof UnionRel) {
      return rel.mapInputs(input -> push(input, conditions));
    } else if (rel instanceof SharedRel use) {
      List<Expression> picks = use.picks();
      wanted
          .computeIfAbsent(use.table(), table -> new ArrayList<>())
          .add(
              And.of(
                  Expressions.map(
                      conditions, term -> Prefilter.of(ColumnReferences.substitute(term, picks)))));
      return Rels.filter(rel, conditions);
    } else if (conditions.isEmpty() || rel.getInputs().size() != 1) {
      return Rels.filter(rel.mapInputs(input -> push(input, List.of())), conditions);
    }
    return through(rel, conditions);
  }

  private Rel throughFilter(FilterRel filter, List<Expression> conditions) {
    Deque<Expression> chain = new ArrayDeque<>(conditions);
    Rel below = filter;
    while (below instanceof FilterRel link && link.condition().deterministic()) {
      chain.addFirst(link.condition());
      below = link.input();
    }
    if (below != filter) {
      return push(below, And.conjuncts(Connectives.and(List.copyOf(chain))));
    }
    // Which rows draw a random number must not change, except that a join needs its condition.
    boolean overJoin = Properties.contains(filter.input(), JoinRel.class::isInstance);
    List<Expression> passing = new ArrayList<>();
    List<Expression> staying = new ArrayList<>();
    for (Expression term : filter.conjuncts()) {
      (term.deterministic() && (overJoin || staying.isEmpty()) ? passing : staying).add(term);
    }
    staying.addAll(conditions);
    return Rels.filter(push(filter.input(), passing), staying);
  }

  /**
   * Computes the calls of users' code that a condition reads apart from a projection's other work,
   * which then gets only the rows that pass. Null if there is nothing to part.
   */
  private @Nullable Rel throughParted(ProjectRel project, List<Expression> conditions) {
    List<Expression> outputs = new ArrayList<>(project.expressions());
    List<Expression> early = new ArrayList<>();
    for (int i = 0; i < conditions.size() && early.isEmpty(); i++) {
      for (int index : Rels.positions(ColumnReferences.of(conditions.get(i)))) {
        Expression value = outputs.get(index);
        if (value.callsUserCode()) {
          outputs.set(index, new ColumnRef(project.input().width() + early.size(), value.type()));
          early.add(value);
        }
      }
    }
    if (early.isEmpty()
        || outputs.stream().allMatch(Expressions::isFree)
        || !Expression.allDeterministic(project.expressions())) {
      return null;
    }
    return through(
        Rels.unmerged(
            Rels.unmerged(project.input(), Expressions.concat(project.input().columns(), early)),
            outputs),
        conditions);
  }

  private Rel through(Rel rel, List<Expression> conditions) {
    Rel parted = rel instanceof ProjectRel project ? throughParted(project, conditions) : null;
    if (parted != null) {
      return parted;
    }
    Map<Integer, Expression> sources =
        Expression.allDeterministic(rel.expressions())
            ? sources(rel, ColumnReferences.of(conditions))
            : Map.of();
    BitSet passable = new BitSet();
    sources.keySet().forEach(passable::set);
    Predicate<Expression> passes =
        term ->
            !passable.isEmpty()
                && ColumnReferences.containsAll(passable, ColumnReferences.of(term))
                // It would take some of the rows out of a group or a window.
                && (rel instanceof ProjectRel || !Expressions.readsSpelling(term));
    List<Expression> passing = new ArrayList<>();
    List<Expression> staying = new ArrayList<>();
    for (Expression term : conditions) {
      boolean whole = passes.test(term);
      // A term that can fail does not overtake one that may guard it.
      boolean guarded = term.canFail() && !staying.isEmpty();
      Expression part = whole && !guarded ? term : Connectives.implied(term, passes);
      Expression below =
          Simplifier.simplify(
              ColumnReferences.replace(
                  part, column -> requireNonNull(sources.get(column.index()))));
      int most = Expressions.size(term, Integer.MAX_VALUE) + MAX_GROWTH;
      boolean fits = Expressions.size(below, most) < most;
      if (fits) {
        passing.addAll(And.conjuncts(below));
      }
      if (!whole || guarded || !fits) {
        staying.add(term);
      }
    }
    return Rels.filter(rel.mapInputs(input -> push(input, passing)), staying);
  }

  /** Of some output columns, those by which the input can be filtered instead, as it has them. */
  private static Map<Integer, Expression> sources(Rel rel, BitSet columns) {
    Map<Integer, Expression> sources = new HashMap<>();
    for (int index : Rels.positions(columns)) {
      Expression source = rel.filterSource(index);
      // Moving a condition on it would call it a second time.
      if (source != null && !source.callsUserCode()) {
        sources.put(index, source);
      }
    }
    return sources;
  }
}
