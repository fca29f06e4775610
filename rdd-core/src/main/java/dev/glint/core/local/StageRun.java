package dev.glint.core.local;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.backend.ResultPass;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.task.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The progress of one stage within one job. Only the job's own thread changes it. */
abstract class StageRun {
  /** A task's work, on the worker's thread. */
  interface Body {
    @Nullable Object run(Task task, AttemptStorage storage) throws Exception;
  }

  final List<StageRun> dependents = new ArrayList<>();

  /**
   * The slots to launch once the inputs are there. A slot is a position among the stage's tasks.
   */
  final BitSet pending = new BitSet();

  final Node<?> node;

  /** Null for a map stage. */
  final @Nullable ResultPass pass;

  final int[] attempts;
  final int[] failures;
  int id = -1;
  int missingInputs;
  int running;
  boolean ended;
  @Nullable Body body;

  StageRun(Node<?> node, int slots, @Nullable ResultPass pass) {
    this.node = node;
    this.pass = pass;
    this.attempts = new int[slots];
    this.failures = new int[slots];
  }

  abstract int partition(int slot);

  abstract Body prepare(LocalBackend backend) throws JobFailure;

  /** Takes a successful task's result, and answers whether its accumulators count. */
  abstract boolean accept(int slot, @Nullable Object result) throws Exception;

  /** The stage whose results go to the caller. */
  static final class OfResults<R> extends StageRun {
    private final ResultStage<?, R> stage;
    private final int[] partitions;
    private final Backend.ResultHandler<R> results;

    OfResults(
        ResultStage<?, R> stage,
        int[] partitions,
        ResultPass pass,
        Backend.ResultHandler<R> results) {
      super(stage.node(), partitions.length, pass);
      this.stage = stage;
      this.partitions = partitions;
      this.results = results;
      pending.set(0, partitions.length);
    }

    @Override
    int partition(int slot) {
      return partitions[slot];
    }

    @Override
    Body prepare(LocalBackend backend) throws JobFailure {
      Callable<? extends ResultStage<?, R>> source = backend.stageForTasks(stage);
      return (task, storage) -> source.call().runTask(task);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The result is the stage's, and may be null.
    boolean accept(int slot, @Nullable Object result) throws Exception {
      results.accept(slot, (R) result);
      return true;
    }
  }

  /** A stage that writes those of a shuffle's map outputs that are missing. */
  static final class OfShuffle extends StageRun {
    final Shuffle<?> shuffle;
    private final MapOutputs outputs;

    OfShuffle(Shuffle<?> shuffle, MapOutputs outputs) {
      super(shuffle.input(), shuffle.input().partitionCount(), null);
      this.shuffle = shuffle;
      this.outputs = outputs;
      pending.or(outputs.missing());
    }

    @Override
    int partition(int slot) {
      return slot;
    }

    @Override
    Body prepare(LocalBackend backend) throws JobFailure {
      Callable<? extends Shuffle<?>> source = backend.stageForTasks(shuffle);
      return (task, storage) -> outputs.write(task, storage, source.call());
    }

    @Override
    boolean accept(int slot, @Nullable Object result) {
      return result instanceof Boolean wrote && wrote && outputs.countOnce(slot);
    }
  }
}
