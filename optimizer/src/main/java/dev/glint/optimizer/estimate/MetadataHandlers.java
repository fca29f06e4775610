package dev.glint.optimizer.estimate;

import com.google.common.collect.ImmutableList;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.OrderingRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers Calcite's questions about a node from the node's own properties and the sources'
 * statistics. The handlers are plain classes: Calcite's providers compile theirs at run time or
 * find them by reflection, which takes longer than a first query does. A kind of metadata that no
 * rule in use asks for has no handler.
 */
final class MetadataHandlers implements MetadataHandlerProvider {
  private static final Map<Class<?>, MetadataHandler<?>> HANDLERS =
      Map.of(
          BuiltInMetadata.RowCount.Handler.class, new RowCount(),
          BuiltInMetadata.MaxRowCount.Handler.class, new MaxRowCount(),
          BuiltInMetadata.DistinctRowCount.Handler.class, new DistinctRowCount(),
          BuiltInMetadata.Selectivity.Handler.class, new PredicateSelectivity(),
          BuiltInMetadata.ColumnUniqueness.Handler.class, new ColumnUniqueness(),
          BuiltInMetadata.UniqueKeys.Handler.class, new UniqueKeys(),
          BuiltInMetadata.Predicates.Handler.class, new PulledUpPredicates(),
          BuiltInMetadata.Collation.Handler.class, new Collations());

  private final BuiltInMetadata.NonCumulativeCost.@Nullable Handler costs;

  MetadataHandlers(BuiltInMetadata.NonCumulativeCost.@Nullable Handler costs) {
    this.costs = costs;
  }

  @Override
  public <H extends MetadataHandler<?>> @Nullable H handler(Class<H> kind) {
    return kind.cast(kind.isInstance(costs) ? costs : HANDLERS.get(kind));
  }

  /** The node that a planner's vertex or subset stands for. */
  private static Rel rel(RelNode node) {
    return (Rel) node.stripped();
  }

  private static final class RowCount implements BuiltInMetadata.RowCount.Handler {
    @Override
    public Double getRowCount(RelNode node, RelMetadataQuery query) {
      return ((Estimator) query).rememberedRows(rel(node));
    }
  }

  /** Certain, unlike the estimate. */
  private static final class MaxRowCount implements BuiltInMetadata.MaxRowCount.Handler {
    @Override
    public Double getMaxRowCount(RelNode node, RelMetadataQuery query) {
      Rel rel = rel(node);
      if (rel instanceof ValuesRel values) {
        return (double) values.rows().size();
      } else if (rel.hasAtMostOneRow()) {
        return Rels.isEmpty(rel) ? 0.0 : 1.0;
      }
      double most =
          rel.has(RelProperty.NEVER_REPEATS_ROWS)
              ? getMaxRowCount(rel.input(), query)
              : Double.POSITIVE_INFINITY;
      return rel instanceof LimitRel limit ? Math.min(most, (double) limit.count()) : most;
    }
  }

  private static final class DistinctRowCount implements BuiltInMetadata.DistinctRowCount.Handler {
    @Override
    public Double getDistinctRowCount(
        RelNode node,
        RelMetadataQuery query,
        ImmutableBitSet columns,
        @Nullable RexNode predicate) {
      Rel rel =
          predicate == null ? rel(node) : Rels.filter(rel(node), ScalarCall.fromRex(predicate));
      return ((Estimator) query).groups(rel, Expressions.map(columns.asList(), rel::column));
    }
  }

  private static final class PredicateSelectivity implements BuiltInMetadata.Selectivity.Handler {
    @Override
    public Double getSelectivity(
        RelNode node, RelMetadataQuery query, @Nullable RexNode predicate) {
      return predicate == null
          ? 1
          : ((Estimator) query)
              .selectivity(rel(node), And.conjuncts(ScalarCall.fromRex(predicate)));
    }
  }

  private static final class ColumnUniqueness implements BuiltInMetadata.ColumnUniqueness.Handler {
    @Override
    public Boolean areColumnsUnique(
        RelNode node, RelMetadataQuery query, ImmutableBitSet columns, boolean ignoreNulls) {
      return rel(node).isUnique(columns.toBitSet());
    }
  }

  /** One key from which no column can be left out, if any is known. */
  private static final class UniqueKeys implements BuiltInMetadata.UniqueKeys.Handler {
    @Override
    public Set<ImmutableBitSet> getUniqueKeys(
        RelNode node, RelMetadataQuery query, boolean ignoreNulls) {
      Rel rel = rel(node);
      BitSet key = ColumnReferences.first(rel.width());
      if (!rel.isUnique(key)) {
        return Set.of();
      }
      for (int column = rel.width() - 1; column >= 0; column--) {
        key.clear(column);
        key.set(column, !rel.isUnique(key));
      }
      return Set.of(ImmutableBitSet.fromBitSet(key));
    }
  }

  private static final class PulledUpPredicates implements BuiltInMetadata.Predicates.Handler {
    @Override
    public RelOptPredicateList getPredicates(RelNode node, RelMetadataQuery query) {
      Rel rel = rel(node);
      List<RexNode> predicates = new ArrayList<>();
      for (int column = 0; column < rel.width(); column++) {
        for (Expression bound : KnownBounds.of(rel, List.of(), column)) {
          predicates.add(ScalarCall.toRex(ColumnReferences.shift(bound, column)));
        }
      }
      return RelOptPredicateList.of(rel.getCluster().getRexBuilder(), predicates);
    }
  }

  private static final class Collations implements BuiltInMetadata.Collation.Handler {
    @Override
    public ImmutableList<RelCollation> collations(RelNode node, RelMetadataQuery query) {
      Rel rel = rel(node);
      boolean global = !(rel instanceof SortRel sort) || sort.isGlobal();
      return global && rel instanceof OrderingRel ordered
          ? ImmutableList.of(ordered.getCollation())
          : ImmutableList.of();
    }
  }
}
