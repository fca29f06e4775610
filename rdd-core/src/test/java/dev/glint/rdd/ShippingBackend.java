package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.BackendProvider;
import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.Classes;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.core.task.TaskStorage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A backend that shares nothing with the driver, as on a cluster: stages, results, accumulators and
 * blocks all travel as bytes, to an environment of its own.
 */
public final class ShippingBackend implements BackendProvider, Backend, TaskStorage {
  static final String MASTER = "shipping";

  private record Value<T>(T get) implements BroadcastValue<T> {}

  private final Map<List<Integer>, List<byte[]>> blocks = new HashMap<>();
  private final Set<Integer> written = new HashSet<>();
  private TaskEnvironment executor;
  private long serial;

  @Override
  public boolean accepts(String master) {
    return master.equals(MASTER);
  }

  @Override
  public Backend open(String master, TaskEnvironment driver) {
    executor = TaskEnvironment.create(ship(driver.settings()), 1, ship(driver.codec().tuples()));
    return this;
  }

  @SuppressWarnings("unchecked")
  private static <T> T ship(T value) {
    try {
      byte[] bytes = JavaFormat.write(value, new Classes(), UnaryOperator.identity());
      return (T)
          JavaFormat.read(new ByteArrayInputStream(bytes), new Classes(), UnaryOperator.identity());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int parallelism() {
    return 2;
  }

  @Override
  public <R> void run(Job job, ResultStage<?, R> stage, int[] partitions, ResultHandler<R> results)
      throws JobFailure {
    runInputs(job, stage.node());
    for (int i = 0; i < partitions.length; i++) {
      R result =
          runTask(job, stage.node(), partitions[i], () -> ship(stage).runTask(Task.current()));
      try {
        results.accept(i, ship(result));
      } catch (Exception e) {
        throw new JobFailure("A result was refused", e);
      }
    }
  }

  private void runInputs(Job job, Node<?> node) throws JobFailure {
    for (Shuffle<?> input : Lineage.inputsOfStage(node, any -> false)) {
      runMapStage(job, input);
    }
  }

  @Override
  public long[] runMapStage(Job job, Shuffle<?> shuffle) throws JobFailure {
    if (written.add(shuffle.id())) {
      runInputs(job, shuffle.input());
      for (int map = 0; map < shuffle.input().partitionCount(); map++) {
        runTask(
            job,
            shuffle.input(),
            map,
            () -> {
              ship(shuffle)
                  .runMapTask(
                      Task.current(), (reducer, block) -> store(shuffle.id(), reducer, block));
              return true;
            });
      }
    }
    return IntStream.range(0, shuffle.reducers())
        .mapToLong(reducer -> stored(shuffle.id(), reducer).stream().mapToLong(b -> b.length).sum())
        .toArray();
  }

  private <R> R runTask(Job job, Node<?> node, int partition, Callable<R> body) throws JobFailure {
    Task.Id id = new Task.Id(node.id(), partition, node.partitionCount(), 0, serial++);
    Task task = new Task(id, executor, this, job.cancellation(), job.properties());
    R result = task.run(body);
    if (task.failure() != null) {
      throw new JobFailure("A task failed: " + task.failure(), task.failure());
    }
    job.observer().accumulate(ship(task.accumulators()));
    return result;
  }

  private List<byte[]> stored(int shuffleId, int reducer) {
    return blocks.computeIfAbsent(List.of(shuffleId, reducer), key -> new ArrayList<>());
  }

  private void store(int shuffleId, int reducer, Block block) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      block.writeTo(new DataOutputStream(bytes), executor.codec());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    stored(shuffleId, reducer).add(bytes.toByteArray());
  }

  @Override
  public Iterator<Block> readShuffle(Task task, int shuffleId, int reducer) {
    return Iterators.map(
        stored(shuffleId, reducer).iterator(),
        bytes ->
            Block.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)), task.codec()));
  }

  @Override
  public <T> Iterator<T> cached(
      Task task, int nodeId, int partition, Caching caching, Supplier<Iterator<T>> compute) {
    return compute.get();
  }

  @Override
  public void freeShuffle(int shuffleId) {
    written.remove(shuffleId);
    blocks.keySet().removeIf(key -> key.get(0) == shuffleId);
  }

  @Override
  public void freeCache(int nodeId) {}

  @Override
  public <T> BroadcastValue<T> broadcast(T value) {
    return new Value<>(value);
  }

  @Override
  public void close() {
    executor.close();
  }
}
