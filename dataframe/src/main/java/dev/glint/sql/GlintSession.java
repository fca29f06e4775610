package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.SessionErrors;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.parser.SqlParser;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.session.BatchCursor;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.session.WarmUp;
import dev.glint.session.arrow.ArrowImport;
import dev.glint.session.arrow.VectorStreamWriter;
import dev.glint.session.run.BatchSource;
import dev.glint.session.state.SessionSettings;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SharedState;
import dev.glint.session.state.SparkSettings;
import dev.glint.sql.catalog.Catalog;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.typed.ObjectScan;
import dev.glint.typed.ObjectWriter;
import dev.glint.types.Semantics;
import java.io.Closeable;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.jspecify.annotations.Nullable;

/**
 * The front door: it reads data, runs SQL, and makes {@link Dataset}s. Many threads may use one
 * session.
 *
 * <pre>{@code
 * try (GlintSession session = GlintSession.builder().getOrCreate()) {
 *   session.read().parquet("orders").createOrReplaceTempView("orders");
 *   session.sql("SELECT city, sum(total) FROM orders GROUP BY city").show();
 * }
 * }</pre>
 *
 * Tables are kept in the folder {@code glint-warehouse}, which is made when the first is stored,
 * unless {@code spark.sql.warehouse.dir} names another or is {@code :memory:}.
 */
public final class GlintSession implements Closeable {
  private static final InheritableThreadLocal<@Nullable GlintSession> ACTIVE =
      new InheritableThreadLocal<>();
  private static final Object STARTING = new Object();
  private static volatile @Nullable GlintSession defaultSession;

  private final Session session;
  final SessionOperations operations = new SessionOperations();
  private final ExecutionListenerManager listeners = new ExecutionListenerManager();

  private final Runnable stop;

  GlintSession(Session session) {
    this(session, session.engine()::close);
  }

  GlintSession(Session session, Runnable stop) {
    this.session = session;
    this.stop = stop;
  }

  /** Starts to describe a session. */
  public static Builder builder() {
    WarmUp.start();
    return new Builder();
  }

  /** The session of this thread, if it has one that is running. */
  public static Optional<GlintSession> getActiveSession() {
    return Optional.ofNullable(ACTIVE.get()).filter(GlintSession::isUsable);
  }

  /**
   * The session that {@link Builder#getOrCreate} gives to threads without one of their own, if it
   * is running.
   */
  public static Optional<GlintSession> getDefaultSession() {
    return Optional.ofNullable(defaultSession).filter(GlintSession::isUsable);
  }

  /**
   * The session of this thread, or else the default one.
   *
   * @throws IllegalStateException if there is neither
   */
  public static GlintSession active() {
    return current()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No session is running. Call GlintSession.builder().getOrCreate()."));
  }

  /** Makes a session that of this thread, and of the threads that it starts. */
  public static void setActiveSession(GlintSession session) {
    ACTIVE.set(session);
  }

  /** Leaves this thread with the default session. */
  public static void clearActiveSession() {
    ACTIVE.remove();
  }

  /** Makes a session the default one. */
  public static void setDefaultSession(GlintSession session) {
    defaultSession = session;
  }

  /** Forgets the default session, without stopping it. */
  public static void clearDefaultSession() {
    defaultSession = null;
  }

  /**
   * A session that shares this one's context, tables and caches, but has its own settings,
   * temporary views and functions.
   */
  public GlintSession newSession() {
    return new GlintSession(session.engine().newSession(), stop);
  }

  /** The context that runs this session's queries, and that makes RDDs. */
  public GlintContext context() {
    return session.engine().context();
  }

  /** Spark's name for {@link #context}. */
  public GlintContext sparkContext() {
    return context();
  }

  /** The version of Glint. */
  public String version() {
    return context().version();
  }

  /** This session under Spark's older name. */
  public SQLContext sqlContext() {
    return new SQLContext(this);
  }

  /** Where listeners to this session's actions are registered. */
  public ExecutionListenerManager listenerManager() {
    return listeners;
  }

  /** The settings. */
  public RuntimeConfig conf() {
    return new RuntimeConfig(state().settings());
  }

  /** The databases, tables, views and functions. */
  public Catalog catalog() {
    return new SessionCatalog(this);
  }

  /** Where Java functions get names for SQL. */
  public UDFRegistration udf() {
    return new UDFRegistration(state());
  }

  /** The functions that give a table, such as {@code explode}. */
  public TableValuedFunction tvf() {
    return new TableValuedFunction(this);
  }

  /** Starts to read files. */
  public DataFrameReader read() {
    return new DataFrameReader(this);
  }

  /**
   * Runs one SQL statement. A query is only checked: it runs when an action asks for its rows. Any
   * other statement takes effect at once.
   *
   * @throws ParseException if the text is not SQL
   * @throws AnalysisException if it names what does not exist, or mixes types that do not fit
   */
  public Dataset<Row> sql(String sql) {
    return frame(() -> session.execute(sql).query());
  }

  /**
   * Runs a statement with values for its {@code :name} markers. They are bound as constants, never
   * pasted into the text.
   */
  public Dataset<Row> sql(String sql, Map<String, ?> parameters) {
    Map<String, Expr> values = new HashMap<>();
    parameters.forEach((name, value) -> values.put(name, JavaLiterals.of(value)));
    return frame(() -> session.execute(sql, values).query());
  }

  /** Runs a statement with values for its {@code ?} markers, given as an array or a list. */
  public Dataset<Row> sql(String sql, Object parameters) {
    if (parameters instanceof Iterable<?> list) {
      return frame(() -> session.execute(sql, JavaLiterals.all(list)).query());
    } else if (!parameters.getClass().isArray()) {
      throw new IllegalArgumentException(
          "Parameters come as an array, a List or a Map, not as a "
              + parameters.getClass().getName()
              + ".");
    }
    return sql(
        sql,
        IntStream.range(0, Array.getLength(parameters))
            .mapToObj(i -> Array.get(parameters, i))
            .toList());
  }

  /** A table or view. The name is written as in SQL, such as {@code sales.orders}. */
  public Dataset<Row> table(String name) {
    return frame(() -> state().analyze(new Relation.Table(name(name))));
  }

  /** The numbers from 0 up to, but without, {@code end}, in the column {@code id}. */
  public Dataset<Long> range(long end) {
    return range(0, end);
  }

  /** The numbers from {@code start} up to, but without, {@code end}, in the column {@code id}. */
  public Dataset<Long> range(long start, long end) {
    return range(start, end, 1);
  }

  /** Every {@code step}th number from {@code start} up to, but without, {@code end}. */
  public Dataset<Long> range(long start, long end, long step) {
    return range(List.of(start, end, step));
  }

  /** {@link #range(long, long, long)}, in a given number of partitions. */
  public Dataset<Long> range(long start, long end, long step, int numPartitions) {
    return range(List.of(start, end, step, numPartitions));
  }

  /** No rows, and no columns. */
  public Dataset<Row> emptyDataFrame() {
    return emptyDataFrame(new StructType());
  }

  /** No rows of a schema. */
  public Dataset<Row> emptyDataFrame(StructType schema) {
    return createDataFrame(List.of(), schema);
  }

  /** No objects of a class. */
  public <T> Dataset<T> emptyDataset(Encoder<T> encoder) {
    return createDataset(List.of(), encoder);
  }

  /**
   * Copies rows into columns. Their values must be of the classes that {@link Row} lists for the
   * schema's types.
   */
  public Dataset<Row> createDataFrame(List<Row> rows, StructType schema) {
    return createDataset(rows, Encoders.row(schema)).toDF();
  }

  /** Copies beans or records into columns. */
  public Dataset<Row> createDataFrame(List<?> objects, Class<?> beanClass) {
    return createDataset(objects.stream().<Object>map(beanClass::cast).toList(), bean(beanClass))
        .toDF();
  }

  /** The rows of an RDD, which is computed again for each query unless it is cached. */
  public Dataset<Row> createDataFrame(RDD<Row> rows, StructType schema) {
    return Lambdas.encoded(this, rows, Encoders.row(schema));
  }

  /** The beans or records of an RDD. */
  public Dataset<Row> createDataFrame(RDD<?> objects, Class<?> beanClass) {
    return Lambdas.encoded(this, objects.<Object>map(beanClass::cast), bean(beanClass));
  }

  /** Copies objects into columns. */
  public <T> Dataset<T> createDataset(List<T> objects, Encoder<T> encoder) {
    return frame(
            () ->
                ResolvedQuery.scan(
                    BatchSource.local(
                        encoder.schema(),
                        ObjectWriter.pack(objects.iterator(), CodecEncoder.of(encoder).rows()))))
        .as(encoder);
  }

  /** The objects of an RDD, which is computed again for each query unless it is cached. */
  public <T> Dataset<T> createDataset(RDD<T> objects, Encoder<T> encoder) {
    return Lambdas.results(this, ObjectScan.of(objects), List.of(), encoder);
  }

  /** Copies one Arrow batch, which stays the caller's. */
  public Dataset<Row> createDataFrame(VectorSchemaRoot batch) {
    return fromArrowStream(channel -> VectorStreamWriter.write(batch, channel));
  }

  /**
   * Copies all remaining batches of an Arrow reader, with its dictionaries decoded. The reader
   * stays the caller's to close.
   */
  public Dataset<Row> createDataFrame(ArrowReader reader) {
    return fromArrowStream(channel -> VectorStreamWriter.write(reader, channel));
  }

  /**
   * Takes in the Arrow IPC stream that a producer writes, with any version of Arrow. A stream of
   * more than a megabyte is kept in a temporary file, until nothing refers to its rows.
   *
   * @throws java.io.UncheckedIOException if the producer throws an {@code IOException}
   */
  public Dataset<Row> fromArrowStream(ArrowProducer batches) {
    return frame(() -> ArrowImport.receive(context(), batches::writeTo));
  }

  /** Tags what this thread, and those that it starts, run in this session from now on. */
  public void addTag(String tag) {
    operations.setTag(tag, true);
  }

  /** Undoes {@link #addTag}. */
  public void removeTag(String tag) {
    operations.setTag(tag, false);
  }

  /** This thread's tags. */
  public Set<String> getTags() {
    return operations.tags();
  }

  /** Removes all of this thread's tags. */
  public void clearTags() {
    operations.clearTags();
  }

  /** Cancels the running actions and statements that have a tag, and returns their ids. */
  public List<String> interruptTag(String tag) {
    return operations.interruptTag(tag);
  }

  /** Cancels this session's running actions and statements, and returns their ids. */
  public List<String> interruptAll() {
    return operations.interruptAll();
  }

  /** False once the session has been stopped. */
  public boolean isUsable() {
    return !session.engine().isClosed();
  }

  /**
   * Stops the context, and with it every session that shares it. Running queries are cancelled, and
   * tables in memory are lost. The session of a JDBC connection only closes that connection.
   */
  public void stop() {
    PublicExceptions.run(stop);
    if (ACTIVE.get() == this) {
      clearActiveSession();
    }
    synchronized (STARTING) {
      if (defaultSession == this) {
        clearDefaultSession();
      }
    }
  }

  /** The same as {@link #stop}. */
  @Override
  public void close() {
    stop();
  }

  SessionState state() {
    return session.state();
  }

  BatchCursor open(ResolvedQuery query) {
    return session.open(query);
  }

  /** Carries out a statement that was not written as text. */
  Dataset<Row> execute(Statement statement) {
    return frame(() -> session.execute(statement).query());
  }

  Dataset<Row> frame(Supplier<ResolvedQuery> query) {
    return new Dataset<>(this, new Relation.Resolved(operations.run(query)), null);
  }

  /** The objects that an opaque step gives. */
  <T> Dataset<T> extension(Operation operation, List<LogicalPlan> inputs, Encoder<T> encoder) {
    StructType schema = encoder.schema();
    return frame(
            () ->
                ResolvedQuery.of(
                    new LogicalPlan.Extension(operation, inputs, Attribute.fresh(schema)), schema))
        .as(encoder);
  }

  QualifiedName name(String text) {
    return PublicExceptions.call(
        () ->
            new QualifiedName(
                state().parser().multipartName(state().settings().substitute(text)), null));
  }

  /** A parser for text in a column, which belongs to no session. */
  static SqlParser activeParser() {
    return current()
        .map(session -> session.state().parser())
        .orElseGet(() -> new SqlParser(activeSemantics()));
  }

  /** The expression that text in a column spells, with the active session's variables. */
  static Expr activeExpression(String sql) {
    return activeParser()
        .expression(
            current().map(session -> session.state().settings().substitute(sql)).orElse(sql));
  }

  /** The settings for a value that belongs to no session. */
  static Semantics activeSemantics() {
    return current().map(session -> session.state().semantics()).orElse(Semantics.DEFAULT);
  }

  private static Optional<GlintSession> current() {
    return getActiveSession().or(GlintSession::getDefaultSession);
  }

  private Dataset<Long> range(List<Number> arguments) {
    return frame(
            () ->
                state()
                    .analyze(
                        new Relation.TableFunction("range", JavaLiterals.all(arguments), null)))
        .as(Encoders.LONG());
  }

  @SuppressWarnings("unchecked") // The callers cast each object to the class first.
  private static Encoder<Object> bean(Class<?> beanClass) {
    return (Encoder<Object>) Encoders.bean(beanClass);
  }

  /** Collects the settings of a session. Get one from {@link GlintSession#builder}. */
  public static final class Builder {
    private final Map<String, String> settings = new LinkedHashMap<>();
    private @Nullable GlintContext context;

    private Builder() {}

    /** Names the application. */
    public Builder appName(String name) {
      return config("spark.app.name", name);
    }

    /**
     * Says where tasks run: {@code local[*]}, the default, uses every core, and {@code local[2]}
     * two.
     */
    public Builder master(String master) {
      return config("spark.master", master);
    }

    /**
     * Gives a setting, such as {@code glint.memory.limit} or {@code spark.sql.session.timeZone}.
     */
    public Builder config(String key, String value) {
      settings.put(key, value);
      return this;
    }

    /** Gives a setting. */
    public Builder config(String key, long value) {
      return config(key, String.valueOf(value));
    }

    /** Gives a setting. */
    public Builder config(String key, double value) {
      return config(key, String.valueOf(value));
    }

    /** Gives a setting. */
    public Builder config(String key, boolean value) {
      return config(key, String.valueOf(value));
    }

    /** Gives several settings. */
    public Builder config(Map<String, ?> values) {
      values.forEach((key, value) -> config(key, String.valueOf(value)));
      return this;
    }

    /** Gives all settings of a configuration. */
    public Builder config(GlintConf conf) {
      return config(conf.getAllAsJavaMap());
    }

    /** Runs the session on a context that exists. Stopping the session stops the context. */
    public Builder sparkContext(GlintContext existing) {
      context = existing;
      return this;
    }

    /**
     * This thread's session, or the default one, or else a new one that becomes the default, on the
     * running {@link GlintContext} if there is one. A session that exists takes those of the
     * settings that can still be changed.
     */
    public GlintSession getOrCreate() {
      synchronized (STARTING) {
        GlintSession existing =
            current()
                .filter(running -> context == null || running.context() == context)
                .orElse(null);
        if (existing != null) {
          settings.forEach(
              (key, value) -> PublicExceptions.run(() -> reconfigure(existing, key, value)));
          return existing;
        }
        return start(context != null ? context : GlintContext.getActive().orElse(null));
      }
    }

    /**
     * A new session with a context and tables of its own. It becomes the default if there is none.
     */
    public GlintSession create() {
      synchronized (STARTING) {
        return start(context);
      }
    }

    /**
     * The part of the engine that is of the given class. It serves Glint's own modules: those
     * classes are internal, and change without notice.
     *
     * @throws ClassCastException if there is no such part
     */
    public <P> P unwrap(Class<P> part) {
      return part.cast(new DatasetBridge());
    }

    private GlintSession start(@Nullable GlintContext on) {
      Engine engine =
          PublicExceptions.call(
              () -> on == null ? Engine.start(settings) : Engine.on(on, settings));
      GlintSession session = new GlintSession(engine.newSession());
      if (getDefaultSession().isEmpty()) {
        setDefaultSession(session);
      }
      return session;
    }

    private static void reconfigure(GlintSession session, String key, String value) {
      SessionSettings.check(key, value);
      if (SessionSettings.isModifiable(key)) {
        session.conf().set(key, value);
      } else if (key.equals(SparkSettings.WAREHOUSE)) {
        if (!SharedState.isSameWarehouse(session.conf().get(key), value)) {
          throw SessionErrors.otherWarehouse(session.conf().get(key), value);
        }
      } else if (!value.equals(session.conf().getAll().get(key))) {
        System.getLogger(GlintSession.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "The session is running already, so " + key + " keeps its value.");
      }
    }
  }
}
