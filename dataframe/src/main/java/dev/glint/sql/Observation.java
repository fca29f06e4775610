package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.session.run.Observe;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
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
  private boolean servesListeners;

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

  /** One that is computed by every action that a listener hears of. */
  static Observation forListeners(String name) {
    Observation observation = new Observation(name);
    observation.servesListeners = true;
    return observation;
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
    ExecutionListenerManager listeners = input.sparkSession().listenerManager();
    Receiver receiver =
        new Receiver(
            kept ->
                measure.apply(
                    input.computedBy(new LogicalPlan.Extension(kept, List.of(), plan.output()))));
    Operation observe =
        new Observe(
            name, () -> listeners.hasListeners() || (!servesListeners && values == null), receiver);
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

  /** Aggregates the rows that an action has kept at the observed point. */
  final class Receiver implements Consumer<Operation> {
    private final Function<Operation, Dataset<Row>> measure;
    private volatile @Nullable Row latest;

    private Receiver(Function<Operation, Dataset<Row>> measure) {
      this.measure = measure;
    }

    @Override
    public void accept(Operation kept) {
      Row row = ExecutionListenerManager.unreported(() -> measure.apply(kept).first());
      latest = row;
      keep(row);
    }

    Optional<Row> latest() {
      return Optional.ofNullable(latest);
    }
  }
}
