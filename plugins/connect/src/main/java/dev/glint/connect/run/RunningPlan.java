package dev.glint.connect.run;

import dev.glint.connect.session.ClientSession;
import dev.glint.core.task.Cancellation;
import dev.glint.error.ConnectErrors;
import dev.glint.error.SessionErrors;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.GetStatusResponse.OperationStatus.OperationState;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a plan: the queue between the thread that makes its responses and the call that
 * takes them. The maker waits while the client lags. If the execution is reattachable, it outlives
 * a broken call, and responses are kept until the client releases them.
 */
public final class RunningPlan {
  private static final long MAX_UNSENT_BYTES = 8 << 20;

  /** More than gRPC's windows let be on the way when a connection breaks. */
  private static final long MAX_KEPT_BYTES = 64 << 20;

  private final String id;
  private final ClientSession session;
  private final List<String> tags;
  private final boolean reattachable;
  private final Consumer<RunningPlan> whenReleased;
  private final Cancellation cancellation = new Cancellation();
  private final Deque<ExecutePlanResponse> unsent = new ArrayDeque<>();
  private final Deque<ExecutePlanResponse> kept = new ArrayDeque<>();
  private long unsentBytes;
  private long keptBytes;
  private long responses;

  /** The last response that can no longer be sent again; empty if there is none. */
  private String lastDropped = "";

  private @Nullable ResponseStream stream;
  private long detachedAt = System.nanoTime();
  private boolean finished;
  private @Nullable Throwable failure;

  RunningPlan(
      String id,
      ClientSession session,
      List<String> tags,
      boolean reattachable,
      Consumer<RunningPlan> whenReleased) {
    this.id = id;
    this.session = session;
    this.tags = tags;
    this.reattachable = reattachable;
    this.whenReleased = whenReleased;
  }

  public String id() {
    return id;
  }

  public List<String> tags() {
    return tags;
  }

  /** Does the work on this thread. Its failure goes to the client. */
  public void run(Runnable work) {
    Throwable thrown = null;
    try (Cancellation.Binding ignored = cancellation.bind()) {
      cancellation.check();
      work.run();
      if (reattachable) {
        add(
            ExecutePlanResponse.newBuilder()
                .setResultComplete(ExecutePlanResponse.ResultComplete.getDefaultInstance()));
      }
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    synchronized (this) {
      finished = true;
      failure = thrown;
    }
    drain();
  }

  /** Adds a response, once the client has taken most of those before it. */
  void emit(ExecutePlanResponse.Builder response) {
    awaitRoom();
    add(response);
    drain();
  }

  private synchronized void awaitRoom() {
    while (unsentBytes > MAX_UNSENT_BYTES) {
      cancellation.check();
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw SessionErrors.interrupted();
      }
    }
  }

  private synchronized void add(ExecutePlanResponse.Builder builder) {
    ExecutePlanResponse response =
        builder
            .setSessionId(session.id())
            .setServerSideSessionId(session.serverSideId())
            .setOperationId(id)
            .setResponseId(new UUID(0, ++responses).toString())
            .build();
    unsent.add(response);
    unsentBytes += response.getSerializedSize();
  }

  /** Sends what the call is ready for. */
  public void drain() {
    if (send() && !reattachable) {
      release();
    }
  }

  /** Returns whether the call has been ended. */
  private synchronized boolean send() {
    while (stream != null && !unsent.isEmpty() && stream.isReady()) {
      ExecutePlanResponse response = unsent.remove();
      unsentBytes -= response.getSerializedSize();
      kept.add(response);
      keptBytes += response.getSerializedSize();
      while (!kept.isEmpty() && (!reattachable || keptBytes > MAX_KEPT_BYTES && kept.size() > 1)) {
        dropOldest();
      }
      stream.send(response);
      notifyAll();
    }
    if (stream == null || !finished || !unsent.isEmpty()) {
      return false;
    }
    endStream(failure);
    return true;
  }

  private void endStream(@Nullable Throwable reason) {
    ResponseStream ending = stream;
    stream = null;
    detachedAt = System.nanoTime();
    if (ending != null) {
      ending.end(reason);
    }
  }

  private void dropOldest() {
    ExecutePlanResponse response = kept.remove();
    keptBytes -= response.getSerializedSize();
    lastDropped = response.getResponseId();
  }

  public synchronized void attach(ResponseStream first) {
    stream = first;
  }

  /** Goes on in another call, after the response with the given id, or from the start if empty. */
  public void reattach(ResponseStream next, String lastResponse) {
    synchronized (this) {
      if (!reattachable) {
        throw ConnectErrors.notReattachable();
      } else if (!lastResponse.equals(lastDropped) && !isKept(lastResponse)) {
        throw ConnectErrors.positionNotAvailable(lastResponse);
      }
      while (!kept.isEmpty() && !kept.getLast().getResponseId().equals(lastResponse)) {
        ExecutePlanResponse again = kept.removeLast();
        keptBytes -= again.getSerializedSize();
        unsent.addFirst(again);
        unsentBytes += again.getSerializedSize();
      }
      endStream(ConnectErrors.disconnected());
      stream = next;
    }
    drain();
  }

  private boolean isKept(String response) {
    return kept.stream().anyMatch(candidate -> candidate.getResponseId().equals(response));
  }

  /** Notes that the client has left a call. */
  public void detach(ResponseStream broken) {
    synchronized (this) {
      if (stream != broken) {
        return;
      }
      stream = null;
      detachedAt = System.nanoTime();
    }
    if (!reattachable) {
      release();
    }
  }

  /** Frees the responses up to and including one. */
  public synchronized void releaseUntil(String response) {
    if (isKept(response)) {
      while (!lastDropped.equals(response)) {
        dropOldest();
      }
    }
  }

  /** Stops the work, and frees all responses. */
  public void release() {
    interrupt("its client has left");
    synchronized (this) {
      endStream(ConnectErrors.operationAbandoned(id));
      unsent.clear();
      kept.clear();
    }
    whenReleased.accept(this);
  }

  /** Asks the work to stop, and returns whether it was running. */
  public boolean interrupt(String reason) {
    synchronized (this) {
      if (finished) {
        return false;
      }
    }
    cancellation.cancel(reason);
    synchronized (this) {
      notifyAll();
    }
    return true;
  }

  synchronized boolean hasHadNoClientFor(Duration time) {
    return stream == null && System.nanoTime() - detachedAt >= time.toNanos();
  }

  synchronized OperationState state() {
    if (!finished) {
      return cancellation.isCancelled()
          ? OperationState.OPERATION_STATE_TERMINATING
          : OperationState.OPERATION_STATE_RUNNING;
    } else if (failure == null) {
      return OperationState.OPERATION_STATE_SUCCEEDED;
    }
    return cancellation.isCancelled()
        ? OperationState.OPERATION_STATE_CANCELLED
        : OperationState.OPERATION_STATE_FAILED;
  }
}
