package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.backend.JobControl;
import dev.glint.core.lineage.Determinism;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.CriticalPath;
import dev.glint.core.task.PermanentFailure;
import dev.glint.core.task.Task;
import dev.glint.core.task.WorkMeter;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The batches of a query's last stage, in order, from tasks in this JVM. Neighbouring partitions
 * are computed side by side, each in a lane that holds little. A task whose lane is full waits for
 * the reader, so neither a large partition nor a slow reader makes rows pile up.
 */
final class ResultStream {
  private static final long MAX_BYTES_PER_LANE = 4 << 20;
  private static final long BYTES_OF_ALL_LANES = 32 << 20;

  /** A task is not told when its context stops, so a waiting one looks this often. */
  private static final long PATIENCE_MILLIS = 100;

  /** A batch, or with none the end of a partition. */
  private record Parcel(@Nullable PackedBatch batch) {
    long bytes() {
      return batch == null ? 64 : batch.sizeInBytes();
    }
  }

  /** A task cannot be tried again, since the reader might then get a row twice or never. */
  private static final class PartlyReadException extends RuntimeException
      implements PermanentFailure {
    private static final long serialVersionUID = 1;

    PartlyReadException(@Nullable Throwable cause) {
      super("A task failed after some of its rows had been read: " + cause, cause);
    }
  }

  private final RDD<PackedBatch> rows;
  private final int partitions;
  private final Cancellation cancellation = new Cancellation();
  private final Cancellation.Binding link;
  private final Lane[] lanes;
  private final long bytesPerLane;
  private final @Nullable WorkMeter meter = Cancellation.currentMeter();
  private final @Nullable CriticalPath start = meter == null ? null : meter.path();
  private int reading;

  /** Starts the work, which ends early if the caller's cancellation trips. */
  ResultStream(RDD<PackedBatch> rows, int parallelism) {
    this.rows = rows;
    this.partitions = rows.getNumPartitions();
    this.link = cancellation.follow(Cancellation.current());
    this.lanes = new Lane[Math.min(partitions, parallelism)];
    this.bytesPerLane =
        Math.min(MAX_BYTES_PER_LANE, BYTES_OF_ALL_LANES / Math.max(1, lanes.length));
    Arrays.setAll(lanes, Lane::new);
    JobControl jobs = Internals.jobs(rows.context());
    for (Lane lane : lanes) {
      jobs.inBackground(lane::run);
    }
  }

  /** The next batch, or null at the end. A failure is thrown after the batches before it. */
  @Nullable PackedBatch next() {
    while (reading < partitions) {
      PackedBatch batch = lanes[reading % lanes.length].take().batch();
      if (batch != null) {
        return batch;
      }
      reading++;
    }
    return null;
  }

  /** Stops the work, and returns once no task is running. */
  void close() {
    link.close();
    cancellation.cancel("its result has been closed");
    for (Lane lane : lanes) {
      lane.discard();
    }
    for (Lane lane : lanes) {
      lane.ended.join();
    }
  }

  /** Runs one job after another, for every partition whose number is its own modulo the lanes. */
  private final class Lane {
    private final int first;
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    private final Deque<Parcel> parcels = new ArrayDeque<>();
    private long bytes;
    private @Nullable Throwable failure;

    /** Of the partition in hand: the rows that have been put, and the parcels that hold them. */
    private long deliveredRows;

    private int deliveredParcels;
    private @Nullable Throwable lastFailure;

    Lane(int first) {
      this.first = first;
    }

    private void run() {
      try (Cancellation.Binding ignored = cancellation.bind()) {
        for (int partition = first; partition < partitions; partition += lanes.length) {
          if (meter != null && start != null) {
            meter.resume(start, WorkMeter.BETWEEN_STAGES);
          }
          rows.context().runJob(rows, this::deliver, new int[] {partition});
          endPartition();
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      } finally {
        ended.complete(null);
      }
    }

    private Boolean deliver(Iterator<PackedBatch> batches) {
      Task task = Task.current();
      task.onFailure(this::noteFailure);
      skip(batches, rowsInReadersHands());
      while (batches.hasNext()) {
        if (!put(batches.next())) {
          task.whileIdle(() -> awaitRoom(task));
        }
      }
      return true;
    }

    private synchronized void noteFailure(Throwable cause) {
      lastFailure = cause;
    }

    /** Takes back the rows of earlier attempts if the reader has had none, and else counts them. */
    private synchronized long rowsInReadersHands() {
      if (deliveredParcels <= parcels.size()) {
        for (; deliveredParcels > 0; deliveredParcels--) {
          bytes -= parcels.removeLast().bytes();
        }
        deliveredRows = 0;
      }
      return deliveredRows;
    }

    /**
     * An attempt can go on where another stopped only if it gives the same rows in the same order.
     */
    private void skip(Iterator<PackedBatch> batches, long count) {
      boolean repeats = Internals.node(rows).determinism() == Determinism.DETERMINATE;
      long left = count;
      while (repeats && left > 0 && batches.hasNext()) {
        left -= batches.next().size();
      }
      if (left != 0) {
        throw cannotResume();
      }
    }

    private synchronized RuntimeException cannotResume() {
      return new PartlyReadException(lastFailure);
    }

    /** Whether there is room for more. */
    private synchronized boolean put(PackedBatch batch) {
      deliveredRows += batch.size();
      deliveredParcels++;
      add(new Parcel(batch));
      return bytes < bytesPerLane;
    }

    private synchronized void endPartition() {
      deliveredRows = 0;
      deliveredParcels = 0;
      add(new Parcel(null));
    }

    private void add(Parcel parcel) {
      parcels.add(parcel);
      bytes += parcel.bytes();
      notifyAll();
    }

    private synchronized void awaitRoom(Task task) {
      while (bytes > bytesPerLane / 2) {
        task.checkCancelled();
        pause();
      }
    }

    private synchronized void fail(Throwable cause) {
      failure = cause;
      notifyAll();
    }

    synchronized Parcel take() {
      while (parcels.isEmpty()) {
        if (failure instanceof Error error) {
          throw error;
        } else if (failure != null) {
          throw (RuntimeException) failure;
        }
        cancellation.check();
        pause();
      }
      Parcel parcel = parcels.remove();
      bytes -= parcel.bytes();
      if (bytes <= bytesPerLane / 2) {
        notifyAll();
      }
      return parcel;
    }

    synchronized void discard() {
      parcels.clear();
      bytes = 0;
      notifyAll();
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
    private void pause() {
      try {
        wait(PATIENCE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        cancellation.cancel("its thread was interrupted");
        cancellation.check();
      }
    }
  }
}
