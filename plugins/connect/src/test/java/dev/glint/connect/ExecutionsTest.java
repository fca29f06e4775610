package dev.glint.connect;

import static dev.glint.connect.Plans.range;
import static dev.glint.connect.Plans.sql;
import static dev.glint.connect.TestClient.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.glint.sql.Row;
import io.grpc.InsecureChannelCredentials;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.GetStatusRequest;
import org.apache.spark.connect.proto.GetStatusResponse;
import org.apache.spark.connect.proto.GetStatusResponse.OperationStatus.OperationState;
import org.apache.spark.connect.proto.InterruptRequest;
import org.apache.spark.connect.proto.InterruptResponse;
import org.apache.spark.connect.proto.ReattachExecuteRequest;
import org.apache.spark.connect.proto.ReattachOptions;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.ReleaseExecuteRequest;
import org.apache.spark.connect.proto.ReleaseExecuteResponse;
import org.apache.spark.connect.proto.ResultChunkingOptions;
import org.junit.jupiter.api.Test;

/** Streaming, reattaching and interrupting. */
class ExecutionsTest extends ServerTestBase {
  private static final long ENDLESS = 1L << 50;
  private static final String SLOW = "SELECT max(xxhash64(id)) FROM range(" + ENDLESS + ")";

  @Test
  void anEndlessResultWaitsForItsClientAndEndsWithIt() throws InterruptedException {
    ExecutePlanRequest request = client.request(range(ENDLESS)).build();
    try (TestClient leaving = sameSession()) {
      assertThat(leaving.execute(request).next().getArrowBatch().getRowCount()).isPositive();
      await(ExecutionsTest::aCallWaitsForRoom);
    }
    await(() -> state(request) == OperationState.OPERATION_STATE_CANCELLED);
    await(() -> !aCallWaitsForRoom());
  }

  private static boolean aCallWaitsForRoom() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getState() == Thread.State.WAITING)
        .flatMap(thread -> Stream.of(thread.getValue()))
        .anyMatch(frame -> frame.getMethodName().equals("awaitRoom"));
  }

  @Test
  void aBrokenCallGoesOnWithNoRowLostOrRepeated() {
    ExecutePlanRequest request = reattachable(range(4_000_000));
    ExecutePlanResponse first;
    try (TestClient leaving = sameSession()) {
      first = leaving.execute(request).next();
    }
    release(
        request,
        ReleaseExecuteRequest.newBuilder()
            .setReleaseUntil(
                ReleaseExecuteRequest.ReleaseUntil.newBuilder()
                    .setResponseId(first.getResponseId())));
    assertFails("INVALID_CURSOR.POSITION_NOT_AVAILABLE", () -> reattach(request, "").next());
    List<ExecutePlanResponse> rest = new ArrayList<>();
    reattach(request, first.getResponseId()).forEachRemaining(rest::add);
    assertThat(rest.remove(rest.size() - 1).hasResultComplete()).isTrue();
    long rows = first.getArrowBatch().getRowCount();
    for (ExecutePlanResponse response : rest) {
      assertThat(response.getArrowBatch().getStartOffset()).isEqualTo(rows);
      rows += response.getArrowBatch().getRowCount();
    }
    assertThat(rows).isEqualTo(4_000_000);
    List<Row> last = client.decode(rest.get(rest.size() - 1));
    assertThat(last.get(last.size() - 1).getLong(0)).isEqualTo(3_999_999);
  }

  @Test
  void aReleasedOperationIsNeverRunAgain() {
    ExecutePlanRequest request = reattachable(range(1));
    assertFails("INVALID_HANDLE.OPERATION_NOT_FOUND", () -> reattach(request, "").next());
    client.execute(request).forEachRemaining(client::decode);
    release(
        request,
        ReleaseExecuteRequest.newBuilder()
            .setReleaseAll(ReleaseExecuteRequest.ReleaseAll.getDefaultInstance()));
    assertThat(state(request)).isEqualTo(OperationState.OPERATION_STATE_SUCCEEDED);
    assertFails("INVALID_HANDLE.OPERATION_ABANDONED", () -> reattach(request, "").next());
    assertFails("INVALID_HANDLE.OPERATION_ALREADY_EXISTS", () -> client.execute(request).next());
  }

  @Test
  void anInterruptEndsOnlyWhatHasItsTag() throws InterruptedException {
    ExecutePlanRequest tagged = client.request(sql(SLOW)).addTags("nightly").build();
    ExecutePlanRequest other = client.request(sql(SLOW)).build();
    Iterator<ExecutePlanResponse> taggedRows = client.execute(tagged);
    Iterator<ExecutePlanResponse> otherRows = client.execute(other);
    await(
        () ->
            state(tagged) == OperationState.OPERATION_STATE_RUNNING
                && state(other) == OperationState.OPERATION_STATE_RUNNING);
    InterruptRequest.Builder byTag =
        InterruptRequest.newBuilder()
            .setSessionId(client.id)
            .setInterruptType(InterruptRequest.InterruptType.INTERRUPT_TYPE_TAG)
            .setOperationTag("nightly");
    assertThat(
            client
                .unary("Interrupt", byTag, InterruptResponse.getDefaultInstance())
                .getInterruptedIdsList())
        .containsExactly(tagged.getOperationId());
    assertFails("OPERATION_CANCELED", taggedRows::next);
    assertThat(state(other)).isEqualTo(OperationState.OPERATION_STATE_RUNNING);
    client.release();
    assertFails("INVALID_HANDLE.OPERATION_ABANDONED", otherRows::next);
  }

  @Test
  void aBatchIsCutIntoChunksForAClientThatAsks() {
    ResultChunkingOptions.Builder small =
        ResultChunkingOptions.newBuilder()
            .setAllowArrowBatchChunking(true)
            .setPreferredArrowChunkSize(4096);
    List<ByteString> chunks = new ArrayList<>();
    client
        .execute(
            client
                .request(range(1000))
                .addRequestOptions(
                    ExecutePlanRequest.RequestOption.newBuilder().setResultChunkingOptions(small))
                .build())
        .forEachRemaining(response -> chunks.add(response.getArrowBatch().getData()));
    assertThat(chunks).hasSize(3);
    assertThat(
            client.decode(
                ExecutePlanResponse.newBuilder()
                    .setArrowBatch(
                        ExecutePlanResponse.ArrowBatch.newBuilder()
                            .setData(ByteString.copyFrom(chunks)))
                    .build()))
        .hasSize(1000);
  }

  private TestClient sameSession() {
    return new TestClient(
        server.port(), engine, client.id, InsecureChannelCredentials.create(), null);
  }

  private ExecutePlanRequest reattachable(Relation relation) {
    return client
        .request(relation)
        .addRequestOptions(
            ExecutePlanRequest.RequestOption.newBuilder()
                .setReattachOptions(ReattachOptions.newBuilder().setReattachable(true)))
        .build();
  }

  private Iterator<ExecutePlanResponse> reattach(ExecutePlanRequest request, String after) {
    return client.stream(
        "ReattachExecute",
        ReattachExecuteRequest.newBuilder()
            .setSessionId(client.id)
            .setOperationId(request.getOperationId())
            .setLastResponseId(after)
            .build());
  }

  private void release(ExecutePlanRequest request, ReleaseExecuteRequest.Builder what) {
    client.unary(
        "ReleaseExecute",
        what.setSessionId(client.id).setOperationId(request.getOperationId()),
        ReleaseExecuteResponse.getDefaultInstance());
  }

  private OperationState state(ExecutePlanRequest request) {
    GetStatusRequest.Builder ask =
        GetStatusRequest.newBuilder()
            .setSessionId(client.id)
            .setOperationStatus(
                GetStatusRequest.OperationStatusRequest.newBuilder()
                    .addOperationIds(request.getOperationId()));
    return client
        .unary("GetStatus", ask, GetStatusResponse.getDefaultInstance())
        .getOperationStatuses(0)
        .getState();
  }
}
