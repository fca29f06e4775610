package dev.glint.core.task;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.SerializationContext;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The values of a sequence of blocks whose entries are single values. */
public final class BlockValues<T> implements Iterator<T> {
  private final Task task;
  private final Iterator<Block> blocks;
  private final BlockDecoder decoder;
  private @Nullable Object @Nullable [] objects;
  private int index;
  private int count;

  public BlockValues(Task task, Iterator<Block> blocks) {
    this(task, blocks, task.codec());
  }

  public BlockValues(Task task, Iterator<Block> blocks, SerializationContext codec) {
    this.task = task;
    this.blocks = blocks;
    this.decoder = new BlockDecoder(codec);
  }

  @Override
  public boolean hasNext() {
    while (index == count && blocks.hasNext()) {
      Block block = blocks.next();
      objects = block.holdsObjects() ? block.references() : null;
      decoder.open(block);
      index = 0;
      count = block.count();
    }
    return index < count;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Elements may be null.
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    task.checkCancelled();
    index++;
    if (objects != null) {
      return (T) objects[index - 1];
    }
    decoder.nextEntry();
    return (T) decoder.read();
  }
}
