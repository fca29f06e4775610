package dev.glint.execution.stage;

import dev.glint.core.task.CriticalPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a stage graph. Once it is scheduled, only its {@link StageScheduler} changes it. */
public abstract sealed class GraphNode permits Stage, Decision {
  enum State {
    WAITING,
    RUNNING,
    FINISHED,
    FAILED
  }

  State state = State.WAITING;
  @Nullable Throwable failure;

  /** In a profiled query: the path up to where the node was planned, and later to its end. */
  @Nullable CriticalPath path;

  GraphNode() {}

  /** What must finish before this node can. */
  abstract List<GraphNode> inputs();

  /** The inputs, and then what will probably become one. */
  abstract List<GraphNode> expectedInputs();

  final boolean isReady() {
    for (GraphNode input : inputs()) {
      if (input.state != State.FINISHED) {
        return false;
      }
    }
    return true;
  }

  final void fail(Throwable cause) {
    state = State.FAILED;
    failure = cause;
  }
}
