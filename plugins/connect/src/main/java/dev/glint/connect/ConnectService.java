package dev.glint.connect;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.plan.UserCode;
import dev.glint.connect.run.ArtifactUpload;
import dev.glint.connect.run.PlanAnalyses;
import dev.glint.connect.run.RequestRunner;
import dev.glint.connect.run.ResponseStream;
import dev.glint.connect.run.RunningPlan;
import dev.glint.connect.run.RunningPlans;
import dev.glint.connect.run.SettingCalls;
import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.ClientSessions;
import dev.glint.core.task.Cancellation;
import dev.glint.error.ConnectErrors;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.ServerServiceDefinition;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.connect.proto.AddArtifactsRequest;
import org.apache.spark.connect.proto.AnalyzePlanRequest;
import org.apache.spark.connect.proto.ArtifactStatusesRequest;
import org.apache.spark.connect.proto.ArtifactStatusesResponse;
import org.apache.spark.connect.proto.CloneSessionRequest;
import org.apache.spark.connect.proto.CloneSessionResponse;
import org.apache.spark.connect.proto.ConfigRequest;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.FetchErrorDetailsRequest;
import org.apache.spark.connect.proto.FetchErrorDetailsResponse;
import org.apache.spark.connect.proto.GetStatusRequest;
import org.apache.spark.connect.proto.GetStatusResponse;
import org.apache.spark.connect.proto.GetStatusResponse.OperationStatus.OperationState;
import org.apache.spark.connect.proto.InterruptRequest;
import org.apache.spark.connect.proto.InterruptResponse;
import org.apache.spark.connect.proto.ReattachExecuteRequest;
import org.apache.spark.connect.proto.ReleaseExecuteRequest;
import org.apache.spark.connect.proto.ReleaseExecuteResponse;
import org.apache.spark.connect.proto.ReleaseSessionRequest;
import org.apache.spark.connect.proto.ReleaseSessionResponse;
import org.jspecify.annotations.Nullable;

/** The methods of the gRPC service. */
final class ConnectService {
  static final String NAME = "spark.connect.SparkConnectService";

  private final ClientSessions sessions;
  private final UserCode userCode;
  private final Executor threads;
  private final ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(NAME);

  ConnectService(ClientSessions sessions, UserCode userCode, Executor threads) {
    this.sessions = sessions;
    this.userCode = userCode;
    this.threads = threads;
  }

  /** A message's class loads only when its method is first called. */
  ServerServiceDefinition definition() {
    define(
        "ExecutePlan",
        MethodType.SERVER_STREAMING,
        call -> bytes -> execute(Requests.parse(ExecutePlanRequest.parser(), bytes), call));
    define(
        "ReattachExecute",
        MethodType.SERVER_STREAMING,
        call -> bytes -> reattach(Requests.parse(ReattachExecuteRequest.parser(), bytes), call));
    define("AddArtifacts", MethodType.CLIENT_STREAMING, Upload::new);
    unary(
        "AnalyzePlan",
        (bytes, call) ->
            answer(
                AnalyzePlanRequest.parser(),
                bytes,
                call,
                (request, session) -> analyze(request, session, call)));
    unary("Config", (bytes, call) -> answer(ConfigRequest.parser(), bytes, call, this::config));
    unary(
        "ArtifactStatus",
        (bytes, call) ->
            answer(ArtifactStatusesRequest.parser(), bytes, call, this::artifactStatus));
    unary(
        "Interrupt",
        (bytes, call) -> answer(InterruptRequest.parser(), bytes, call, this::interrupt));
    unary(
        "FetchErrorDetails",
        (bytes, call) ->
            answer(FetchErrorDetailsRequest.parser(), bytes, call, this::errorDetails));
    unary(
        "CloneSession",
        (bytes, call) -> answer(CloneSessionRequest.parser(), bytes, call, this::cloneSession));
    unary(
        "GetStatus", (bytes, call) -> answer(GetStatusRequest.parser(), bytes, call, this::status));
    unary(
        "ReleaseExecute",
        (bytes, call) ->
            releaseExecute(Requests.parse(ReleaseExecuteRequest.parser(), bytes)).build());
    unary(
        "ReleaseSession",
        (bytes, call) ->
            releaseSession(Requests.parse(ReleaseSessionRequest.parser(), bytes)).build());
    return service.build();
  }

  private void define(
      String method, MethodType type, Function<RemoteCall, RemoteCall.Handler> handlers) {
    RemoteCall.define(service, NAME + "/" + method, type, threads, handlers);
  }

  private void unary(String method, BiFunction<byte[], RemoteCall, MessageLite> answer) {
    define(
        method,
        MethodType.UNARY,
        call ->
            bytes -> {
              call.send(answer.apply(bytes, call));
              call.end(null);
            });
  }

  /** Answers a request in the session that it names. */
  private <Q extends MessageLite> MessageLite answer(
      Parser<Q> parser,
      byte[] bytes,
      RemoteCall call,
      BiFunction<Q, ClientSession, MessageLite.Builder> method) {
    Q request = Requests.parse(parser, bytes);
    ClientSession session = open(request, call);
    return SessionFields.build(method.apply(request, session), session);
  }

  private ClientSession open(MessageLite request, RemoteCall call) {
    SessionFields named = SessionFields.of(request);
    ClientSession session = sessions.open(named.user(), named.id(), named.observed());
    call.belongsTo(session);
    return session.serve(
        () -> {
          session.part(RemoteFailure.Recent.class, RemoteFailure.Recent::new);
          return session;
        });
  }

  private void execute(ExecutePlanRequest request, RemoteCall call) {
    ClientSession session = open(request, call);
    RunningPlan plan = RunningPlans.of(session).add(request);
    Responses responses = new Responses(call);
    plan.attach(responses);
    responses.watch(plan);
    plan.run(
        () ->
            session.serve(
                () -> {
                  new RequestRunner(request, new PlanTranslation(session, userCode), plan).run();
                  return plan;
                }));
  }

  private void reattach(ReattachExecuteRequest request, RemoteCall call) {
    ClientSession session = open(request, call);
    RunningPlan plan = RunningPlans.of(session).get(request.getOperationId());
    Responses responses = new Responses(call);
    plan.reattach(responses, request.getLastResponseId());
    responses.watch(plan);
  }

  private MessageLite.Builder releaseExecute(ReleaseExecuteRequest request) {
    ReleaseExecuteResponse.Builder response =
        ReleaseExecuteResponse.newBuilder().setSessionId(request.getSessionId());
    // Clients release in the background, so this may come after the session has ended.
    ClientSession session =
        sessions.find(request.getUserContext().getUserId(), request.getSessionId());
    if (session == null) {
      return response;
    }
    RunningPlans plans = session.findPart(RunningPlans.class);
    RunningPlan plan = plans == null ? null : plans.find(request.getOperationId());
    if (plan != null) {
      response.setOperationId(plan.id());
      if (request.hasReleaseAll()) {
        plan.release();
      } else {
        plan.releaseUntil(request.getReleaseUntil().getResponseId());
      }
    }
    return response.setServerSideSessionId(session.serverSideId());
  }

  private MessageLite.Builder analyze(
      AnalyzePlanRequest request, ClientSession session, RemoteCall call) {
    // Resolving may run queries, such as that for a file's schema.
    Cancellation cancellation = new Cancellation();
    call.watch(() -> {}, () -> cancellation.cancel("its client has left"));
    try (Cancellation.Binding ignored = cancellation.bind()) {
      return session.serve(
          () -> new PlanAnalyses(new PlanTranslation(session, userCode)).answer(request));
    }
  }

  private MessageLite.Builder config(ConfigRequest request, ClientSession session) {
    return new SettingCalls(session).answer(request.getOperation());
  }

  private MessageLite.Builder artifactStatus(
      ArtifactStatusesRequest request, ClientSession session) {
    ArtifactStatusesResponse.Builder response = ArtifactStatusesResponse.newBuilder();
    for (String name : request.getNamesList()) {
      response.putStatuses(
          name,
          ArtifactStatusesResponse.ArtifactStatus.newBuilder()
              .setExists(session.artifacts().has(name))
              .build());
    }
    return response;
  }

  private MessageLite.Builder interrupt(InterruptRequest request, ClientSession session) {
    Predicate<RunningPlan> chosen =
        switch (request.getInterruptType()) {
          case INTERRUPT_TYPE_ALL -> plan -> true;
          case INTERRUPT_TYPE_TAG -> plan -> plan.tags().contains(request.getOperationTag());
          case INTERRUPT_TYPE_OPERATION_ID -> plan -> plan.id().equals(request.getOperationId());
          default -> throw Unsupported.kind("interrupt", request.getInterruptType());
        };
    return InterruptResponse.newBuilder()
        .addAllInterruptedIds(RunningPlans.of(session).interrupt(chosen));
  }

  private MessageLite.Builder releaseSession(ReleaseSessionRequest request) {
    String user = request.getUserContext().getUserId();
    ClientSession session = sessions.find(user, request.getSessionId());
    sessions.release(user, request.getSessionId(), request.getAllowReconnect());
    return ReleaseSessionResponse.newBuilder()
        .setSessionId(request.getSessionId())
        .setServerSideSessionId(session == null ? "" : session.serverSideId());
  }

  private MessageLite.Builder errorDetails(
      FetchErrorDetailsRequest request, ClientSession session) {
    FetchErrorDetailsResponse.Builder response = FetchErrorDetailsResponse.newBuilder();
    RemoteFailure failure =
        session
            .part(RemoteFailure.Recent.class, RemoteFailure.Recent::new)
            .find(request.getErrorId());
    return failure == null
        ? response
        : response
            .setRootErrorIdx(0)
            .addErrors(
                failure.toMessage(
                    request.getClientType().contains("scala/"), session.state().database()));
  }

  private MessageLite.Builder cloneSession(CloneSessionRequest request, ClientSession session) {
    ClientSession copy =
        sessions.copy(
            session,
            request.getUserContext().getUserId(),
            request.hasNewSessionId() ? request.getNewSessionId() : UUID.randomUUID().toString());
    return CloneSessionResponse.newBuilder()
        .setNewSessionId(copy.id())
        .setNewServerSideSessionId(copy.serverSideId());
  }

  private MessageLite.Builder status(GetStatusRequest request, ClientSession session) {
    GetStatusResponse.Builder response = GetStatusResponse.newBuilder();
    if (request.hasOperationStatus()) {
      Map<String, OperationState> states = RunningPlans.of(session).states();
      List<String> asked = request.getOperationStatus().getOperationIdsList();
      for (String id : asked.isEmpty() ? states.keySet() : asked) {
        response.addOperationStatuses(
            GetStatusResponse.OperationStatus.newBuilder()
                .setOperationId(id)
                .setState(states.getOrDefault(id, OperationState.OPERATION_STATE_UNKNOWN)));
      }
    }
    return response;
  }

  private record Responses(RemoteCall call) implements ResponseStream {
    void watch(RunningPlan plan) {
      call.watch(plan::drain, () -> plan.detach(this));
      // The call may have become ready before it was watched.
      plan.drain();
    }

    @Override
    public boolean isReady() {
      return call.isReady();
    }

    @Override
    public void send(ExecutePlanResponse response) {
      call.send(response);
    }

    @Override
    public void end(@Nullable Throwable failure) {
      call.end(failure);
    }
  }

  private final class Upload implements RemoteCall.Handler {
    private final RemoteCall call;
    private @Nullable ClientSession session;
    private @Nullable ArtifactUpload upload;

    Upload(RemoteCall call) {
      this.call = call;
    }

    @Override
    public void onRequest(byte[] bytes) {
      AddArtifactsRequest request = Requests.parse(AddArtifactsRequest.parser(), bytes);
      ClientSession named = open(request, call);
      if (upload == null) {
        session = named;
        upload = new ArtifactUpload(named.artifacts());
      } else if (named != session) {
        throw ConnectErrors.invalidRequest("The artifacts of one call must be for one session.");
      }
      upload.accept(request);
    }

    @Override
    public void onEnd() {
      call.send(SessionFields.build(requireNonNull(upload).finish(), requireNonNull(session)));
      call.end(null);
    }

    @Override
    public void onClose() {
      if (upload != null) {
        upload.discard();
      }
    }
  }
}
