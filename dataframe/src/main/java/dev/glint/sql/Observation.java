package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.session.run.Observe;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Receives aggregates of the rows that pass one point of a query, so that they need no second read
 * of the input.
 *
 * <pre>{@code
 * Observation seen = new Observation();
 * orders.observe(seen, count("*").as("rows"), max("total").as("largest")).write().parquet("out");
 * long rows = (Long) seen.getAsJava().get("rows");
 * }</pre>
 *
 * It serves one call of {@link Dataset#observe}, and keeps the values of the first action. Any
 * thread may read it.
 */
public final class Observation {
  private final String name;
  private @Nullable Dataset<Row> query;
  private volatile @Nullable Row values;

  /** An observation with a random name. */
  public Observation() {
    this(UUID.randomUUID().toString());
  }

  /** An observation with a name, which plans show. */
  public Observation(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("The name of an observation cannot be empty.");
    }
    this.name = name;
  }

  /** The name that plans show. */
  public String name() {
    return name;
  }

  /**
   * The aggregates by their names, in their order. If no action has computed them yet, this call
   * does.
   *
   * @throws IllegalStateException if this was never given to {@link Dataset#observe}
   */
  public Map<String, @Nullable Object> getAsJava() {
    Row row = values != null ? values : keep(query().first());
    String[] names = requireNonNull(row.schema()).fieldNames();
    Map<String, @Nullable Object> byName = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      byName.put(names[i], row.get(i));
    }
    return Collections.unmodifiableMap(byName);
  }

  /** The same as {@link #getAsJava}. */
  public Map<String, @Nullable Object> get() {
    return getAsJava();
  }

  /** The same rows, which this observes as they pass. */
  synchronized <T> Dataset<T> attach(Dataset<T> input, Function<Dataset<T>, Dataset<Row>> measure) {
    if (query != null) {
      throw new IllegalArgumentException(
          "The observation " + name + " is in use. Make one for each call of observe().");
    }
    query = measure.apply(input);
    LogicalPlan plan = input.query().plan();
    Operation observe =
        new Observe(
            name,
            () -> values == null,
            kept -> {
              LogicalPlan rows = new LogicalPlan.Extension(kept, List.of(), plan.output());
              keep(measure.apply(input.computedBy(rows)).first());
            });
    return input.computedBy(new LogicalPlan.Extension(observe, List.of(plan), plan.output()));
  }

  private synchronized Dataset<Row> query() {
    if (query == null) {
      throw new IllegalStateException("Give the observation to Dataset.observe() first.");
    }
    return query;
  }

  private synchronized Row keep(Row computed) {
    if (values == null) {
      values = computed;
    }
    return values;
  }
}
