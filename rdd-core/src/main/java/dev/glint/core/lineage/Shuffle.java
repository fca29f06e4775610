package dev.glint.core.lineage;

import dev.glint.core.serial.Block;
import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A cut in a lineage: each partition of {@code input} is split into blocks for the reducers. A
 * backend keeps those blocks for as long as this object is reachable.
 */
public final class Shuffle<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final AtomicInteger IDS = new AtomicInteger();

  /** Receives a map task's blocks. */
  public interface Sink {
    void accept(int reducer, Block block);

    /** Hears of each record that is dealt by key, through a hash that decides its reducer. */
    default void noteKey(long hash) {}
  }

  /** Splits the records of one partition into blocks. */
  public interface Writer<T> extends Serializable {
    void write(Iterator<T> records, Sink sink, Task task) throws Exception;

    /** How it picks a record's reducer. */
    default Dealing dealing() {
      return Dealing.BY_KEY;
    }
  }

  /** How records reach their reducers, which decides what two runs of a map task have in common. */
  public enum Dealing {
    /** By position: the same records in the same order give the same bytes. */
    IN_TURN,
    /** By key: the same records in any order have the same keys, however they are combined. */
    BY_KEY
  }

  private final int id = IDS.getAndIncrement();
  private final Node<T> input;
  private final int reducers;
  private final Writer<T> writer;

  public Shuffle(Node<T> input, int reducers, Writer<T> writer) {
    this.input = input;
    this.reducers = reducers;
    this.writer = writer;
  }

  public int id() {
    return id;
  }

  public Node<T> input() {
    return input;
  }

  public int reducers() {
    return reducers;
  }

  /** How much of what a map task gives each reducer stays the same if the task runs again. */
  public Determinism determinism() {
    return writer.dealing() == Dealing.IN_TURN
        ? input.determinism().afterOrderSensitiveStep()
        : input.determinism();
  }

  /** The whole work of a map task. Answers a digest of its output, for {@link #differs}. */
  public long runMapTask(Task task, Sink sink) throws Exception {
    OutputDigest digest = new OutputDigest(writer.dealing(), input.determinism(), sink);
    task.own(writer).write(input.iterator(task.partition(), task), digest, task);
    return digest.value();
  }

  /**
   * Whether two runs of a map task on the same input may have dealt out their records differently.
   * Users' functions declare nothing, so the digests count even where the lineage looks
   * determinate.
   */
  public boolean differs(long digest, long otherDigest) {
    return digest != otherDigest
        || (determinism() == Determinism.INDETERMINATE && writer.dealing() != Dealing.IN_TURN);
  }
}
