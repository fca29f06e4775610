package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The pairs of a sequence of blocks whose entries are a key and a value. */
public final class BlockPairs<P> implements Iterator<P> {
  private final Task task;
  private final Iterator<Block> blocks;
  private final BlockDecoder decoder;
  private final Tuples tuples;

  public BlockPairs(Iterator<Block> blocks, Task task) {
    this.task = task;
    this.blocks = blocks;
    this.decoder = new BlockDecoder(task.codec());
    this.tuples = task.codec().tuples();
  }

  @Override
  public boolean hasNext() {
    while (!decoder.hasNextEntry() && blocks.hasNext()) {
      decoder.open(blocks.next());
    }
    return decoder.hasNextEntry();
  }

  @Override
  @SuppressWarnings("unchecked") // P is the pair type.
  public P next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    task.checkCancelled();
    decoder.nextEntry();
    return (P) tuples.pair(decoder.read(), decoder.read());
  }
}
