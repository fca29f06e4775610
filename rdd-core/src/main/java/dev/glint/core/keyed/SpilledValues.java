package dev.glint.core.keyed;

import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Lookahead;
import java.lang.ref.Reference;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;

/** The values of a group that is too large for memory, read from disk each time it is iterated. */
final class SpilledValues<T> extends AbstractCollection<T> implements SizedValue {
  private static final long serialVersionUID = 1;

  private final transient BlockFile file;
  private final long count;
  private final transient SerializationContext codec;

  SpilledValues(BlockFile file, long count, SerializationContext codec) {
    this.file = file;
    this.count = count;
    this.codec = codec;
  }

  @Override
  public Iterator<T> iterator() {
    Iterator<Block> blocks = file.read();
    BlockDecoder decoder = new BlockDecoder(codec);
    return new Lookahead<>() {
      @Override
      @SuppressWarnings("unchecked") // The file holds values of this type.
      protected boolean advance() {
        while (!decoder.nextEntry()) {
          Cancellation job = Cancellation.current();
          if (job != null) {
            job.check();
          }
          try {
            if (!blocks.hasNext()) {
              return false;
            }
            decoder.open(blocks.next());
          } finally {
            // The file is deleted once the collection is unreachable, so iterators refer to it.
            Reference.reachabilityFence(SpilledValues.this);
          }
        }
        return found((T) decoder.read());
      }
    };
  }

  @Override
  public int size() {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  @Override
  public long sizeInBytes() {
    return 256;
  }

  private Object writeReplace() {
    return new ArrayList<>(this);
  }
}
