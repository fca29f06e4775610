package dev.glint.core.keyed;

import dev.glint.core.lineage.Determinism;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Block;
import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A node that works on the keys of several inputs at once. Each input is either a shuffle, or a
 * parent that is already partitioned as needed.
 */
public final class KeyedNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  /** Makes a partition from the blocks of each input. */
  public interface Operator<T> extends Serializable {
    Iterator<T> apply(List<Iterator<Block>> inputs, Task task) throws Exception;
  }

  /** The inputs of a node, in order. */
  public static final class Inputs {
    private final List<Node<?>> parents = new ArrayList<>();
    private final List<Shuffle<?>> shuffles = new ArrayList<>();
    private final List<Boolean> shuffled = new ArrayList<>();

    public void add(Node<?> partitioned) {
      parents.add(partitioned);
      shuffled.add(false);
    }

    public void add(Shuffle<?> shuffle) {
      shuffles.add(shuffle);
      shuffled.add(true);
    }
  }

  private final List<Boolean> shuffled;
  private final int partitions;
  private final Operator<T> operator;

  public KeyedNode(String operation, Inputs inputs, int partitions, Operator<T> operator) {
    super(operation, inputs.parents, inputs.shuffles);
    this.shuffled = inputs.shuffled;
    this.partitions = partitions;
    this.operator = operator;
    // The order of the keys depends on whether memory runs short.
    weakenTo(Determinism.UNORDERED);
  }

  @Override
  protected int countPartitions() {
    return partitions;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws Exception {
    List<Iterator<Block>> inputs = new ArrayList<>();
    int shuffle = 0;
    int parent = 0;
    for (boolean fromShuffle : shuffled) {
      inputs.add(
          fromShuffle
              ? readShuffle(shuffle++, partition, task)
              : new PairBlocks(parent(parent++).iterator(partition, task), task));
    }
    return task.own(operator).apply(inputs, task);
  }
}
