package dev.glint.python.rdd;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.task.Lookahead;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.StreamDecoder;
import dev.glint.formats.arrow.StreamMessage;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.rdd.RDD;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.session.run.Execution;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query's rows as an RDD of Arrow streams, and the reverse. Each stream has one batch, whose
 * columns are named by their positions. {@code glint/sql/_rows.py} converts them in the workers.
 */
final class ArrowRows {
  private ArrowRows() {}

  /** Runs all stages of the query but the last. */
  static RDD<byte[]> encode(SessionState session, ResolvedQuery query) {
    Execution execution = session.execution(query);
    Encode encode = new Encode(inTransit(query.schema()));
    ResourceCleaner.release(encode, execution::close);
    return execution.toRdd().mapPartitions(encode);
  }

  static ResolvedQuery decode(RDD<byte[]> streams, StructType given) {
    StructType schema = (StructType) CharTypes.erase(given);
    Operation scan = new StreamScan(streams, inTransit(schema));
    return ResolvedQuery.of(
        new LogicalPlan.Extension(scan, List.of(), Attribute.fresh(schema)), schema);
  }

  /** A stream without batches, which tells a worker the Arrow types to write. */
  static byte[] emptyStream(StructType schema) {
    return bytesOf(schemaMessage(inTransit(schema)));
  }

  private static StructType inTransit(StructType schema) {
    StructType numbered = new StructType();
    for (DataType type : Schemas.types(schema.asNullable())) {
      numbered = numbered.add("_" + numbered.size(), CharTypes.erase(type));
    }
    return numbered;
  }

  private static ByteBuffer schemaMessage(StructType schema) {
    return StreamMessage.ofSchema(schema, ZoneOffset.UTC).header();
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  private record Encode(StructType schema)
      implements FlatMapFunction<Iterator<PackedBatch>, byte[]>, SharedAcrossTasks {
    @Override
    public Iterator<byte[]> call(Iterator<PackedBatch> batches) {
      byte[] header = bytesOf(schemaMessage(schema));
      return new Lookahead<>() {
        private ByteBuffer staging = ByteBuffer.allocateDirect(0);

        @Override
        protected boolean advance() {
          if (!batches.hasNext()) {
            return false;
          }
          StreamMessage message = StreamMessage.ofBatch(batches.next(), schema);
          int length = Math.toIntExact(header.length + message.length());
          if (staging.capacity() < length) {
            staging = ByteBuffer.allocateDirect(Math.max(length, length + length / 2));
          }
          message.writeTo(staging.clear().put(header));
          return found(bytesOf(staging.flip()));
        }
      };
    }
  }

  private record StreamScan(RDD<byte[]> source, StructType schema) implements Operation, Plan {
    @Override
    public String describe(PlanNames names) {
      return describe();
    }

    @Override
    public String describe() {
      return "Scan of a Python RDD";
    }

    @Override
    public Plan plan(List<Plan> inputs) {
      return this;
    }

    @Override
    public List<DataType> types() {
      return Schemas.types(schema);
    }

    @Override
    public List<Plan> inputs() {
      return List.of();
    }

    @Override
    public PlanProperties properties() {
      return PlanProperties.NONE;
    }

    @Override
    public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
      return Pipeline.of(
          () -> {
            // A stage needs a partition, in which an aggregate of no rows gives its one.
            RDD<byte[]> input =
                source.getNumPartitions() == 0
                    ? compiler.context().parallelize(List.of(), 1)
                    : source;
            StructType columns = schema;
            return compiler.steps().step(input, (frames, work) -> open(frames, columns, work));
          });
    }

    private static Supplier<@Nullable Batch> open(
        Iterator<byte[]> streams, StructType schema, OperatorContext work) {
      StreamDecoder decoder = new StreamDecoder(schema, work.batchSize(), work.arena());
      return () -> {
        Batch batch = decoder.next();
        while (batch == null && streams.hasNext()) {
          decoder.open(streams.next());
          batch = decoder.next();
        }
        return batch;
      };
    }
  }
}
