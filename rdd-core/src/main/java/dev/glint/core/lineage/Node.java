package dev.glint.core.lineage;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.serial.Block;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.jit.OutOfLine;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One step of a lineage: how many partitions it has, what it depends on, and how to compute a
 * partition. Serializing a node takes along its narrow ancestors, and stops at shuffles.
 */
public abstract class Node<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final AtomicInteger IDS = new AtomicInteger();

  private final int id = IDS.getAndIncrement();
  private final String operation;
  private final List<Node<?>> parents;
  private final int[] shuffleIds;
  private transient volatile List<Shuffle<?>> shuffles;
  private volatile Determinism determinism;
  private volatile int partitionCount = -1;
  private volatile Caching caching = Caching.NONE;
  private volatile @Nullable String name;
  private volatile @Nullable Node<T> checkpoint;
  private transient volatile @Nullable StorageSettings storage;

  /**
   * @param operation the call that made this node, for people to read
   * @param parents the nodes that a task of this node computes on its way
   * @param shuffles the shuffles that must have run before it
   */
  protected Node(String operation, List<? extends Node<?>> parents, List<Shuffle<?>> shuffles) {
    this.operation = operation;
    this.parents = new ArrayList<>(parents);
    this.shuffles = shuffles;
    this.shuffleIds = new int[shuffles.size()];
    Determinism inherited = Determinism.DETERMINATE;
    for (int i = 0; i < shuffleIds.length; i++) {
      shuffleIds[i] = shuffles.get(i).id();
      inherited = inherited.and(shuffles.get(i).determinism());
    }
    for (Node<?> parent : parents) {
      inherited = inherited.and(parent.determinism);
    }
    this.determinism = inherited;
  }

  /** Called once, on the driver, after the parents' counts are known. */
  protected abstract int countPartitions();

  protected abstract Iterator<T> compute(int partition, Task task) throws Exception;

  public final int id() {
    return id;
  }

  public final String operation() {
    return operation;
  }

  public final List<Node<?>> parents() {
    Node<T> saved = checkpoint;
    return saved == null ? parents : List.of(saved);
  }

  /** The shuffles that this node reads. Known only on the driver. */
  public final List<Shuffle<?>> shuffles() {
    return shuffles;
  }

  @SuppressWarnings("unchecked") // A subclass knows what it was built from.
  protected final <P> Node<P> parent(int index) {
    Node<P> parent = (Node<P>) parents.get(index);
    if (parent == null) {
      throw new UncheckedIOException(new IOException("The lineage was cut by a checkpoint"));
    }
    return parent;
  }

  final int parentCount() {
    return parents.size();
  }

  /** Hears that this node has been persisted, unpersisted or checkpointed. */
  void storageChanged() {}

  protected final Iterator<Block> readShuffle(int index, int partition, Task task) {
    return task.storage().readShuffle(task, shuffleIds[index], partition);
  }

  /** Hears that a task will read each partition from {@code from} up to {@code to}. */
  final void willRead(int from, int to, Task task) {
    if (parents.isEmpty() && !caching.isEnabled() && checkpoint == null) {
      for (int shuffle : shuffleIds) {
        task.storage().prefetchShuffle(task, shuffle, from, to);
      }
    }
  }

  public final int partitionCount() {
    if (partitionCount < 0) {
      countAncestors();
    }
    return partitionCount;
  }

  /** A loop, because a lineage may be deeper than the caller's stack. */
  @OutOfLine
  private void countAncestors() {
    Deque<Node<?>> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Node<?> node = pending.peek();
      for (Node<?> parent : node.parents()) {
        if (parent.partitionCount < 0) {
          pending.push(parent);
        }
      }
      if (pending.peek() == node) {
        pending.pop().countOnce();
      }
    }
  }

  private synchronized void countOnce() {
    if (partitionCount < 0) {
      partitionCount = countWithSettings();
    }
  }

  /** The elements of a partition, from the cache or a checkpoint if they are there. */
  @OutOfLine
  public final Iterator<T> iterator(int partition, Task task) {
    Caching level = caching;
    return level.isEnabled()
        ? task.storage().cached(task, id, partition, level, () -> uncached(partition, task))
        : uncached(partition, task);
  }

  private Iterator<T> uncached(int partition, Task task) {
    try {
      Node<T> saved = checkpoint;
      return saved == null ? compute(partition, task) : saved.iterator(partition, task);
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }

  /** That of its inputs, unless it has been weakened. */
  public final Determinism determinism() {
    return determinism;
  }

  /** Promises no more than {@code level}. Call it before anything is built on this node. */
  public final void weakenTo(Determinism level) {
    determinism = determinism.and(level);
  }

  /** Says, as {@link #weakenTo} does, that the elements depend on the order of the input. */
  public final void markOrderSensitive() {
    determinism = determinism.afterOrderSensitiveStep();
  }

  public final Caching caching() {
    return caching;
  }

  public final void setCaching(Caching caching) {
    this.caching = caching;
    storageChanged();
  }

  public final @Nullable String name() {
    return name;
  }

  public final void setName(@Nullable String name) {
    this.name = name;
  }

  public final boolean isCheckpointed() {
    return checkpoint != null;
  }

  /**
   * Reads from {@code saved} from now on, and lets go of the ancestors. A task that is caught
   * between the two fails as on an I/O error, and so is tried again.
   */
  public final void replaceLineage(Node<T> saved) {
    checkpoint = saved;
    determinism = saved.determinism;
    shuffles = List.of();
    storageChanged();
    Collections.fill(parents, null);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    shuffles = List.of();
  }

  @Override
  public final String toString() {
    return (name == null ? "" : name + " ") + operation + "[" + id + "]";
  }

  /** Gives a source of files the settings under which {@link #countPartitions} lists them. */
  public final void listFilesWith(StorageSettings settings) {
    storage = settings;
  }

  private int countWithSettings() {
    StorageSettings own = storage;
    return own == null ? countPartitions() : FileSystems.using(own, this::countPartitions);
  }

  /** Numbers nodes from 0 again. Ids must differ within a context, so none may be running. */
  public static void restartIds() {
    IDS.set(0);
  }
}
