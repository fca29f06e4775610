package dev.glint.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.rpc.ErrorInfo;
import dev.glint.connect.session.SqlInternals;
import dev.glint.session.Engine;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import io.grpc.CallOptions;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.lite.ProtoLiteUtils;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.spark.connect.proto.AddArtifactsRequest;
import org.apache.spark.connect.proto.AddArtifactsResponse;
import org.apache.spark.connect.proto.AnalyzePlanRequest;
import org.apache.spark.connect.proto.AnalyzePlanResponse;
import org.apache.spark.connect.proto.Command;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.ReleaseSessionRequest;
import org.apache.spark.connect.proto.ReleaseSessionResponse;
import org.apache.spark.connect.proto.SqlCommand;
import org.jspecify.annotations.Nullable;

/** One session of a client, over a connection of its own to a server on loopback. */
final class TestClient implements AutoCloseable {
  final String id;
  private final ManagedChannel channel;
  private final GlintSession reader;

  TestClient(ConnectServer server, Engine engine) {
    this(
        server.port(),
        engine,
        UUID.randomUUID().toString(),
        InsecureChannelCredentials.create(),
        null);
  }

  TestClient(
      int port, Engine engine, String id, ChannelCredentials credentials, @Nullable String token) {
    Metadata headers = new Metadata();
    if (token != null) {
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    }
    this.id = id;
    this.reader = SqlInternals.session(engine.newSession());
    this.channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", port, credentials)
            .proxyDetector(address -> null)
            .maxInboundMessageSize(64 << 20)
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
            .build();
  }

  /** The rows of a relation, as one line. */
  String rows(Relation relation) {
    List<String> rows = new ArrayList<>();
    execute(request(relation).build())
        .forEachRemaining(response -> decode(response).forEach(row -> rows.add(row.toString())));
    return String.join(" ", rows);
  }

  List<Row> decode(ExecutePlanResponse response) {
    return response.hasArrowBatch()
        ? reader
            .fromArrowStream(
                out -> out.write(response.getArrowBatch().getData().asReadOnlyByteBuffer()))
            .collectAsList()
        : List.of();
  }

  /** Runs a statement, and gives the relation that stands for its result. */
  Relation statement(String text) {
    Command command =
        Command.newBuilder()
            .setSqlCommand(SqlCommand.newBuilder().setInput(Plans.sql(text)))
            .build();
    Iterator<ExecutePlanResponse> responses =
        execute(request(Plan.newBuilder().setCommand(command)).build());
    Relation result = responses.next().getSqlCommandResult().getRelation();
    assertThat(responses.hasNext()).isFalse();
    return result;
  }

  ExecutePlanRequest.Builder request(Relation relation) {
    return request(Plan.newBuilder().setRoot(relation));
  }

  private ExecutePlanRequest.Builder request(Plan.Builder plan) {
    return ExecutePlanRequest.newBuilder()
        .setSessionId(id)
        .setOperationId(UUID.randomUUID().toString())
        .setPlan(plan);
  }

  Iterator<ExecutePlanResponse> execute(ExecutePlanRequest request) {
    return stream("ExecutePlan", request);
  }

  Iterator<ExecutePlanResponse> stream(String name, MessageLite request) {
    return ClientCalls.blockingServerStreamingCall(
        channel,
        method(name, MethodType.SERVER_STREAMING, ExecutePlanResponse.getDefaultInstance()),
        CallOptions.DEFAULT,
        request);
  }

  AnalyzePlanResponse analyze(AnalyzePlanRequest.Builder request) {
    return unary("AnalyzePlan", request.setSessionId(id), AnalyzePlanResponse.getDefaultInstance());
  }

  <A extends MessageLite> A unary(String name, MessageLite.Builder request, A answer) {
    return ClientCalls.blockingUnaryCall(
        channel, method(name, MethodType.UNARY, answer), CallOptions.DEFAULT, request.build());
  }

  AddArtifactsResponse upload(AddArtifactsRequest.Builder... requests) {
    CompletableFuture<AddArtifactsResponse> answer = new CompletableFuture<>();
    StreamObserver<MessageLite> out =
        ClientCalls.asyncClientStreamingCall(
            channel.newCall(
                method(
                    "AddArtifacts",
                    MethodType.CLIENT_STREAMING,
                    AddArtifactsResponse.getDefaultInstance()),
                CallOptions.DEFAULT),
            new StreamObserver<>() {
              @Override
              public void onNext(AddArtifactsResponse response) {
                answer.complete(response);
              }

              @Override
              public void onError(Throwable failure) {
                answer.completeExceptionally(failure);
              }

              @Override
              public void onCompleted() {}
            });
    for (AddArtifactsRequest.Builder request : requests) {
      out.onNext(request.setSessionId(id).build());
    }
    out.onCompleted();
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  void release() {
    unary(
        "ReleaseSession",
        ReleaseSessionRequest.newBuilder().setSessionId(id),
        ReleaseSessionResponse.getDefaultInstance());
  }

  /** What the server says of a call that fails; the key "message" has its text. */
  static Map<String, String> failure(Runnable call) {
    StatusRuntimeException thrown = catchThrowableOfType(StatusRuntimeException.class, call::run);
    assertThat(thrown).as("the call's failure").isNotNull();
    try {
      var status =
          com.google.rpc.Status.parseFrom(
              thrown
                  .getTrailers()
                  .get(
                      Metadata.Key.of("grpc-status-details-bin", Metadata.BINARY_BYTE_MARSHALLER)));
      Map<String, String> details =
          new HashMap<>(ErrorInfo.parseFrom(status.getDetails(0).getValue()).getMetadataMap());
      details.put("message", status.getMessage());
      return details;
    } catch (InvalidProtocolBufferException e) {
      throw new AssertionError(e);
    }
  }

  static void assertFails(String condition, Runnable call) {
    assertThat(failure(call)).containsEntry("errorClass", condition);
  }

  private static <A extends MessageLite> MethodDescriptor<MessageLite, A> method(
      String name, MethodType type, A answer) {
    return MethodDescriptor.newBuilder(
            ProtoLiteUtils.<MessageLite>marshaller(answer), ProtoLiteUtils.marshaller(answer))
        .setFullMethodName(ConnectService.NAME + "/" + name)
        .setType(type)
        .build();
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }
}
