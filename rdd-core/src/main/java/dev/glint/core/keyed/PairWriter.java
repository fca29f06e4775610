package dev.glint.core.keyed;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import java.util.Iterator;

/** Sends each pair, as it is, to the reducer of its key. */
public record PairWriter<P>(Routing routing) implements Shuffle.Writer<P> {
  @Override
  public void write(Iterator<P> pairs, Shuffle.Sink sink, Task task) {
    Tuples tuples = task.codec().tuples();
    ReducerBuffers buffers = new ReducerBuffers(task, routing.reducers(), sink);
    pairs.forEachRemaining(
        pair -> {
          Object key = tuples.key(pair);
          Object value = tuples.value(pair);
          int reducer = routing.reducerOf(key);
          // The digest must be equal when a task is run again. So it leaves out batches, whose rows
          // may be cut differently, and hash codes that could be those of object identity.
          if (!(value instanceof SizedValue)) {
            sink.noteKey(key instanceof Number || key instanceof String ? key.hashCode() : reducer);
          }
          buffers.add(reducer, key, value);
        });
    buffers.flush();
  }
}
