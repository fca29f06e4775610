package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.util.Iterator;

/** The pairs of some blocks, sorted by key. */
public final class SortedPairs<P> extends Lookahead<P> {
  private final Tuples tuples;
  private final EntrySorter sorter;
  private final SortedEntries entries;

  public SortedPairs(Iterator<Block> blocks, KeyOrder order, Task task) {
    tuples = task.codec().tuples();
    sorter = new EntrySorter(order, task);
    sorter.addAll(blocks);
    entries = sorter.sorted();
  }

  @Override
  @SuppressWarnings("unchecked") // P is the pair type.
  protected boolean advance() {
    if (entries.next()) {
      return found((P) tuples.pair(entries.key(), entries.value()));
    }
    sorter.close();
    return false;
  }
}
