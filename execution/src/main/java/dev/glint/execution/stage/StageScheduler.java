package dev.glint.execution.stage;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.TaskMemory;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.CriticalPath;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.core.task.WorkMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages that a pipeline waits for. Those whose inputs are ready run side by side: one on
 * the caller's thread, and the others in the background.
 *
 * <p>The outcome is that of running the stages one at a time, inputs from left to right. A failure
 * counts only once the stages before it have finished, and not at all if a {@link Decision} drops
 * its stage.
 */
public final class StageScheduler {

  /** Hears of the number of finished stages, and of all that are expected. */
  @FunctionalInterface
  public interface Progress {
    void update(int finished, int total);
  }

  private final List<GraphNode> goals;
  private final Executor background;
  private final int maxRunning;
  private final @Nullable Progress progress;
  private final Cancellation cancellation = new Cancellation();
  private final Map<Stage<?>, Cancellation> running = new HashMap<>();
  private final @Nullable WorkMeter meter = Cancellation.currentMeter();
  private int finished;
  private int reported = -1;
  private @Nullable Throwable failure;

  private StageScheduler(
      List<GraphNode> goals, Executor background, int maxRunning, @Nullable Progress progress) {
    this.background = background;
    this.goals = goals;
    this.maxRunning = maxRunning;
    this.progress = progress;
  }

  /** On return, normal or not, no stage is running. The caller's cancellation covers them all. */
  public static void runInputsOf(
      Pipeline pipeline, Executor background, int maxRunning, @Nullable Progress progress) {
    new StageScheduler(pipeline.inputs, background, maxRunning, progress).run();
  }

  private void run() {
    try (Cancellation.Binding ignored = cancellation.follow(Cancellation.current())) {
      notePlannedNodes();
      for (Stage<?> stage = awaitStage(); stage != null; stage = awaitStage()) {
        runFrom(stage);
      }
      measureAfter(goals, null);
    } finally {
      stop();
    }
  }

  /** A stage for the caller to run; null once all have finished. */
  private synchronized @Nullable Stage<?> awaitStage() {
    while (true) {
      Stage<?> stage = startReadyStages();
      if (failure != null) {
        throw Unchecked.rethrow(failure);
      } else if (stage != null || running.isEmpty()) {
        return stage;
      }
      try (TaskMemory.Blocked ignored = Task.blockCurrent()) {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("its thread was interrupted");
      }
    }
  }

  /** Runs a stage, and then others for as long as one is ready. */
  private void runFrom(Stage<?> first) {
    for (Stage<?> stage = first; stage != null; ) {
      Throwable thrown = null;
      Cancellation own = cancellationOf(stage);
      try (Cancellation.Binding link = own.follow(cancellation);
          Cancellation.Binding bound = own.bind()) {
        own.check();
        measureAfter(stage.inputs(), stage.path);
        stage.run();
        noteEnd(stage);
      } catch (Throwable e) {
        thrown = e;
      }
      stage = finish(stage, thrown);
    }
  }

  private synchronized Cancellation cancellationOf(Stage<?> stage) {
    return requireNonNull(running.get(stage));
  }

  /** Notes a stage's outcome, and gives its thread the next stage, if one is ready. */
  private synchronized @Nullable Stage<?> finish(Stage<?> stage, @Nullable Throwable thrown) {
    running.remove(stage);
    if (thrown == null) {
      stage.state = GraphNode.State.FINISHED;
      finished++;
    } else {
      stage.fail(thrown);
    }
    if (Thread.currentThread().isInterrupted()) {
      cancellation.cancel("its thread was interrupted");
    }
    Stage<?> next = startReadyStages();
    if (next == null) {
      notifyAll();
    }
    return next;
  }

  /**
   * Gives the first ready stage to the calling thread, and another thread to each of the others.
   */
  private @Nullable Stage<?> startReadyStages() {
    Stage<?> first = claim();
    if (progress != null && reported < finished) {
      reported = finished;
      progress.update(finished, finished + expectedStages().size());
    }
    for (Stage<?> other = first == null ? null : claim(); other != null; other = claim()) {
      Stage<?> stage = other;
      try {
        background.execute(() -> runFrom(stage));
      } catch (OutOfMemoryError noThread) {
        running.remove(stage);
        stage.state = GraphNode.State.WAITING;
        break;
      }
    }
    return first;
  }

  /** Makes the decisions that are due, and marks the first ready stage as running. */
  private @Nullable Stage<?> claim() {
    while (failure == null && running.size() < maxRunning) {
      GraphNode node = firstReady();
      if (node instanceof Stage<?> stage) {
        stage.state = GraphNode.State.RUNNING;
        running.put(stage, new Cancellation());
        return stage;
      } else if (node instanceof Decision decision) {
        advance(decision);
      } else {
        break;
      }
    }
    return null;
  }

  private void advance(Decision decision) {
    measureAfter(decision.inputs(), decision.path);
    if (decision.isMade()) {
      noteEnd(decision);
      decision.state = GraphNode.State.FINISHED;
      return;
    }
    try {
      decision.make();
      noteEnd(decision);
      notePlannedNodes();
    } catch (Throwable e) {
      decision.fail(e);
    }
    if (!running.isEmpty()) {
      Set<Stage<?>> needed = expectedStages();
      running.forEach(
          (stage, own) -> {
            if (!needed.contains(stage)) {
              own.cancel("its result is not needed");
            }
          });
    }
  }

  /** For a profile: this thread goes on from finished nodes, whichever threads ran them. */
  private void measureAfter(List<GraphNode> inputs, @Nullable CriticalPath planned) {
    if (meter != null) {
      CriticalPath start = planned == null ? meter.path() : planned;
      for (GraphNode input : inputs) {
        start = start.orLonger(input.path);
      }
      meter.resume(start, WorkMeter.BETWEEN_STAGES);
    }
  }

  private void noteEnd(GraphNode node) {
    if (meter != null) {
      node.path = meter.path();
    }
  }

  /** For a profile: the nodes that are new could not have started before now. */
  private void notePlannedNodes() {
    if (meter != null) {
      CriticalPath now = meter.path();
      for (Walk walk = new Walk(goals); walk.hasNext(); ) {
        GraphNode node = walk.next();
        if (node.path == null) {
          node.path = now;
        }
      }
    }
  }

  /** Looks no further than a failed node, which fails the run if nothing before it is running. */
  private @Nullable GraphNode firstReady() {
    boolean earlierIsRunning = false;
    for (Walk walk = new Walk(goals); walk.hasNext(); ) {
      GraphNode node = walk.next();
      if (node.state == GraphNode.State.FAILED) {
        if (!earlierIsRunning) {
          end(requireNonNull(node.failure));
        }
        return null;
      } else if (node.state == GraphNode.State.RUNNING) {
        earlierIsRunning = true;
      } else if (node.isReady()) {
        return node;
      }
    }
    return null;
  }

  private Set<Stage<?>> expectedStages() {
    Set<Stage<?>> stages = new HashSet<>();
    for (Walk walk = new Walk(goals); walk.hasNext(); ) {
      if (walk.next() instanceof Stage<?> stage) {
        stages.add(stage);
      }
    }
    return stages;
  }

  /** Cancels the running stages, and lets no other start. */
  private void end(Throwable cause) {
    failure = cause;
    cancellation.cancel("its query has ended");
  }

  private synchronized void stop() {
    if (running.isEmpty()) {
      return;
    }
    end(new CancellationException("its query has ended"));
    boolean interrupted = Thread.interrupted();
    while (!running.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The nodes that have not finished, depth first and from left to right. */
  private static final class Walk extends Lookahead<GraphNode> {
    private final Deque<Iterator<GraphNode>> path = new ArrayDeque<>();
    private final Set<GraphNode> seen = new HashSet<>();

    Walk(List<GraphNode> roots) {
      path.push(roots.iterator());
    }

    @Override
    protected boolean advance() {
      while (!path.isEmpty()) {
        if (!path.element().hasNext()) {
          path.pop();
          continue;
        }
        GraphNode node = path.element().next();
        if (node.state != GraphNode.State.FINISHED && seen.add(node)) {
          path.push(node.expectedInputs().iterator());
          return found(node);
        }
      }
      return false;
    }
  }
}
