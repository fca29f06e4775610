package dev.glint.connect.session;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.functions.declare.Declaration;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.state.SessionState;
import dev.glint.types.Semantics;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The relations that a session has resolved. A client sends its whole plan with each call, and with
 * this only the new steps are resolved, as those of a Dataset are. It also gives a persisted
 * DataFrame the same plan each time, by which the engine finds its rows.
 */
public final class PlanCache implements AutoCloseable {
  /** For the messages that are held, each with its inputs. */
  private static final long MAX_BYTES = 64 << 20;

  private static final int MAX_STEPS = 1000;

  /** What a step was resolved under. */
  public record Version(
      Semantics semantics, Map<String, Declaration> functions, long variables, long catalog) {}

  /** A step may hold any amount of local rows, so it gives way when the heap is short. */
  private record Entry(SoftReference<PlanStep> step, long bytes, Version version) {}

  private final SessionState state;
  private final AtomicLong catalogVersion;
  private final Map<Long, Entry> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final List<PlanStep> persisted = new ArrayList<>();
  private long bytes;

  PlanCache(SessionState state, AtomicLong catalogVersion) {
    this.state = state;
    this.catalogVersion = catalogVersion;
  }

  public Version version() {
    return new Version(
        state.semantics(),
        Map.copyOf(state.functions()),
        state.variables().version(),
        catalogVersion.get());
  }

  /** Makes every session look its names up again. Call it after the change. */
  public void catalogChanged() {
    catalogVersion.incrementAndGet();
  }

  /** The step that was made of an equal message, if it still holds. */
  public synchronized @Nullable PlanStep find(
      org.apache.spark.connect.proto.Relation message, Version now) {
    for (PlanStep step : persisted) {
      if (isSame(step, message) && isCached(step)) {
        return step;
      }
    }
    Entry entry = recent.get(message.getCommon().getPlanId());
    PlanStep step = entry == null ? null : entry.step().get();
    if (entry == null || step == null) {
      return null;
    }
    Version then = entry.version();
    boolean holds =
        then.semantics().equals(now.semantics())
            && then.functions().equals(now.functions())
            && then.variables() == now.variables()
            && (then.catalog() == now.catalog() || !step.readsNames());
    return holds && isSame(step, message) ? step : null;
  }

  public synchronized void add(PlanStep step, Version version) {
    if (step.planId() == null || step.query() == null) {
      return;
    }
    Entry entry = new Entry(new SoftReference<>(step), step.message().getSerializedSize(), version);
    Entry replaced = recent.put(step.planId(), entry);
    bytes += entry.bytes() - (replaced == null ? 0 : replaced.bytes());
    Iterator<Entry> oldest = recent.values().iterator();
    while (bytes > MAX_BYTES || recent.size() > MAX_STEPS) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
  }

  /** Holds on to a step for as long as the engine caches its rows. */
  public synchronized void pin(PlanStep step) {
    persisted.removeIf(other -> other == step || !isCached(other));
    persisted.add(step);
  }

  /** Lets go of what may keep a query's rows reachable. */
  synchronized void forget(ResolvedQuery query) {
    IdentityHashMap<PlanStep, Boolean> reads = new IdentityHashMap<>();
    for (Iterator<Entry> entries = recent.values().iterator(); entries.hasNext(); ) {
      Entry entry = entries.next();
      PlanStep step = entry.step().get();
      if (step == null || reads(step, query, reads)) {
        bytes -= entry.bytes();
        entries.remove();
      }
    }
  }

  private static boolean reads(
      PlanStep step, ResolvedQuery query, IdentityHashMap<PlanStep, Boolean> known) {
    Boolean reads = known.get(step);
    if (reads == null) {
      reads =
          step.query() == query
              || step.inputs().stream().anyMatch(input -> reads(input, query, known));
      known.put(step, reads);
    }
    return reads;
  }

  private boolean isCached(PlanStep step) {
    return !state.shared().caches().level(requireNonNull(step.query())).equals(StorageLevel.NONE);
  }

  /** Ids alone do not tell, since two processes may share a session. */
  private static boolean isSame(PlanStep step, org.apache.spark.connect.proto.Relation message) {
    return step.message().getCommon().getPlanId() == message.getCommon().getPlanId()
        && step.message().equals(message);
  }

  /** Frees the rows that the session has persisted. */
  @Override
  public synchronized void close() {
    persisted.forEach(step -> state.shared().caches().remove(requireNonNull(step.query())));
    persisted.clear();
    recent.clear();
    bytes = 0;
  }
}
