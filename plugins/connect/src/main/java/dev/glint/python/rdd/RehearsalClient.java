package dev.glint.python.rdd;

import com.google.protobuf.MessageLite;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.protobuf.lite.ProtoLiteUtils;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.connect.proto.Aggregate;
import org.apache.spark.connect.proto.AnalyzePlanRequest;
import org.apache.spark.connect.proto.ConfigRequest;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.Range;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.ShowString;

/** Makes a short program's calls, so that a class-data archive holds the server's classes. */
final class RehearsalClient {
  private static final String SERVICE = "spark.connect.SparkConnectService/";
  private static final long TIMEOUT_SECONDS = 60;

  private final ManagedChannel channel;
  private final String token;
  private final String session = UUID.randomUUID().toString();

  private RehearsalClient(ManagedChannel channel, String token) {
    this.channel = channel;
    this.token = token;
  }

  static void rehearse(int port, String token) throws IOException {
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(new InetSocketAddress(PythonSessions.loopback(), port))
            .usePlaintext()
            .build();
    try {
      new RehearsalClient(channel, token).run();
    } finally {
      channel.shutdownNow();
    }
  }

  private void run() {
    var key = ConfigRequest.GetOption.newBuilder().addKeys("spark.sql.session.timeZone");
    var get = ConfigRequest.Operation.newBuilder().setGetOption(key);
    call("Config", ConfigRequest.newBuilder().setSessionId(session).setOperation(get).build());

    Relation totals = totals();
    var schema = AnalyzePlanRequest.Schema.newBuilder().setPlan(Plan.newBuilder().setRoot(totals));
    call(
        "AnalyzePlan",
        AnalyzePlanRequest.newBuilder().setSessionId(session).setSchema(schema).build());
    execute(totals);
    var table = ShowString.newBuilder().setInput(totals).setNumRows(20);
    execute(Relation.newBuilder().setShowString(table).build());
  }

  private static Relation totals() {
    var id = Expression.UnresolvedAttribute.newBuilder().setUnparsedIdentifier("id");
    Expression column = Expression.newBuilder().setUnresolvedAttribute(id).build();
    var sum =
        Expression.UnresolvedFunction.newBuilder().setFunctionName("sum").addArguments(column);
    return Relation.newBuilder()
        .setAggregate(
            Aggregate.newBuilder()
                .setInput(Relation.newBuilder().setRange(Range.newBuilder().setEnd(3).setStep(1)))
                .setGroupType(Aggregate.GroupType.GROUP_TYPE_GROUPBY)
                .addGroupingExpressions(column)
                .addAggregateExpressions(Expression.newBuilder().setUnresolvedFunction(sum)))
        .build();
  }

  private void execute(Relation query) {
    Plan plan = Plan.newBuilder().setRoot(query).build();
    call(
        "ExecutePlan", ExecutePlanRequest.newBuilder().setSessionId(session).setPlan(plan).build());
  }

  /** Waits for the call's end. Its answers are read as messages without fields. */
  private void call(String method, MessageLite request) {
    MethodDescriptor.Marshaller<MessageLite> messages =
        ProtoLiteUtils.marshaller(com.google.protobuf.Empty.getDefaultInstance());
    ClientCall<MessageLite, MessageLite> call =
        channel.newCall(
            MethodDescriptor.newBuilder(messages, messages)
                .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
                .setFullMethodName(SERVICE + method)
                .build(),
            CallOptions.DEFAULT.withDeadlineAfter(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);

    CompletableFuture<Status> end = new CompletableFuture<>();
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status status, Metadata trailers) {
            end.complete(status);
          }
        },
        headers);
    call.request(Integer.MAX_VALUE);
    call.sendMessage(request);
    call.halfClose();
    if (!end.join().isOk()) {
      throw end.join().asRuntimeException();
    }
  }
}
