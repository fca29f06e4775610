package dev.glint.cluster;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * The channel from tasks to the driver: a Spark accumulator, whose driver side hands on each report
 * as it is merged. Spark merges a task's accumulators before it announces the task's result.
 */
final class Reports extends AccumulatorV2<Report, List<Report>> {
  private static final long serialVersionUID = 1;

  private final List<Report> reports = new CopyOnWriteArrayList<>();
  private final transient @Nullable Consumer<Report> receiver;

  Reports(@Nullable Consumer<Report> receiver) {
    this.receiver = receiver;
  }

  @Override
  public boolean isZero() {
    return reports.isEmpty();
  }

  @Override
  public Reports copy() {
    Reports copy = new Reports(null);
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    reports.clear();
  }

  @Override
  public void add(Report report) {
    if (receiver == null) {
      reports.add(report);
    } else {
      receiver.accept(report);
    }
  }

  @Override
  public void merge(AccumulatorV2<Report, List<Report>> other) {
    other.value().forEach(this::add);
  }

  @Override
  public List<Report> value() {
    return reports;
  }
}
