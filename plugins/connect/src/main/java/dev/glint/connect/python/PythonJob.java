package dev.glint.connect.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.task.Task;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.StreamMessage;
import dev.glint.python.PythonCall;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one call of a worker is to do; {@code glint_worker/sql/job.py} reads it.
 *
 * @param handler {@code module:function} within the package {@code glint_worker.sql}
 * @param details more members of the request, which only some handlers read
 */
record PythonJob(
    PythonRuntime runtime,
    String handler,
    List<Applied> functions,
    StructType input,
    StructType output,
    Metadata details)
    implements Serializable {
  /** The handler that answers each batch before it reads the next. */
  static final String COMPUTE = "scalars:compute";

  /** A function of some input columns, of which the last are passed by {@code keywords}. */
  record Applied(PythonCode code, List<Integer> arguments, List<String> keywords)
      implements Serializable {
    private Metadata describe() {
      return new MetadataBuilder()
          .putLong("kind", code.kind().number)
          .putString("version", code.version())
          .putLong("commands", code.pickles().size())
          .putLongArray("arguments", arguments.stream().mapToLong(position -> position).toArray())
          .putStringArray("keywords", keywords.toArray(String[]::new))
          .build();
    }
  }

  /** Columns that are named by their positions, as Spark names a function's arguments. */
  static StructType numbered(List<DataType> types) {
    return new StructType(
        IntStream.range(0, types.size())
            .mapToObj(i -> new StructField("_" + i, types.get(i), true))
            .toArray(StructField[]::new));
  }

  /** The output as it travels: names may not repeat, and the worker checks for NULLs itself. */
  StructType arrowOutput() {
    return numbered(Schemas.types(output.asNullable()));
  }

  /** Starts the call, with all queued that comes before the batches. */
  PythonCall start() {
    List<byte[]> frames =
        new ArrayList<>(
            List.of(
                request().json().getBytes(UTF_8),
                schemaMessage(input),
                schemaMessage(arrowOutput())));
    functions.forEach(
        function -> function.code().pickles().forEach(pickle -> frames.add(pickle.bytes())));
    PythonCall call =
        runtime.workers().pool().call("glint_worker.sql." + handler, runtime.timeout());
    frames.forEach(call::send);
    return call;
  }

  /** A batch of the input as the call's next frame. */
  ByteBuffer encode(Batch batch, PythonCall call) {
    StreamMessage message = StreamMessage.ofBatch(PackedBatch.of(batch), input);
    if (message.length() > Integer.MAX_VALUE) {
      throw GeneralErrors.limitExceeded("The data of one batch", "2 GB");
    }
    ByteBuffer frame = call.frameBuffer((int) message.length());
    message.writeTo(frame);
    return frame.flip();
  }

  private byte[] schemaMessage(StructType schema) {
    ByteBuffer header = StreamMessage.ofSchema(schema, runtime.zone()).header();
    byte[] bytes = new byte[header.remaining()];
    header.get(bytes);
    return bytes;
  }

  private Metadata request() {
    Task running = Task.currentOrNull();
    Task.Id id = running == null ? new Task.Id(0, 0, 1, 0, 0) : running.id();
    Metadata task =
        new MetadataBuilder()
            .putLong("stage", id.stage())
            .putLong("partition", id.partition())
            .putLong("attempt", id.attempt())
            .putLong("serial", id.serial())
            .build();
    return new MetadataBuilder()
        .withMetadata(details)
        .putMetadata("task", task)
        .putMetadata("settings", runtime.conversions())
        .putString("input", input.json())
        .putString("output", output.json())
        .putMetadataArray(
            "functions", functions.stream().map(Applied::describe).toArray(Metadata[]::new))
        .build();
  }
}
