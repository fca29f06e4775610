package dev.glint.optimizer.rules;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.jit.OutOfLine;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.Chains;
import dev.glint.optimizer.rel.EmptyRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Makes every node give only the columns that are used, and drops the calls and the joins that gave
 * only others.
 *
 * <pre>
 * Aggregate(sum(b))         Aggregate(sum(b))
 *   Scan [a, b, c]     =&gt;     Scan [b]
 * </pre>
 */
public final class PruneColumns {
  private final Map<SharedTable, BitSet> wanted = new HashMap<>();

  private PruneColumns() {}

  public static Rel apply(Rel root) {
    PruneColumns rule = new PruneColumns();
    List<SharedTable> tables = SharedTable.neededBy(root);
    Rel result = rule.whole(root);
    Collections.reverse(tables);
    for (SharedTable table : tables) {
      BitSet fields = rule.wanted.get(table);
      if (fields != null) {
        BitSet columns =
            ColumnReferences.of(Expressions.map(Rels.positions(fields), table::column));
        table.replace(rule.prune(table.plan(), columns), fields);
      }
    }
    return result;
  }

  private Rel whole(Rel rel) {
    return prune(rel, ColumnReferences.first(rel.width()));
  }

  /** A plan with exactly the needed columns, in their order. */
  @OutOfLine
  private Rel prune(Rel rel, BitSet needed) {
    if (rel instanceof ProjectRel) {
      List<Expression> values = pick(rel.expressions(), needed);
      BitSet read = ColumnReferences.of(values);
      return Rels.project(prune(rel.input(), read), Expressions.map(values, narrowing(read)));
    } else if (rel instanceof JoinRel join) {
      return join(join, needed);
    } else if (rel instanceof UnionRel) {
      return rel.mapInputs(input -> prune(input, needed));
    } else if (rel instanceof AggregateRel aggregate) {
      return aggregate(aggregate, needed);
    } else if (rel instanceof ExpandRel expand) {
      return overNeeded(
          new ExpandRel(
              rel.input(), Expressions.map(expand.projections(), row -> pick(row, needed))));
    } else if (rel instanceof WindowRel window) {
      return window(window, needed);
    } else if (rel instanceof ChainRel chain
        && needed.nextClearBit(rel.input().width()) < rel.width()) {
      return chain(chain, needed);

    } else if (rel instanceof ScanRel scan) {
      return new ScanRel(
          rel.getCluster(), scan.source(), pick(scan.fields(), needed), pick(rel.types(), needed));
    } else if (rel instanceof ValuesRel values && needed.cardinality() < rel.width()) {
      return Rels.values(
          rel.getCluster(),
          Expressions.map(values.rows(), row -> pick(row, needed)),
          pick(rel.types(), needed));
    } else if (rel instanceof EmptyRel) {
      return Rels.values(rel.getCluster(), List.of(), pick(rel.types(), needed));
    } else if (rel instanceof SharedRel use) {
      List<Integer> fields = pick(use.fields(), needed);
      fields.forEach(wanted.computeIfAbsent(use.table(), table -> new BitSet())::set);
      return new SharedRel(use.table(), fields);
    }
    return overNeeded(rel, needed);
  }

  /**
   * The needed columns of a node that keeps all its expressions, over only the input columns that
   * it needs.
   */
  private Rel overNeeded(Rel rel, BitSet needed) {
    BitSet read = rel.inputColumnsFor(needed);
    List<Rel> inputs = new ArrayList<>();
    int first = 0;
    for (Rel input : rel.inputs()) {
      inputs.add(prune(input, read.get(first, first + input.width())));
      first += input.width();
    }
    BitSet kept = read.get(0, rel.passedColumns());
    kept.set(rel.passedColumns(), rel.width());
    return keep(rel.with(inputs, narrowing(read)), kept, needed);
  }

  private Rel overNeeded(Rel rel) {
    return overNeeded(rel, ColumnReferences.first(rel.width()));
  }

  private Rel aggregate(AggregateRel aggregate, BitSet needed) {
    int keys = aggregate.keys().size();
    List<AggregateCall> calls = pick(aggregate.calls(), needed.get(keys, aggregate.width()));
    if (keys == 0 && calls.isEmpty()) {
      return Rels.values(aggregate.getCluster(), List.of(List.of()), List.of());
    }
    BitSet kept = ColumnReferences.first(keys);
    kept.or(needed);
    Rel fewer =
        calls.size() == aggregate.calls().size()
            ? aggregate
            : AggregateRel.of(aggregate.input(), aggregate.keys(), calls);
    return keep(overNeeded(fewer), kept, needed);
  }

  private Rel chain(ChainRel chain, BitSet needed) {
    Rel fewer =
        Chains.compute(
            chain.input(),
            chain.expressions(),
            Expressions.map(Rels.positions(needed), chain::value));
    Rel top = fewer instanceof ProjectRel ? fewer.input() : fewer;
    boolean same = top instanceof ChainRel && top.width() == chain.width();
    return same ? overNeeded(chain, needed) : whole(fewer);
  }

  private Rel window(WindowRel window, BitSet needed) {
    int width = window.input().width();
    List<LogicalPlan.Window.Call> calls = pick(window.calls(), needed.get(width, window.width()));
    BitSet shown = needed.get(0, width);
    shown.set(width, width + calls.size());
    return calls.isEmpty()
        ? prune(window.input(), needed)
        : overNeeded(
            new WindowRel(window.input(), window.partitionBy(), window.orderBy(), calls), shown);
  }

  private Rel join(JoinRel join, BitSet needed) {
    int split = join.left().width();
    if (needed.length() <= split
        && (join.type() == JoinRel.Type.MARK
            || (join.type() == JoinRel.Type.LEFT && join.matchesAtMostOnce()))) {
      return prune(join.left(), needed);
    }
    return overNeeded(join, needed);
  }

  /** The needed columns of a node that has the kept ones. */
  private static Rel keep(Rel narrow, BitSet kept, BitSet needed) {
    int[] ranks = ColumnReferences.ranks(kept);
    return Rels.project(
        narrow, Expressions.map(Rels.positions(needed), index -> narrow.column(ranks[index])));
  }

  private static UnaryOperator<Expression> narrowing(BitSet kept) {
    if (kept.cardinality() == kept.length()) {
      return UnaryOperator.identity();
    }
    int[] ranks = ColumnReferences.ranks(kept);
    return expression -> ColumnReferences.move(expression, index -> ranks[index]);
  }

  private static <T> List<T> pick(List<T> items, BitSet needed) {
    return Expressions.map(Rels.positions(needed), items::get);
  }
}
