package dev.glint.core.keyed;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import java.util.Iterator;

/** Sends each pair, as it is, to the reducer of its key. */
public record PairWriter<P>(Routing routing) implements Shuffle.Writer<P> {
  @Override
  public void write(Iterator<P> pairs, Shuffle.Sink sink, Task task) {
    Tuples tuples = task.codec().tuples();
    ReducerBuffers buffers = new ReducerBuffers(task, routing.reducers(), sink);
    while (pairs.hasNext()) {
      P pair = pairs.next();
      Object key = tuples.key(pair);
      buffers.add(routing.reducerOf(key), key, tuples.value(pair));
    }
    buffers.flush();
  }

  @Override
  public Shuffle.Dealing dealing() {
    return Shuffle.Dealing.BY_KEY;
  }
}
