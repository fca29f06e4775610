package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteTable;
import dev.glint.optimizer.scalar.Expressions;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** What follows FROM or JOIN in a remote statement: a table, or another query. */
final class FromItem extends AbstractRelNode {
  private final @Nullable RemoteTable table;
  private final @Nullable RelNode query;

  private FromItem(
      RelOptCluster cluster,
      List<String> names,
      @Nullable RemoteTable table,
      @Nullable RelNode query) {
    super(cluster, cluster.traitSet());
    this.table = table;
    this.query = query;
    this.rowType =
        cluster
            .getTypeFactory()
            .createStructType(Collections.nCopies(names.size(), SqlTerms.VALUE), names);
  }

  static FromItem of(RelOptCluster cluster, RemoteTable table, List<Integer> columns) {
    return new FromItem(
        cluster, Expressions.map(columns, column -> table.field(column).label()), table, null);
  }

  static FromItem of(RelNode query) {
    return new FromItem(query.getCluster(), query.getRowType().getFieldNames(), null, query);
  }

  /** Null for a query. */
  @Nullable RemoteTable table() {
    return table;
  }

  /** Null for a table. */
  @Nullable RelNode query() {
    return query;
  }
}
