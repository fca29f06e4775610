package dev.glint.core.keyed;

import dev.glint.core.keyed.BoundedCombiner.Input;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import java.util.Iterator;

/**
 * Combines the values of each key before sending them to its reducer. When memory is short it sends
 * what it has and starts afresh, since the reducer merges results anyway.
 */
public record CombiningWriter<P>(Routing routing, Combiner combiner) implements Shuffle.Writer<P> {
  private static final long SEED = 0x243f6a8885a308d3L;

  @Override
  public void write(Iterator<P> pairs, Shuffle.Sink sink, Task task) {
    Tuples tuples = task.codec().tuples();
    ReducerBuffers buffers = new ReducerBuffers(task, routing.reducers(), sink);
    BoundedCombiner combined =
        new BoundedCombiner(combiner, Input.VALUES, SEED, task, table -> send(table, buffers));
    pairs.forEachRemaining(
        pair -> sink.noteKey(combined.add(tuples.key(pair), tuples.value(pair))));
    combined.flush();
    buffers.flush();
  }

  private void send(CombineTable table, ReducerBuffers buffers) {
    for (int slot = 0; slot < table.capacity(); slot++) {
      if (table.isUsed(slot)) {
        Object key = table.key(slot);
        buffers.add(routing.reducerOf(key), key, table.result(slot));
      }
    }
  }
}
