package dev.glint.optimizer.remote;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.execution.scan.Source;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each remote table the conditions on it. Glint still tests them all.
 *
 * <pre>
 * Filter(id &lt; 5 AND f(name))        Filter(id &lt; 5 AND f(name))
 *   Scan(orders)                =&gt;     Scan(orders WHERE "id" &lt; 5)
 * </pre>
 */
final class SendConditions {
  /** A scan as it was, and the terms of which its database gets some form. */
  private record Sent(ScanRel scan, List<Expression> terms) {}

  private final IdentityHashMap<Source, Sent> sent = new IdentityHashMap<>();

  /** The table of a scan, if SQL can be written for it. Calcite takes an empty name for a star. */
  static @Nullable RemoteTable tableOf(ScanRel scan) {
    RemoteTable table = scan.source().remote();
    return table == null || scan.fields().stream().anyMatch(i -> table.field(i).label().isEmpty())
        ? null
        : table;
  }

  Rel rewrite(Rel rel) {
    if (!(rel instanceof FilterRel filter && filter.input() instanceof ScanRel scan)) {
      return rel.mapInputs(this::rewrite);
    }
    RemoteTable table = tableOf(scan);
    if (table == null || !table.allows(Operation.FILTER) || !filter.condition().deterministic()) {
      return rel;
    }
    List<RemoteValue> values = RemoteValue.of(table, scan.fields());
    RemoteConditions conditions =
        new RemoteConditions(
            filter.conjuncts(),
            values,
            new ExactTranslator(table.database(), values),
            term ->
                ColumnReferences.of(term).stream()
                    .noneMatch(i -> values.get(i).has(Trait.LOOSELY_TYPED)));
    if (conditions.sent().isEmpty()) {
      return rel;
    }
    RemoteSql where =
        StatementWriter.write(SqlTerms.and(conditions.sent()), values, table.database());
    if (where.parameters().size() > StatementWriter.MAX_PARAMETERS) {
      return rel;
    }
    RemoteTable fewer = table.where(where);
    sent.put(fewer, new Sent(scan, conditions.narrowing()));
    return filter.withInput(new ScanRel(scan.getCluster(), fewer, scan.fields(), scan.types()));
  }

  /** The share of a table's rows that its database sends. */
  double selectivity(Source table, Estimator estimator) {
    Sent known = sent.get(table);
    return known == null ? 1 : estimator.selectivity(known.scan(), known.terms());
  }
}
