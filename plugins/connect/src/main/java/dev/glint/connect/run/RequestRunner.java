package dev.glint.connect.run;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.connect.plan.LiteralMessages;
import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.TypeMessages;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.session.PlanStep;
import dev.glint.connect.session.SqlInternals;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.session.BatchCursor;
import dev.glint.session.run.BatchSource;
import dev.glint.sql.functions;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.connect.proto.Command;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.ResultChunkingOptions;
import org.jspecify.annotations.Nullable;

/** Runs the plan of one request, and gives its responses to the queue. */
public final class RequestRunner {
  /** Each response costs the client a call of its own, so batches are gathered up to this size. */
  private static final int RESPONSE_BYTES = 4 << 20;

  /** Half of what clients accept in one message. */
  private static final int MAX_CHUNK_BYTES = 64 << 20;

  private static final int MIN_CHUNK_BYTES = 1 << 10;

  private final ExecutePlanRequest request;
  private final PlanTranslation translation;
  private final RunningPlan responses;

  public RequestRunner(
      ExecutePlanRequest request, PlanTranslation translation, RunningPlan responses) {
    this.request = request;
    this.translation = translation;
    this.responses = responses;
  }

  public void run() {
    Plan plan = request.getPlan();
    switch (plan.getOpTypeCase()) {
      case ROOT -> {
        stream(translation.query(plan.getRoot()));
        sendMetrics();
      }
      case COMMAND -> {
        Command command = plan.getCommand();
        new CommandRunner(translation, responses::emit).run(command);
        if (command.hasWriteOperation()
            || command.hasWriteOperationV2()
            || command.hasMergeIntoTableCommand()
            || command.hasCheckpointCommand()) {
          sendMetrics();
        }
      }
      default -> throw Unsupported.kind("plan", plan.getOpTypeCase());
    }
  }

  private void stream(ResolvedQuery query) {
    try (BatchCursor cursor = translation.session().session().open(query)) {
      ArrowResults arrow =
          new ArrowResults(cursor.schema(), translation.state().semantics().zone());
      ExecutePlanResponse.Builder first =
          ExecutePlanResponse.newBuilder().setSchema(TypeMessages.write(cursor.schema()));
      long offset = 0;
      PackedBatch next = cursor.nextPacked();
      do {
        List<PackedBatch> batches = new ArrayList<>();
        for (long bytes = 0; next != null && bytes < RESPONSE_BYTES; next = cursor.nextPacked()) {
          batches.add(next);
          bytes += next.sizeInBytes();
        }
        long rows = BatchSource.countRows(batches);
        send(
            offset == 0 ? first : ExecutePlanResponse.newBuilder(),
            arrow.encode(batches),
            offset,
            rows);
        offset += rows;
      } while (next != null);
    }
  }

  private void send(ExecutePlanResponse.Builder first, ByteString data, long offset, long rows) {
    int chunkBytes = chunkBytes();
    int chunks = (data.size() - 1) / chunkBytes + 1;
    for (int i = 0; i < chunks; i++) {
      int start = i * chunkBytes;
      ExecutePlanResponse.ArrowBatch.Builder batch =
          ExecutePlanResponse.ArrowBatch.newBuilder()
              .setRowCount(rows)
              .setStartOffset(offset)
              .setChunkIndex(i)
              .setNumChunksInBatch(chunks)
              .setData(data.substring(start, start + Math.min(chunkBytes, data.size() - start)));
      responses.emit((i == 0 ? first : ExecutePlanResponse.newBuilder()).setArrowBatch(batch));
    }
  }

  private int chunkBytes() {
    for (ExecutePlanRequest.RequestOption option : request.getRequestOptionsList()) {
      ResultChunkingOptions chunking = option.getResultChunkingOptions();
      if (chunking.getAllowArrowBatchChunking()) {
        return chunking.hasPreferredArrowChunkSize()
            ? (int)
                Math.max(
                    MIN_CHUNK_BYTES,
                    Math.min(MAX_CHUNK_BYTES, chunking.getPreferredArrowChunkSize()))
            : MAX_CHUNK_BYTES;
      }
    }
    return Integer.MAX_VALUE;
  }

  private void sendMetrics() {
    ExecutePlanResponse.Builder response = ExecutePlanResponse.newBuilder();
    for (PlanStep step : translation.observedSteps()) {
      PlanStep.Observed observed = requireNonNull(step.observed());
      Map<String, @Nullable Object> values = observed.observation().getAsJava();
      ExecutePlanResponse.ObservedMetrics.Builder metrics =
          ExecutePlanResponse.ObservedMetrics.newBuilder()
              .setName(observed.observation().name())
              .setPlanId(step.message().getCommon().getPlanId());
      for (StructField field : observed.metrics()) {
        Expr value =
            SqlInternals.expression(
                functions.lit(values.get(field.name())).cast(field.dataType().asNullable()));
        metrics
            .addKeys(field.name())
            .addValues(
                LiteralMessages.write(
                    translation.state().analyzer().constant(value).value(), field.dataType()));
      }
      response.addObservedMetrics(metrics);
    }
    if (response.getObservedMetricsCount() > 0) {
      responses.emit(response);
    }
  }
}
