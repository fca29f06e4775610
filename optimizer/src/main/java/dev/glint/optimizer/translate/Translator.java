package dev.glint.optimizer.translate;

import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.decorrelate.Decorrelator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.ExtensionRel;
import dev.glint.optimizer.rel.GenerateRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.RangeRel;
import dev.glint.optimizer.rel.RecursionRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.RepartitionRel;
import dev.glint.optimizer.rel.SampleRel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.rel.WorkTableRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;

/** Translates one query. Each node's columns are those of its logical output, by position. */
public final class Translator implements LogicalPlan.Visitor<Rel> {
  private final RelOptCluster cluster;
  private final Set<LogicalPlan> fewFilters = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<LogicalPlan, Rel> commonTables = new IdentityHashMap<>();
  private final SubqueryTranslator subqueries;

  private Translator(RelOptCluster cluster, boolean optionalRules) {
    this.cluster = cluster;
    this.subqueries = new SubqueryTranslator(this::translate, new Decorrelator(optionalRules));
  }

  public static Rel translate(LogicalPlan plan, RelOptCluster cluster, boolean optionalRules) {
    return new Translator(cluster, optionalRules).translate(plan);
  }

  private Rel translate(LogicalPlan plan) {
    return plan.accept(this);
  }

  @Override
  public Rel visit(LogicalPlan.Scan scan) {
    List<DataType> types = Expression.types(scan.output());
    return new ScanRel(
        cluster, scan.source(), Rels.positions(ColumnReferences.first(types.size())), types);
  }

  @Override
  public Rel visit(LogicalPlan.Values values) {
    return Rels.values(cluster, values.rows(), Expression.types(values.output()));
  }

  @Override
  public Rel visit(LogicalPlan.Range range) {
    return new RangeRel(cluster, range);
  }

  @Override
  public Rel visit(LogicalPlan.Filter filter) {
    List<LogicalPlan> run = ProjectChains.endingIn(filter, fewFilters);
    return run.isEmpty()
        ? subqueries.filter(translate(filter.input()), scope(filter), filter.condition())
        : merge(run);
  }

  @Override
  public Rel visit(LogicalPlan.Project project) {
    List<LogicalPlan> run = ProjectChains.endingIn(project, fewFilters);
    return run.isEmpty()
        ? subqueries.project(translate(project.input()), scope(project), project.expressions())
        : merge(run);
  }

  private Rel merge(List<LogicalPlan> run) {
    return ProjectChains.translate(run, translate(run.get(0).inputs().get(0)));
  }

  @Override
  public Rel visit(LogicalPlan.Aggregate aggregate) {
    Rel input = translate(aggregate.input());
    return aggregate.keys().isEmpty() && aggregate.calls().isEmpty()
        ? Rels.values(cluster, List.of(List.of()), List.of())
        : AggregateRel.of(input, aggregate.keys(), aggregate.calls())
            .with(List.of(input), scope(aggregate)::bind);
  }

  @Override
  public Rel visit(LogicalPlan.Expand expand) {
    AttributePositions scope = scope(expand);
    return new ExpandRel(
        translate(expand.input()), Expressions.map(expand.projections(), row -> scope.bind(row)));
  }

  @Override
  public Rel visit(LogicalPlan.Window window) {
    Rel input = translate(window.input());
    return new WindowRel(input, window.partitionBy(), window.orderBy(), window.calls())
        .with(List.of(input), scope(window)::bind);
  }

  @Override
  public Rel visit(LogicalPlan.Generate generate) {
    return new GenerateRel(
        translate(generate.input()), (Explode) scope(generate).bind(generate.generator()));
  }

  @Override
  public Rel visit(LogicalPlan.Join join) {
    return subqueries.join(join, translate(join.left()), translate(join.right()));
  }

  @Override
  public Rel visit(LogicalPlan.SetOperation set) {
    return SetOperationTranslator.translate(set, this::translate);
  }

  @Override
  public Rel visit(LogicalPlan.Sort sort) {
    Rel input = translate(sort.input());
    List<SortKey> keys = Expressions.mapKeys(sort.keys(), scope(sort)::bind);
    keys.removeIf(key -> key.expression() instanceof Literal);
    return keys.isEmpty() ? input : Rels.sort(input, keys, sort.global());
  }

  @Override
  public Rel visit(LogicalPlan.Limit limit) {
    return Rels.limit(
        translate(limit.input()),
        limit.offset(),
        limit.count() == LogicalPlan.Limit.ALL ? LimitRel.ALL : limit.count());
  }

  @Override
  public Rel visit(LogicalPlan.Sample sample) {
    return new SampleRel(translate(sample.input()), sample);
  }

  @Override
  public Rel visit(LogicalPlan.Repartition shuffle) {
    return new RepartitionRel(
        translate(shuffle.input()),
        shuffle.method(),
        shuffle.partitions(),
        Expressions.mapKeys(shuffle.keys(), scope(shuffle)::bind));
  }

  @Override
  public Rel visit(LogicalPlan.CommonTable table) {
    Rel use = commonTables.get(table.input());
    if (use == null) {
      Rel plan = translate(table.input());
      use = Properties.isSelfContained(plan) ? new SharedTable(table.name(), plan).use() : plan;
      commonTables.put(table.input(), use);
    }
    return use;
  }

  @Override
  public Rel visit(LogicalPlan.Recursion recursion) {
    return new RecursionRel(inputs(recursion), recursion);
  }

  @Override
  public Rel visit(LogicalPlan.WorkingTable table) {
    return new WorkTableRel(cluster, table.id(), Expression.types(table.output()));
  }

  @Override
  public Rel visit(LogicalPlan.Extension extension) {
    return new ExtensionRel(
        cluster, extension.operation(), inputs(extension), Expression.types(extension.output()));
  }

  private List<Rel> inputs(LogicalPlan plan) {
    return Expressions.map(plan.inputs(), this::translate);
  }

  private static AttributePositions scope(LogicalPlan.Unary plan) {
    return new AttributePositions(plan.input().output());
  }
}
