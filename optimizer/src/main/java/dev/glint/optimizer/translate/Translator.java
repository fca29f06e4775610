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
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.rel.WorkTableRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;

/** Translates one query. Each node's columns are those of its logical output, by position. */
public final class Translator {
  private final RelOptCluster cluster;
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
    if (plan instanceof LogicalPlan.CommonTable table) {
      return commonTable(table);
    } else if (plan instanceof LogicalPlan.Project project) {
      return projection(project);
    } else if (plan instanceof LogicalPlan.Unary unary) {
      return unary(unary, translate(unary.input()), new AttributePositions(unary.input().output()));
    } else if (plan instanceof LogicalPlan.Join join) {
      return subqueries.join(join, translate(join.left()), translate(join.right()));
    } else if (plan instanceof LogicalPlan.SetOperation set) {
      return SetOperationTranslator.translate(set, this::translate);
    }
    List<DataType> types = Expression.types(plan.output());
    if (plan instanceof LogicalPlan.Scan scan) {
      return new ScanRel(
          cluster, scan.source(), Rels.positions(ColumnReferences.first(types.size())), types);
    } else if (plan instanceof LogicalPlan.Values values) {
      return new ValuesRel(cluster, values.rows(), types);
    } else if (plan instanceof LogicalPlan.Range range) {
      return new RangeRel(cluster, range);
    } else if (plan instanceof LogicalPlan.WorkingTable table) {
      return new WorkTableRel(cluster, table.id(), types);
    }
    List<Rel> inputs = Expressions.map(plan.inputs(), this::translate);
    return plan instanceof LogicalPlan.Recursion recursion
        ? new RecursionRel(inputs, recursion)
        : new ExtensionRel(cluster, ((LogicalPlan.Extension) plan).operation(), inputs, types);
  }

  private Rel projection(LogicalPlan.Project project) {
    List<LogicalPlan.Project> run = ProjectChains.endingIn(project);
    return run.isEmpty()
        ? subqueries.project(
            translate(project.input()),
            new AttributePositions(project.input().output()),
            project.expressions())
        : ProjectChains.translate(run, translate(run.get(0).input()));
  }

  private Rel unary(LogicalPlan.Unary plan, Rel input, AttributePositions scope) {
    if (plan instanceof LogicalPlan.Filter filter) {
      return subqueries.filter(input, scope, filter.condition());

    } else if (plan instanceof LogicalPlan.Aggregate aggregate) {
      return aggregate.keys().isEmpty() && aggregate.calls().isEmpty()
          ? new ValuesRel(cluster, List.of(List.of()), List.of())
          : new AggregateRel(input, aggregate.keys(), aggregate.calls())
              .with(List.of(input), scope::bind);
    } else if (plan instanceof LogicalPlan.Expand expand) {
      return new ExpandRel(input, Expressions.map(expand.projections(), row -> scope.bind(row)));
    } else if (plan instanceof LogicalPlan.Window window) {
      return new WindowRel(input, window.partitionBy(), window.orderBy(), window.calls())
          .with(List.of(input), scope::bind);
    } else if (plan instanceof LogicalPlan.Generate generate) {
      return new GenerateRel(input, (Explode) scope.bind(generate.generator()));
    } else if (plan instanceof LogicalPlan.Sort sort) {
      List<SortKey> keys = Expressions.mapKeys(sort.keys(), scope::bind);
      keys.removeIf(key -> key.expression() instanceof Literal);
      return keys.isEmpty() ? input : new SortRel(input, keys, sort.global());
    } else if (plan instanceof LogicalPlan.Limit limit) {
      return Rels.limit(
          input,
          limit.offset(),
          limit.count() == LogicalPlan.Limit.ALL ? LimitRel.ALL : limit.count());
    } else if (plan instanceof LogicalPlan.Sample sample) {
      return new SampleRel(input, sample);
    }
    LogicalPlan.Repartition shuffle = (LogicalPlan.Repartition) plan;
    return new RepartitionRel(
        input,
        shuffle.method(),
        shuffle.partitions(),
        Expressions.mapKeys(shuffle.keys(), scope::bind));
  }

  private Rel commonTable(LogicalPlan.CommonTable table) {
    Rel use = commonTables.get(table.input());
    if (use == null) {
      Rel plan = translate(table.input());
      use = Properties.isSelfContained(plan) ? new SharedTable(table.name(), plan).use() : plan;
      commonTables.put(table.input(), use);
    }
    return use;
  }
}
