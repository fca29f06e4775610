package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.scan.PartitionPruner;
import dev.glint.execution.stage.Stage;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a scan need not read, by its own condition and by what the joins above it learn.
 */
final class ScanPruning {
  private final List<DataType> types;
  private final PartitionPruner partitions;
  private final List<RuntimeFilter> used = new ArrayList<>();
  private final List<Expression> bounds = new ArrayList<>();

  /** Each takes in a join's answer. */
  private final List<Runnable> steps = new ArrayList<>();

  /** Puts its questions to the joins, and reads nothing. */
  ScanPruning(Scan scan, List<RuntimeFilter> filters) {
    this.types = scan.types();
    this.partitions = new PartitionPruner(scan.source(), scan.columns(), types);
    partitions.apply(scan.filter());
    Map<BuildLookups, List<RuntimeFilter>> partitionKeys = new LinkedHashMap<>();
    // A random condition, or one of the user, must meet the same rows in every run.
    for (RuntimeFilter filter : scan.filter().isPure() ? filters : List.<RuntimeFilter>of()) {
      boolean onPartitions = partitions.isPartitionColumn(filter.column());
      if (filter.build() instanceof RuntimeFilter.BuildKey key
          && (onPartitions || filter.computed() == null)) {
        used.add(filter);
        if (onPartitions) {
          partitionKeys.computeIfAbsent(key.lookups(), unused -> new ArrayList<>()).add(filter);
        }
      } else if (filter.build() instanceof RuntimeFilter.BuildBound bound
          && (onPartitions
              || (bound.keyless()
                  && filter.computed() == null
                  && scan.source().columnar() != null))) {
        used.add(filter);
        askForBound(bound, probeValue(filter));
      }
    }
    partitionKeys.forEach(this::askForKeys);
  }

  /** The build sides that the scan has to wait for. */
  List<? extends Stage<?>> stages() {
    return used.stream().map(filter -> filter.build().stage()).distinct().toList();
  }

  /**
   * What is known once the stages have finished.
   *
   * @param bounds conditions that a row needs in order to match, which the scan may leave to the
   *     joins
   */
  record Outcome(
      BitSet skippedPartitions, List<ColumnFilter> keyFilters, List<Expression> bounds) {}

  Outcome resolve() {
    steps.forEach(Runnable::run);
    steps.clear();
    return new Outcome(
        partitions.skipped(),
        used.stream().map(RuntimeFilter::resolve).filter(Objects::nonNull).toList(),
        bounds);
  }

  private void askForKeys(BuildLookups join, List<RuntimeFilter> keys) {
    PartitionPruner.Keys wanted = partitions.evaluate(keys.stream().map(this::probeValue).toList());
    if (wanted != null) {
      Supplier<@Nullable BitSet> answer =
          join.findKeys(
              keys.stream().map(key -> ((RuntimeFilter.BuildKey) key.build()).column()).toList(),
              wanted.rows());
      steps.add(
          () -> {
            BitSet found = answer.get();
            if (found != null) {
              partitions.keepOnly(wanted.partitions(), found);
            }
          });
    }
  }

  private void askForBound(RuntimeFilter.BuildBound join, Expression value) {
    Supplier<@Nullable Object> answer = join.lookups().findExtreme(join.bound());
    Compare.Operator operator =
        join.bound().buildIsLess()
            ? Compare.Operator.GREATER_OR_EQUAL
            : Compare.Operator.LESS_OR_EQUAL;
    steps.add(
        () -> {
          Object extreme = answer.get();
          if (extreme != null) {
            Expression bound = new Compare(operator, value, new Literal(extreme, value.type()));
            partitions.apply(bound);
            bounds.add(bound);
          }
        });
  }

  private Expression probeValue(RuntimeFilter filter) {
    return filter.keyOver(new ColumnRef(filter.column(), types.get(filter.column())));
  }
}
