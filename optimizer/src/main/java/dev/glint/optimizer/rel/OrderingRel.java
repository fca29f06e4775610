package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** A node that Calcite knows as a sort. Its keys are distinct columns; see {@link Rels#sort}. */
public abstract class OrderingRel extends Sort implements Rel {
  private final List<DataType> types;
  private final List<SortKey> keys;

  OrderingRel(
      RelNode input, RelCollation collation, @Nullable RexNode offset, @Nullable RexNode fetch) {
    super(input.getCluster(), input.getTraitSet(), input, collation, offset, fetch);
    this.types = input().types();
    this.keys =
        Expressions.map(
            collation.getFieldCollations(),
            key ->
                new SortKey(
                    new ColumnRef(key.getFieldIndex(), types.get(key.getFieldIndex())),
                    key.getDirection().isDescending(),
                    key.nullDirection == RelFieldCollation.NullDirection.FIRST));
  }

  /**
   * Makes a node that orders by any expressions. Those that are not columns are computed below it
   * and dropped above it.
   */
  static Rel over(Rel input, List<SortKey> keys, BiFunction<Rel, RelCollation, Rel> node) {
    List<Expression> computed = new ArrayList<>();
    List<RelFieldCollation> columns = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (SortKey key : keys) {
      Expression value = key.expression();
      if (!seen.add(value instanceof ColumnRef column ? column.index() : value)
          && value.deterministic()) {
        continue;
      }
      int index = input.width() + computed.size();
      if (value instanceof ColumnRef column) {
        index = column.index();
      } else {
        computed.add(value);
      }
      // The place of NULLs is always stated, since Calcite's default is the reverse of Spark's.
      columns.add(
          new RelFieldCollation(
              index,
              key.descending()
                  ? RelFieldCollation.Direction.DESCENDING
                  : RelFieldCollation.Direction.ASCENDING,
              key.nullsFirst()
                  ? RelFieldCollation.NullDirection.FIRST
                  : RelFieldCollation.NullDirection.LAST));
    }
    RelCollation collation = RelCollations.of(columns);
    return computed.isEmpty()
        ? node.apply(input, collation)
        : Rels.project(node.apply(Rels.extend(input, computed), collation), input.columns());
  }

  public final List<SortKey> keys() {
    return keys;
  }

  @Override
  public final List<DataType> types() {
    return types;
  }

  @Override
  public final List<Expression> expressions() {
    return SortKey.expressions(keys);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer
        .input("input", getInput())
        .item("keys", keys)
        .item("offset", offset)
        .item("fetch", fetch);
  }
}
