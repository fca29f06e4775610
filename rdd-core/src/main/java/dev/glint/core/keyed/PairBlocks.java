package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.util.Iterator;

/** Packs pairs that need no shuffle into blocks, for the operators that work on blocks. */
public final class PairBlocks extends Lookahead<Block> {
  private final Iterator<?> pairs;
  private final Tuples tuples;
  private final BlockEncoder encoder;
  private final int blockSize;

  public PairBlocks(Iterator<?> pairs, Task task) {
    this.pairs = pairs;
    this.tuples = task.codec().tuples();
    this.encoder = new BlockEncoder(task.codec(), BlockEncoder.Sharing.OBJECTS);
    this.blockSize = task.environment().blockSize(1);
  }

  @Override
  protected boolean advance() {
    while (encoder.size() < blockSize && pairs.hasNext()) {
      Object pair = pairs.next();
      encoder.add(tuples.key(pair), tuples.value(pair));
    }
    return !encoder.isEmpty() && found(encoder.finish());
  }
}
