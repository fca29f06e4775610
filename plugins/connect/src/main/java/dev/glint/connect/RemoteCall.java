package dev.glint.connect;

import com.google.protobuf.Any;
import com.google.protobuf.MessageLite;
import dev.glint.connect.session.ClientSession;
import dev.glint.error.ConnectErrors;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.protobuf.lite.ProtoLiteUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One gRPC call. Its events come on the network's thread, so its messages are handed on unparsed,
 * one at a time, to a thread that may block.
 */
final class RemoteCall extends ServerCall.Listener<byte[]> {
  /** What a method does with one call. */
  interface Handler {
    void onRequest(byte[] request);

    /** The client has sent all. */
    default void onEnd() {}

    /** The call is over, however it ended. */
    default void onClose() {}
  }

  private static final int READY_BYTES = 4 << 20;

  private static final MethodDescriptor.Marshaller<byte[]> BYTES =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] bytes) {
          return new ByteArrayInputStream(bytes);
        }

        @Override
        public byte[] parse(InputStream in) {
          try {
            return in.readAllBytes();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private final ServerCall<byte[], MessageLite> call;
  private final Executor threads;
  private final Handler handler;
  private CompletableFuture<?> handled = CompletableFuture.completedFuture(null);
  private volatile @Nullable ClientSession session;
  private volatile Runnable whenReady = () -> {};
  private volatile Runnable whenCancelled = () -> {};
  private volatile boolean cancelled;
  private boolean requested;
  private boolean started;
  private boolean ended;

  private RemoteCall(
      ServerCall<byte[], MessageLite> call,
      Executor threads,
      Function<RemoteCall, Handler> handlers) {
    this.call = call;
    this.threads = threads;
    this.handler = handlers.apply(this);
  }

  /** Adds a method to a service. */
  static void define(
      ServerServiceDefinition.Builder service,
      String name,
      MethodDescriptor.MethodType type,
      Executor threads,
      Function<RemoteCall, Handler> handlers) {
    service.addMethod(
        MethodDescriptor.newBuilder(
                BYTES, ProtoLiteUtils.<MessageLite>marshaller(Any.getDefaultInstance()))
            .setFullMethodName(name)
            .setType(type)
            .build(),
        (call, headers) -> {
          call.setOnReadyThreshold(READY_BYTES);
          call.request(1);
          return new RemoteCall(call, threads, handlers);
        });
  }

  /** Says which session keeps the details of a failure. */
  void belongsTo(ClientSession owner) {
    session = owner;
  }

  void watch(Runnable ready, Runnable left) {
    whenReady = ready;
    whenCancelled = left;
    if (cancelled) {
      left.run();
    }
  }

  boolean isReady() {
    return call.isReady();
  }

  synchronized void send(MessageLite message) {
    if (!ended) {
      if (!started) {
        started = true;
        call.sendHeaders(new Metadata());
      }
      call.sendMessage(message);
    }
  }

  void end(@Nullable Throwable failure) {
    Metadata trailers = new Metadata();
    Status status =
        failure == null ? Status.OK : RemoteFailure.of(failure).toStatus(trailers, session);
    synchronized (this) {
      if (!ended) {
        ended = true;
        call.close(status, trailers);
      }
    }
  }

  @Override
  public void onMessage(byte[] request) {
    requested = true;
    handle(
        () -> {
          handler.onRequest(request);
          if (!clientSendsOne()) {
            call.request(1);
          }
        });
  }

  @Override
  public void onHalfClose() {
    if (!requested) {
      end(ConnectErrors.invalidRequest("The call has no request."));
    } else if (!clientSendsOne()) {
      handle(handler::onEnd);
    }
  }

  @Override
  public void onReady() {
    whenReady.run();
  }

  @Override
  public void onCancel() {
    cancelled = true;
    whenCancelled.run();
    onComplete();
  }

  @Override
  public void onComplete() {
    if (!clientSendsOne()) {
      handled = handled.thenRunAsync(handler::onClose, threads);
    }
  }

  private boolean clientSendsOne() {
    return call.getMethodDescriptor().getType().clientSendsOneMessage();
  }

  private synchronized boolean hasEnded() {
    return ended;
  }

  private void handle(Runnable step) {
    handled =
        handled.thenRunAsync(
            () -> {
              try {
                if (!hasEnded()) {
                  step.run();
                }
              } catch (RuntimeException | Error e) {
                end(e);
              }
            },
            threads);
  }
}
