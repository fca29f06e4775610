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
  }

  /** Splits the records of one partition into blocks. */
  public interface Writer<T> extends Serializable {
    void write(Iterator<T> records, Sink sink, Task task) throws Exception;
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

  /** The whole work of a map task. */
  public void runMapTask(Task task, Sink sink) throws Exception {
    writer.write(input.iterator(task.partition(), task), sink, task);
  }
}
