package dev.glint.core.keyed;

import dev.glint.algorithms.XorShift;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.task.Task;
import java.util.Iterator;

/** Deals elements out to the reducers in turn. Each map task starts at a reducer of its own. */
public record RoundRobinWriter<T>(int reducers) implements Shuffle.Writer<T> {
  @Override
  public void write(Iterator<T> elements, Shuffle.Sink sink, Task task) {
    ReducerBuffers buffers = new ReducerBuffers(task, reducers, sink);
    int reducer = (new XorShift(task.partition()).nextInt(reducers) + 1) % reducers;
    while (elements.hasNext()) {
      buffers.add(reducer, elements.next());
      reducer = reducer + 1 == reducers ? 0 : reducer + 1;
    }
    buffers.flush();
  }

  @Override
  public Shuffle.Dealing dealing() {
    return Shuffle.Dealing.IN_TURN;
  }
}
