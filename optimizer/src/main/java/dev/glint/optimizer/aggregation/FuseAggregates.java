package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Connectives;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * Computes aggregates without keys in one pass, if they read the same tables, joined alike, and
 * differ only in the conditions on single tables.
 *
 * <pre>
 * Aggregate(f) over Filter(p) over t        both read one shared row:
 * Aggregate(g) over Filter(q) over t   =&gt;   Aggregate(f FILTER p, g FILTER q)
 *                                             Filter(p OR q) over t
 * </pre>
 */
public final class FuseAggregates {
  /** A smaller table is read again sooner than a result is stored. */
  private static final double FEW_ROWS = 100_000;

  /**
   * Conditions that keep less of the largest table, in sum, may let their scans skip most of it.
   */
  private static final double MIN_READ = 0.2;

  /** A plan as values over those rows of the product of some scans that pass the conditions. */
  private record Block(List<Rel> scans, List<Expression> conditions, List<Expression> values) {
    int width() {
      return scans.stream().mapToInt(Rel::width).sum();
    }

    boolean readsOneScan(Expression term) {
      int first = 0;
      for (Rel scan : scans) {
        if (ColumnReferences.within(term, first, first + scan.width())) {
          return true;
        }
        first += scan.width();
      }
      return false;
    }

    /** What must be equal for two blocks to fuse. */
    List<Object> shape() {
      List<Expression> joining = new ArrayList<>(conditions);
      joining.removeIf(this::readsOneScan);
      return List.of(Expressions.map(scans, RelNode::getRelDigest), joining);
    }
  }

  private final Map<List<Object>, Map<AggregateRel, Block>> alike = new LinkedHashMap<>();
  private final Map<Rel, Rel> replacements = new HashMap<>();

  private FuseAggregates() {}

  public static Rel apply(Rel root) {
    FuseAggregates rule = new FuseAggregates();
    SharedTable.rewriteAll(root, rule::collect);
    rule.alike.values().forEach(rule::fuse);
    return rule.replacements.isEmpty() ? root : SharedTable.rewriteAll(root, rule::replace);
  }

  private Rel collect(Rel rel) {
    if (rel instanceof AggregateRel aggregate
        && aggregate.keys().isEmpty()
        && Expression.allDeterministic(aggregate.calls())
        && aggregate.calls().stream()
            .noneMatch(call -> call.distinct() || call.function().keepsValues())) {
      Block block = asBlock(rel.input());
      // A term that can fail may need another as its guard.
      if (block != null && block.conditions().stream().noneMatch(Expression::canFail)) {
        alike.computeIfAbsent(block.shape(), shape -> new LinkedHashMap<>()).put(aggregate, block);
      }
    }
    return rel.mapInputs(this::collect);
  }

  private Rel replace(Rel rel) {
    Rel replacement = replacements.get(rel);
    return replacement == null ? rel.mapInputs(this::replace) : replacement;
  }

  private static @Nullable Block asBlock(Rel rel) {
    if (rel instanceof ScanRel) {
      return new Block(List.of(rel), List.of(), rel.columns());
    }
    boolean inner = rel instanceof JoinRel join && join.type() == JoinRel.Type.INNER;
    boolean passes =
        inner
            || rel instanceof FilterRel
            || (rel instanceof ProjectRel project && project.isPlain());
    Block block =
        passes && Expression.allDeterministic(rel.expressions()) ? asBlock(rel.input()) : null;
    if (inner && block != null) {
      Block right = asBlock(rel.input(1));
      block = right == null ? null : product(block, right);
    }
    if (block == null) {
      return null;
    }
    List<Expression> columns = block.values();
    List<Expression> expressions =
        Expressions.map(
            rel.expressions(), expression -> ColumnReferences.substitute(expression, columns));
    return rel instanceof ProjectRel
        ? new Block(block.scans(), block.conditions(), expressions)
        : new Block(
            block.scans(),
            Expressions.concat(block.conditions(), And.conjuncts(expressions.get(0))),
            columns);
  }

  private static Block product(Block left, Block right) {
    int split = left.width();
    UnaryOperator<Expression> shift = expression -> ColumnReferences.shift(expression, split);
    return new Block(
        Expressions.concat(left.scans(), right.scans()),
        Expressions.concat(left.conditions(), Expressions.map(right.conditions(), shift)),
        Expressions.concat(left.values(), Expressions.map(right.values(), shift)));
  }

  private void fuse(Map<AggregateRel, Block> members) {
    if (members.size() < 2 || !pays(members.values())) {
      return;
    }
    Block first = members.values().iterator().next();
    List<Expression> common = new ArrayList<>(first.conditions());
    members.values().forEach(block -> common.retainAll(block.conditions()));
    List<Expression> alternatives = new ArrayList<>();
    List<AggregateCall> calls = new ArrayList<>();
    members.forEach(
        (aggregate, block) -> {
          List<Expression> own = new ArrayList<>(block.conditions());
          own.removeAll(common);
          alternatives.add(And.of(own));
          for (AggregateCall original : aggregate.calls()) {
            AggregateCall call =
                (AggregateCall) ColumnReferences.substitute(original, block.values());
            calls.add(
                new AggregateCall(
                    call.function(),
                    call.arguments(),
                    false,
                    And.of(Expressions.concat(own, List.of(call.filter())))));
          }
        });
    Rel rows =
        first.scans().stream()
            .reduce((left, right) -> Rels.join(JoinRel.Type.INNER, left, right, Literal.TRUE))
            .orElseThrow();
    if (first.scans().size() > 1) {
      // Over one table the filters of the calls do this work anyway.
      common.add(Connectives.or(alternatives));
    }
    SharedTable table =
        new SharedTable("aggregates", AggregateRel.of(Rels.filter(rows, common), List.of(), calls));
    int next = 0;
    for (AggregateRel aggregate : members.keySet()) {
      replacements.put(
          aggregate,
          new SharedRel(table, IntStream.range(next, next + aggregate.width()).boxed().toList()));
      next += aggregate.width();
    }
  }

  private static boolean pays(Collection<Block> blocks) {
    Estimator estimator = new Estimator();
    List<Rel> scans = blocks.iterator().next().scans();
    Rel largest = Collections.max(scans, Comparator.comparingDouble(estimator::rows));
    int first = scans.subList(0, scans.indexOf(largest)).stream().mapToInt(Rel::width).sum();
    if (estimator.rows(largest) < FEW_ROWS) {
      return false;
    }
    double read = 0;
    for (Block block : blocks) {
      List<Expression> terms =
          block.conditions().stream()
              .filter(term -> ColumnReferences.within(term, first, first + largest.width()))
              .map(term -> ColumnReferences.shift(term, -first))
              .toList();
      read += estimator.rows(Rels.filter(largest, terms)) / estimator.rows(largest);
    }
    return read >= MIN_READ;
  }
}
