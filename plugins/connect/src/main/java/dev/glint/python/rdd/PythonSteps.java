package dev.glint.python.rdd;

import static java.util.Objects.requireNonNull;

import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.python.PythonCall;
import dev.glint.python.PythonPool;
import dev.glint.rdd.CollectionAccumulator;
import dev.glint.rdd.function.Function2;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Passes a partition's batches through fused steps in a worker; {@code glint/_task/worker.py} is
 * the other end. The worker is taken when the first batch is asked for.
 *
 * @param updates gets what each task has added to Python's accumulators, pickled
 */
@SuppressWarnings("ArrayRecordComponent")
record PythonSteps(
    PythonPool pool, byte[] setup, byte[] program, CollectionAccumulator<byte[]> updates)
    implements Function2<Integer, Iterator<byte[]>, Iterator<byte[]>>, SharedAcrossTasks {

  @Override
  public Iterator<byte[]> call(Integer index, Iterator<byte[]> batches) {
    Task task = Task.current();
    return new Lookahead<>() {
      private @Nullable PythonCall call;

      @Override
      protected boolean advance() throws IOException {
        if (call == null) {
          call = start(index, batches, task);
        }

        byte[] batch = call.receive();
        if (batch != null && batch.length > 0) {
          return found(batch);
        }
        if (batch != null) {
          updates.add(requireNonNull(call.receive()));
        }
        call.close();
        return false;
      }
    };
  }

  /** The index is of the RDD's partition, which after a union or coalesce is not the task's. */
  private PythonCall start(int index, Iterator<byte[]> batches, Task task) throws IOException {
    PythonCall call = pool.call("glint._task.worker:run");
    task.onCompletion(call);
    Task.Id id = task.id();
    call.send(
        PickleWriter.listOf(
            index, id.stage(), id.partition(), id.attempt(), id.serial(), task.properties()));
    call.send(setup);
    call.send(program);
    call.stream(batches);
    return call;
  }
}
