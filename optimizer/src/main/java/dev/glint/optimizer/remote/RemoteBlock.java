package dev.glint.optimizer.remote;

import com.google.common.collect.ImmutableSet;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * The FROM and WHERE of a remote query.
 *
 * @param values the columns of {@code from}
 * @param assumed the loosely typed columns that must hold values of their declared types
 * @param work what it costs the database, in the units of {@link CostModel}
 */
record RemoteBlock(
    RelNode from,
    List<RexNode> where,
    List<RemoteValue> values,
    List<RemoteTable> tables,
    Set<RemoteValue> assumed,
    double work) {
  /** What it costs a database to handle one row in one operator. */
  static final double ROW_COST = 0.5;

  static RemoteBlock of(ScanRel scan, RemoteTable table) {
    return new RemoteBlock(
        FromItem.of(scan.getCluster(), table, scan.fields()),
        isPartitioned(table) ? List.of(SqlTerms.condition(SqlTemplate.PARTITION)) : List.of(),
        RemoteValue.of(table, scan.fields()),
        List.of(table),
        Set.of(),
        ROW_COST * (double) table.estimateRows());
  }

  private static boolean isPartitioned(RemoteTable table) {
    return !table.partitions().equals(List.of(RemoteSql.NONE));
  }

  /** Whether each statement sees only a part of the rows. Such a block has one table. */
  boolean isPartitioned() {
    return isPartitioned(tables.get(0));
  }

  RemoteDatabase database() {
    return tables.get(0).database();
  }

  boolean allows(Operation operation) {
    return tables.stream().allMatch(table -> table.allows(operation));
  }

  ExactTranslator translator() {
    return new ExactTranslator(database(), values);
  }

  /** This block, with what a translator has assumed. */
  RemoteBlock assuming(ExactTranslator translator) {
    return new RemoteBlock(from, where, values, tables, both(assumed, translator.assumed()), work);
  }

  RemoteBlock filtered(List<RexNode> conditions) {
    return new RemoteBlock(
        from, Expressions.concat(where, conditions), values, tables, assumed, work);
  }

  /** The conditions of an outer join's right side are part of the join's own. */
  RemoteBlock join(RemoteBlock right, boolean outer, List<RexNode> on, double cost) {
    List<RexNode> moved = Expressions.map(right.where, term -> RexUtil.shift(term, values.size()));
    RexNode condition = SqlTerms.and(outer ? Expressions.concat(on, moved) : on);
    JoinRelType type = outer ? JoinRelType.LEFT : JoinRelType.INNER;
    return new RemoteBlock(
        LogicalJoin.create(from, right.from, List.of(), condition, Set.of(), type),
        outer ? where : Expressions.concat(where, moved),
        Expressions.concat(values, right.values),
        Expressions.concat(tables, right.tables),
        both(assumed, right.assumed),
        work + right.work + cost);
  }

  private static Set<RemoteValue> both(Set<RemoteValue> first, Set<RemoteValue> second) {
    Set<RemoteValue> all = new LinkedHashSet<>(first);
    all.addAll(second);
    return all;
  }

  /** A block that reads a query, which is made from this one. */
  RemoteBlock derived(RelNode query, List<RemoteValue> columns, double cost) {
    return new RemoteBlock(FromItem.of(query), List.of(), columns, tables, assumed, work + cost);
  }

  /** The query of some expressions, or of a constant if there are none. */
  RelNode select(List<RexNode> expressions) {
    RelOptCluster cluster = from.getCluster();
    RelNode rows =
        where.isEmpty()
            ? from
            : new LogicalFilter(
                cluster, cluster.traitSet(), from, SqlTerms.and(where), ImmutableSet.of());
    List<RexNode> list =
        expressions.isEmpty() ? List.of(SqlTerms.value(RemoteSql.of("1"))) : expressions;
    RelDataType row =
        cluster.getTypeFactory().createStructType(RexUtil.types(list), aliases(list.size()));
    return new LogicalProject(cluster, cluster.traitSet(), List.of(), rows, list, row, Set.of());
  }

  /** Names that no column in use has, since databases differ on which of two a name means. */
  List<String> aliases(int count) {
    for (int attempt = 0; ; attempt++) {
      String prefix = String.valueOf((char) ('c' + attempt % 20)).repeat(1 + attempt / 20);
      if (from.getRowType().getFieldNames().stream()
          .noneMatch(n -> n.matches("(?i)" + prefix + "\\d+"))) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
      }
    }
  }
}
