package dev.glint.optimizer.remote;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelFieldCollation.Direction;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Has a database pick the leading rows. Glint orders those again, which also merges the rows of
 * several partitions.
 */
final class RemoteLimits {
  private RemoteLimits() {}

  /**
   * Null if the database cannot be trusted with it.
   *
   * @param isConfirmed whether what a block assumes holds
   */
  static @Nullable Rel limit(LimitRel limit, RemotePlan input, Predicate<RemoteBlock> isConfirmed) {
    List<Expression> keys = RemotePlan.inlined(limit.expressions(), input.columns());
    if (keys == null
        || !input.residual().isEmpty()
        || limit.end() > Integer.MAX_VALUE
        || !input.block().allows(Operation.LIMIT)) {
      return null;
    }
    ExactTranslator translator = input.block().translator();
    List<RexNode> order = new ArrayList<>();
    for (Expression key : keys) {
      RexNode sql = translator.key(key);
      if (sql == null) {
        return null;
      }
      order.add(sql);
    }
    RemoteBlock block = input.block().assuming(translator);
    // Confirming reads every row, where a scan that needs no order stops early.
    if (keys.isEmpty() ? !block.assumed().isEmpty() : !isConfirmed.test(block)) {
      return null;
    }
    long skipped = block.isPartitioned() || !block.allows(Operation.OFFSET) ? 0 : limit.offset();
    long count = limit.end() - skipped;
    Rel rows =
        input.finish(
            selected -> leading(block, selected, order, limit.keys(), skipped, count),
            keys,
            Math.min(input.rows(), (double) count * block.tables().get(0).partitions().size()));
    List<SortKey> again = new ArrayList<>();
    for (SortKey key : limit.keys()) {
      again.add(key.on(rows.column(limit.width() + again.size())));
    }
    Rel limited = LimitRel.of(rows, again, limit.offset() - skipped, limit.count());
    return Rels.project(limited, limited.columns(0, limit.width()));
  }

  private static RelNode leading(
      RemoteBlock block,
      List<RexNode> selected,
      List<RexNode> order,
      List<SortKey> keys,
      long skipped,
      long count) {
    List<RexNode> columns = new ArrayList<>(selected);
    Map<Integer, RelFieldCollation> collations = new LinkedHashMap<>();
    for (int i = 0; i < order.size(); i++) {
      if (!columns.contains(order.get(i))) {
        columns.add(order.get(i));
      }
      int position = columns.indexOf(order.get(i));
      collations.putIfAbsent(
          position,
          new RelFieldCollation(
              position,
              keys.get(i).descending() ? Direction.DESCENDING : Direction.ASCENDING,
              keys.get(i).nullsFirst() ? NullDirection.FIRST : NullDirection.LAST));
    }
    return LogicalSort.create(
        block.select(columns),
        RelCollations.of(List.copyOf(collations.values())),
        skipped == 0 ? null : SqlTerms.count(skipped),
        SqlTerms.count(count));
  }
}
