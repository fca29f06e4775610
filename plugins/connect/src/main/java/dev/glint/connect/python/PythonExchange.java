package dev.glint.connect.python;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.formats.arrow.StreamDecoder;
import dev.glint.python.PythonCall;
import dev.glint.session.run.Schemas;
import org.jspecify.annotations.Nullable;

/** Streams batches through a worker: it sends the input while it waits for the output. */
final class PythonExchange implements ExternalFunction.Results {
  /** One batch is being computed, one waits in the socket, and one is on its way back. */
  private static final int BATCHES_IN_FLIGHT = 3;

  /** Functions of single rows start with few, so that a query which wants few ends soon. */
  private static final int FIRST_ROWS = 100;

  private static final int MAX_SINGLE_ROWS = 4096;

  private final PythonJob job;
  private final BatchStream input;
  private final BatchBuilder gathered;
  private final StreamDecoder decoder;
  private final long maxBytes;
  private final int maxRows;
  private int rows;
  private @Nullable Batch current;
  private int taken;
  private @Nullable PythonCall call;
  private boolean ended;

  /** No batch of the input may be too large to copy. */
  PythonExchange(PythonJob job, BatchStream input, int batchSize, Arena arena) {
    boolean singleRows =
        job.functions().stream().allMatch(function -> function.code().kind().takesSingleRows());
    this.job = job;
    this.input = input;
    this.gathered = new BatchBuilder(Schemas.types(job.input()), arena);
    this.decoder = new StreamDecoder(job.arrowOutput(), batchSize, arena);
    this.maxBytes = arena.limits().batchBytes();
    this.maxRows = singleRows ? MAX_SINGLE_ROWS : job.runtime().batchRows();
    this.rows = singleRows ? FIRST_ROWS : maxRows;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = decoder.next();
    while (batch == null && !ended) {
      byte[] frame = call != null || start() ? requireNonNull(call).receive() : null;
      if (frame == null) {
        close();
      } else {
        decoder.open(frame);
        batch = decoder.next();
      }
    }
    return batch;
  }

  /**
   * Takes a worker, unless there are no rows. A function of a partition runs on an empty one too.
   */
  private boolean start() {
    if (!hasRows() && job.functions().get(0).code().kind().shape != EvalType.Shape.PARTITION) {
      return false;
    }
    PythonCall started = job.start();
    call = started;
    started.stream(() -> gather() ? job.encode(gathered, started) : null);
    if (job.handler().equals(PythonJob.COMPUTE)) {
      started.limitUnanswered(BATCHES_IN_FLIGHT);
    }
    return true;
  }

  private boolean hasRows() {
    if (current == null || taken == current.size()) {
      current = input.next();
      taken = 0;
    }
    return current != null;
  }

  private boolean gather() {
    gathered.reset();
    while (gathered.size() < rows && gathered.sizeInBytes() < maxBytes && hasRows()) {
      Batch batch = requireNonNull(current);
      int count = Math.min(rows - gathered.size(), batch.size() - taken);
      gathered.appendRange(batch, taken, count);
      taken += count;
    }
    rows = (int) Math.min(maxRows, 2L * rows);
    return gathered.size() > 0;
  }

  @Override
  public void close() {
    ended = true;
    if (call != null) {
      call.close();
    }
  }
}
