package dev.glint.connect;

import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.python.PythonUserCode;
import dev.glint.connect.run.RunningPlans;
import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.ClientSessions;
import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import dev.glint.session.serve.ServerProvider;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A Spark Connect server over an engine. */
public final class ConnectServer implements ServerProvider.Running {
  static final int MAX_MESSAGE_BYTES = 128 << 20;

  /** Plans are read and translated by recursion. Pages are committed only as it reaches them. */
  private static final long STACK_BYTES = 256L << 20;

  /** How long an execution waits for its client to come back. */
  private static final Duration DETACHED_TIMEOUT = Duration.ofMinutes(5);

  private static final Duration LONGEST_SWEEP_INTERVAL = Duration.ofSeconds(30);

  /**
   * It warns of every call that a client cuts short. Loggers are held weakly, with their levels.
   */
  private static final Logger TRANSPORT_LOG =
      Logger.getLogger(NettyServerBuilder.class.getPackageName() + ".NettyServerHandler");

  static {
    TRANSPORT_LOG.setLevel(Level.SEVERE);
    // Netty would start the flight recorder's machinery, a tenth of the time to the first answer.
    System.getProperties().putIfAbsent("io.grpc.netty.shaded.io.netty.jfr.enabled", "false");
  }

  private final ClientSessions sessions;
  private final PythonUserCode python = new PythonUserCode();
  private final ExecutorService calls =
      Executors.newCachedThreadPool(threads("glint-connect", STACK_BYTES));
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(threads("glint-connect-sweeper", 0));
  private final EventLoopGroup network;
  private final Server server;
  private boolean closed;

  @SuppressWarnings("deprecation") // Its successor is not in the copy of Netty that every gRPC has.
  private ConnectServer(Engine engine, ServerOptions options) throws IOException {
    ServerCredentials credentials =
        options.tls() == null
            ? InsecureServerCredentials.create()
            : TlsServerCredentials.create(
                new ByteArrayInputStream(options.tls().certificates()),
                new ByteArrayInputStream(options.tls().key()));
    this.sessions = new ClientSessions(engine);
    this.network =
        new NioEventLoopGroup(
            Math.max(1, Runtime.getRuntime().availableProcessors() / 4),
            threads("glint-connect-network", 0));
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(options.address(), options.port()), credentials)
            .channelType(NioServerSocketChannel.class)
            .bossEventLoopGroup(network)
            .workerEventLoopGroup(network)
            .directExecutor()
            .maxInboundMessageSize(MAX_MESSAGE_BYTES)
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            // Finds the clients that have vanished without closing their connections.
            .keepAliveTime(DETACHED_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
            .addService(new ConnectService(sessions, python, calls).definition());
    if (options.token() != null) {
      builder.intercept(new TokenCheck(options.token()));
    }
    this.server = builder.build();
  }

  /** A server that answers as soon as this returns. */
  public static ConnectServer start(Engine engine, ServerOptions options) throws IOException {
    threads("glint-connect-warm-up", 0).newThread(Requests::warmUp).start();
    ConnectServer started = new ConnectServer(engine, options);
    try {
      started.server.start();
    } catch (IOException e) {
      started.close();
      throw new IOException(
          "Cannot listen on "
              + options
              + ": "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
    started.sweepEvery(
        Collections.min(List.of(LONGEST_SWEEP_INTERVAL, options.idleTimeout().dividedBy(2))),
        options.idleTimeout());
    return started;
  }

  @Override
  public int port() {
    return server.getPort();
  }

  /** The session of a client, which starts if it is new. */
  public ClientSession session(String user, String id) {
    return sessions.open(user, id, "");
  }

  /** The rows of a serialized {@code Relation} message, as a session's client means them. */
  public Dataset<Row> frame(ClientSession session, byte[] relation) {
    return session.serve(
        () ->
            new PlanTranslation(session, python)
                .frame(Requests.parse(org.apache.spark.connect.proto.Relation.parser(), relation)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the sweeper.
  private void sweepEvery(Duration interval, Duration idleTimeout) {
    sweeper.scheduleWithFixedDelay(
        () -> sweep(idleTimeout), interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void sweep(Duration idleTimeout) {
    for (ClientSession session : sessions.all()) {
      RunningPlans plans = session.findPart(RunningPlans.class);
      if (plans != null) {
        plans.releaseAbandoned(Collections.min(List.of(DETACHED_TIMEOUT, idleTimeout)));
      }
    }
    sessions.releaseIdle(idleTimeout);
  }

  /** Its threads take the class loader of the one that starts the server. */
  private static ThreadFactory threads(String name, long stackBytes) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return work -> {
      Thread thread = new Thread(null, work, name, stackBytes);
      thread.setDaemon(true);
      thread.setContextClassLoader(loader);
      return thread;
    };
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the daemon threads.
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    sweeper.shutdownNow();
    try {
      server.shutdownNow();
      sessions.close();
    } finally {
      calls.shutdown();
      network.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }
  }
}
