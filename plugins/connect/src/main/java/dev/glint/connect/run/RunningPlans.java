package dev.glint.connect.run;

import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.ClientSessions;
import dev.glint.connect.session.RecentMap;
import dev.glint.error.ConnectErrors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.GetStatusResponse.OperationStatus.OperationState;
import org.jspecify.annotations.Nullable;

/** The executions of one session, by their ids. */
public final class RunningPlans implements AutoCloseable {
  private static final int REMEMBERED = 1000;

  private final ClientSession session;
  private final Map<String, RunningPlan> active = new LinkedHashMap<>();

  /** A client that hears of no such operation sends it again, and a write must not run twice. */
  private final RecentMap<String, OperationState> released = new RecentMap<>(REMEMBERED);

  private boolean closed;

  private RunningPlans(ClientSession session) {
    this.session = session;
  }

  public static RunningPlans of(ClientSession session) {
    return session.part(RunningPlans.class, () -> new RunningPlans(session));
  }

  public synchronized RunningPlan add(ExecutePlanRequest request) {
    String id =
        request.hasOperationId()
            ? ClientSessions.checkHandle(request.getOperationId())
            : UUID.randomUUID().toString();
    if (closed) {
      throw ConnectErrors.sessionClosed(session.id());
    } else if (active.containsKey(id) || released.containsKey(id)) {
      throw ConnectErrors.operationExists(id);
    }
    boolean reattachable =
        request.getRequestOptionsList().stream()
            .anyMatch(option -> option.getReattachOptions().getReattachable());
    RunningPlan plan =
        new RunningPlan(id, session, request.getTagsList(), reattachable, this::remove);
    active.put(id, plan);
    return plan;
  }

  public synchronized @Nullable RunningPlan find(String id) {
    return active.get(id);
  }

  public synchronized RunningPlan get(String id) {
    RunningPlan plan = active.get(id);
    if (plan == null) {
      throw released.containsKey(id)
          ? ConnectErrors.operationAbandoned(id)
          : ConnectErrors.operationNotFound(id);
    }
    return plan;
  }

  /** Interrupts those that are chosen and still run, and gives their ids. */
  public List<String> interrupt(Predicate<RunningPlan> chosen) {
    List<String> ids = new ArrayList<>();
    for (RunningPlan plan : all()) {
      if (chosen.test(plan) && plan.interrupt("its client has interrupted it")) {
        ids.add(plan.id());
      }
    }
    return ids;
  }

  /** The states of the executions that are running or remembered. */
  public Map<String, OperationState> states() {
    List<RunningPlan> plans = all();
    Map<String, OperationState> states;
    synchronized (this) {
      states = new LinkedHashMap<>(released);
    }
    plans.forEach(plan -> states.put(plan.id(), plan.state()));
    return states;
  }

  public void releaseAbandoned(Duration timeout) {
    all().stream().filter(plan -> plan.hasHadNoClientFor(timeout)).forEach(RunningPlan::release);
  }

  private void remove(RunningPlan plan) {
    OperationState state = plan.state();
    synchronized (this) {
      active.remove(plan.id());
      released.put(
          plan.id(),
          state == OperationState.OPERATION_STATE_TERMINATING
              ? OperationState.OPERATION_STATE_CANCELLED
              : state);
    }
  }

  private synchronized List<RunningPlan> all() {
    return List.copyOf(active.values());
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    all().forEach(RunningPlan::release);
  }
}
