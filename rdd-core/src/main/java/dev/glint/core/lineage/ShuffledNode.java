package dev.glint.core.lineage;

import dev.glint.core.serial.Block;
import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** The reducing side of one shuffle. */
public final class ShuffledNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  /** Turns a reducer's blocks into its elements. */
  public interface Reader<T> extends Serializable {
    Iterator<T> read(Iterator<Block> blocks, Task task) throws Exception;
  }

  private final int reducers;
  private final Reader<T> reader;

  public ShuffledNode(String operation, Shuffle<?> shuffle, Reader<T> reader) {
    super(operation, List.of(), List.of(shuffle));
    this.reducers = shuffle.reducers();
    this.reader = reader;
  }

  @Override
  protected int countPartitions() {
    return reducers;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws Exception {
    return task.own(reader).read(readShuffle(0, partition, task), task);
  }
}
