package dev.glint.optimizer.physical;

import dev.glint.execution.aggregate.Aggregation;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.Compute;
import dev.glint.execution.plan.Expand;
import dev.glint.execution.plan.Filter;
import dev.glint.execution.plan.Generate;
import dev.glint.execution.plan.GroupLimit;
import dev.glint.execution.plan.HashAggregate;
import dev.glint.execution.plan.Limit;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.execution.plan.Range;
import dev.glint.execution.plan.Recursion;
import dev.glint.execution.plan.Repartition;
import dev.glint.execution.plan.SampleRows;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.plan.SharedSubplan;
import dev.glint.execution.plan.Sort;
import dev.glint.execution.plan.TopN;
import dev.glint.execution.plan.Union;
import dev.glint.execution.plan.Values;
import dev.glint.execution.plan.WindowPlan;
import dev.glint.execution.plan.WorkTable;
import dev.glint.execution.stream.RowAtATimeStream;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.EmptyRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.ExtensionRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.GenerateRel;
import dev.glint.optimizer.rel.GroupLimitRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.RangeRel;
import dev.glint.optimizer.rel.RecursionRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.RepartitionRel;
import dev.glint.optimizer.rel.SampleRel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.rel.WorkTableRel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses an operator for each node. */
public final class PhysicalPlanner {
  /** Beyond this many leading rows, sorting all is quicker than keeping the best. */
  private static final long MAX_LEADING_ROWS = 1 << 20;

  /** As a number of rows that are wanted: the consumer stops early, but it is not known where. */
  private static final long SOME = LimitRel.ALL - 1;

  private final JoinPlanner joins;
  private final IdentityHashMap<Plan, Rel> sources = new IdentityHashMap<>();
  private final Map<SharedTable, Plan> shared = new HashMap<>();
  private final Map<Object, Integer> ids = new HashMap<>();

  /** Without an estimator, every join builds its table from its right side. */
  public PhysicalPlanner(@Nullable Estimator estimator) {
    this.joins = new JoinPlanner(estimator);
  }

  /** The node whose rows an operator gives, if it is one that this planner made. */
  public @Nullable Rel sourceOf(Plan plan) {
    Rel source = sources.get(plan);
    return source == null && plan instanceof Project project ? sourceOf(project.input()) : source;
  }

  public Plan plan(Rel rel) {
    return plan(rel, LimitRel.ALL);
  }

  /** The consumer reads no more than {@code wanted} rows. */
  private Plan plan(Rel rel, long wanted) {
    Plan plan = rel.accept(new OperatorChoice(wanted));
    sources.put(plan, rel);
    if (plan instanceof Project project) {
      sources.putIfAbsent(project.input(), rel);
    }
    return plan;
  }

  /**
   * Users' code gets no rows beyond those that are read, as far as {@link RowAtATimeStream} can
   * tell.
   */
  private Plan inputOf(Rel rel, long wanted) {
    Plan input = plan(rel.input(), wanted);
    return wanted != LimitRel.ALL && Expression.anyCallsUserCode(rel.expressions())
        ? trickle(input)
        : input;
  }

  /** A scan keeps the terms that may come first, since it skips whole files by them. */
  private Plan trickled(FilterRel filter) {
    if (!(filter.input() instanceof ScanRel) || !filter.condition().deterministic()) {
      return new Filter(inputOf(filter, SOME), filter.condition());
    }
    List<Expression> early = new ArrayList<>();
    List<Expression> late = new ArrayList<>();
    for (Expression term : filter.conjuncts()) {
      (term.callsUserCode() || (term.canFail() && !late.isEmpty()) ? late : early).add(term);
    }
    return new Filter(trickle(plan(Rels.filter(filter.input(), early))), And.of(late));
  }

  private static Plan trickle(Plan input) {
    return new Pipe(
        input,
        "Trickle",
        input.types(),
        (batches, work) -> new RowAtATimeStream(batches, work.arena()));
  }

  private static List<@Nullable Object> boxed(List<Literal> row) {
    List<@Nullable Object> values = new ArrayList<>(row.size());
    row.forEach(literal -> values.add(literal.value()));
    return values;
  }

  private Plan limit(LimitRel limit) {
    if (limit.keys().isEmpty()) {
      return new Limit(plan(limit.input(), limit.end()), limit.offset(), limit.count());
    }
    Plan input = plan(limit.input());
    if (limit.end() > MAX_LEADING_ROWS) {
      return new Limit(new Sort(input, limit.keys(), true), limit.offset(), limit.count());
    }
    Plan leading = new TopN(input, limit.keys(), limit.end());
    return limit.offset() == 0 ? leading : new Limit(leading, limit.offset(), limit.count());
  }

  private Plan shared(SharedTable table) {
    Plan plan = shared.get(table);
    if (plan == null) {
      plan = new SharedSubplan(id(table), plan(table.plan()));
      shared.put(table, plan);
    }
    return plan;
  }

  private Plan recursion(RecursionRel loop, long wanted) {
    LogicalPlan.Recursion recursion = loop.recursion();

    return new Recursion(
        id(recursion.id()),
        plan(loop.input(0)),
        plan(loop.input(1)),
        recursion.maxLevels(),
        recursion.maxRows(),
        wanted >= SOME ? -1 : wanted);
  }

  private int id(Object named) {
    return ids.computeIfAbsent(named, key -> ids.size() + 1);
  }

  /** The operator for a node of which the consumer reads no more than {@code wanted} rows. */
  private final class OperatorChoice implements Rel.Visitor<Plan> {
    private final long wanted;

    OperatorChoice(long wanted) {
      this.wanted = wanted;
    }

    @Override
    public Plan visit(ScanRel scan) {
      return new Scan(scan.source(), scan.fields(), Literal.TRUE, scan.subfields());
    }

    @Override
    public Plan visit(ValuesRel values) {
      return new Values(values.types(), Expressions.map(values.rows(), PhysicalPlanner::boxed));
    }

    @Override
    public Plan visit(EmptyRel empty) {
      return new Values(empty.types(), List.of());
    }

    @Override
    public Plan visit(RangeRel numbers) {
      LogicalPlan.Range range = numbers.range();
      return new Range(range.start(), range.end(), range.step(), range.partitions());
    }

    @Override
    public Plan visit(SharedRel use) {
      return JoinPlanner.project(shared(use.table()), use.picks());
    }

    @Override
    public Plan visit(WorkTableRel table) {
      return new WorkTable(id(table.recursion()), table.types());
    }

    @Override
    public Plan visit(FilterRel filter) {
      if (wanted != LimitRel.ALL && filter.condition().callsUserCode()) {
        return trickled(filter);
      } else if (filter.input() instanceof ScanRel scan && filter.condition().deterministic()) {
        return new Scan(scan.source(), scan.fields(), filter.condition(), scan.subfields());
      }
      return new Filter(streamedInput(filter), filter.condition());
    }

    @Override
    public Plan visit(ProjectRel project) {
      return JoinPlanner.project(inputOf(project, wanted), project.expressions());
    }

    @Override
    public Plan visit(ChainRel chain) {
      return new Compute(inputOf(chain, wanted), chain.stepsOverOutput());
    }

    @Override
    public Plan visit(AggregateRel aggregate) {
      joins.expect(NearestMatches.under(aggregate));
      return new HashAggregate(
          plan(aggregate.input()),
          aggregate.keys(),
          aggregate.calls(),
          aggregate.calls().isEmpty() && wanted < SOME ? wanted : Aggregation.ALL_GROUPS);
    }

    @Override
    public Plan visit(ExpandRel expand) {
      return new Expand(plan(expand.input()), expand.projections());
    }

    @Override
    public Plan visit(WindowRel window) {
      return new WindowPlan(
          plan(window.input()),
          window.partitionBy(),
          window.orderBy(),
          Expressions.map(
              window.calls(), call -> new WindowPlan.Column(call.function(), call.frame())));
    }

    @Override
    public Plan visit(GroupLimitRel limit) {
      joins.expect(NearestMatches.under(limit));
      return new GroupLimit(
          plan(limit.input()),
          limit.partitionBy(),
          limit.orderBy(),
          limit.count(),
          limit.ranking().equals("dense_rank"));
    }

    @Override
    public Plan visit(GenerateRel generate) {
      return new Generate(streamedInput(generate), generate.generator());
    }

    @Override
    public Plan visit(SortRel sort) {
      return new Sort(plan(sort.input()), sort.keys(), sort.isGlobal());
    }

    @Override
    public Plan visit(LimitRel limit) {
      return limit(limit);
    }

    @Override
    public Plan visit(SampleRel part) {
      LogicalPlan.Sample sample = part.sample();
      return new SampleRows(
          plan(part.input()),
          sample.lowerBound(),
          sample.upperBound(),
          sample.withReplacement(),
          sample.seed());
    }

    @Override
    public Plan visit(RepartitionRel shuffle) {
      Repartition.Partitioning partitioning =
          switch (shuffle.method()) {
            case ROUND_ROBIN -> new Repartition.InTurn();
            case HASH -> new Repartition.ByKeys(shuffle.expressions());
            case RANGE -> new Repartition.ByRanges(shuffle.keys());
            case NUMBER -> new Repartition.ByNumber(shuffle.expressions().get(0));
            case COALESCE -> new Repartition.Merged();
          };
      return new Repartition(plan(shuffle.input()), partitioning, shuffle.partitions());
    }

    @Override
    public Plan visit(JoinRel join) {
      return joins.plan(join, plan(join.left()), plan(join.right()));
    }

    @Override
    public Plan visit(UnionRel union) {
      return new Union(Expressions.map(union.inputs(), input -> plan(input, wanted)));
    }

    @Override
    public Plan visit(RecursionRel loop) {
      return recursion(loop, wanted);
    }

    @Override
    public Plan visit(ExtensionRel extension) {
      return wanted != LimitRel.ALL && extension.operation().streams()
          ? extension.operation().planForFirstRows(plan(extension.input(), SOME))
          : extension
              .operation()
              .plan(Expressions.map(extension.inputs(), PhysicalPlanner.this::plan));
    }

    /**
     * The input of a node that stops when its consumer does, after an unknown number of input rows.
     */
    private Plan streamedInput(Rel rel) {
      return wanted == LimitRel.ALL ? plan(rel.input()) : inputOf(rel, SOME);
    }
  }
}
