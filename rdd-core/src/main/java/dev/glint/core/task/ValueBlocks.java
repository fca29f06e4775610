package dev.glint.core.task;

import dev.glint.core.memory.SizeSampler;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.serial.SerializationContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Packs values into blocks. It takes from its source only the values of the block asked for. */
public final class ValueBlocks implements Iterator<Block> {
  private final Iterator<?> values;
  private final boolean asObjects;
  private final int blockSize;
  private final BlockEncoder encoder;
  private final SizeSampler sizes = new SizeSampler();

  /**
   * @param asObjects whether the blocks hold the values themselves, rather than their bytes
   */
  public ValueBlocks(Task task, Iterator<?> values, boolean asObjects) {
    this(task, task.codec(), values, asObjects);
  }

  public ValueBlocks(Task task, SerializationContext codec, Iterator<?> values, boolean asObjects) {
    this.values = values;
    this.asObjects = asObjects;
    this.blockSize = task.environment().blockSize(1);
    this.encoder = new BlockEncoder(codec, BlockEncoder.Sharing.SIZED_VALUES);
  }

  @Override
  public boolean hasNext() {
    return values.hasNext();
  }

  @Override
  public Block next() {
    if (!asObjects) {
      do {
        encoder.add(values.next());
      } while (encoder.size() < blockSize && values.hasNext());
      return encoder.finish();
    }
    List<Object> objects = new ArrayList<>();
    long size = 0;
    do {
      Object value = values.next();
      objects.add(value);
      size += sizes.sizeOf(value);
    } while (size + 4L * objects.size() < blockSize && values.hasNext());
    return Block.ofObjects(objects.toArray(), size);
  }
}
