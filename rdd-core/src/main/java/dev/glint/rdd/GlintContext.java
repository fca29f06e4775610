package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.files.FileListNode;
import dev.glint.core.files.FixedRecordsNode;
import dev.glint.core.files.HadoopFormats;
import dev.glint.core.files.ObjectFileNode;
import dev.glint.core.files.SequenceFileNode;
import dev.glint.core.files.TextFileNode;
import dev.glint.core.fs.AddedFiles;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.lineage.CollectionNode;
import dev.glint.core.lineage.Node;
import dev.glint.core.local.LocalBackend;
import dev.glint.core.serial.ClassGuard;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.input.PortableDataStream;
import java.io.Closeable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The way in to RDDs: it makes them, and owns the threads, memory and temporary files of their
 * jobs. Any number of threads may use a context, and a JVM may hold several. Close it when done.
 */
public final class GlintContext implements Closeable {
  private static final String PARALLELISM = "spark.default.parallelism";

  final TaskEnvironment environment;
  final Backend backend;
  final Jobs jobs;
  final AddedFiles files;

  final Checkpoints checkpoints = new Checkpoints(this);

  private final GlintConf conf;
  private final HadoopConfiguration hadoopConfiguration;
  private final long startTime = System.currentTimeMillis();
  private final AtomicLong broadcastIds = new AtomicLong();
  private final Set<Node<?>> persisted =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** A context set up from system properties; with no master there, it uses all cores. */
  public GlintContext() {
    this(new GlintConf());
  }

  public GlintContext(String master, String appName) {
    this(master, appName, new GlintConf());
  }

  public GlintContext(String master, String appName, GlintConf conf) {
    this(conf.clone().setMaster(master).setAppName(appName));
  }

  public GlintContext(String master, String appName, String sparkHome, String jar) {
    this(master, appName, sparkHome, new String[] {jar});
  }

  /** A context whose cluster, if it has one, is sent {@code jars}. Glint needs no Spark home. */
  public GlintContext(String master, String appName, String sparkHome, String[] jars) {
    this(master, appName, new GlintConf().setJars(jars));
  }

  public GlintContext(String master, String appName, String sparkHome) {
    this(master, appName);
  }

  public GlintContext(String master, String appName, String sparkHome, List<String> jars) {
    this(master, appName, sparkHome, jars, Map.of());
  }

  public GlintContext(
      String master,
      String appName,
      String sparkHome,
      List<String> jars,
      Map<String, String> variables) {
    this(master, appName, sparkHome, jars.toArray(new String[0]), variables);
  }

  /** The same, with environment variables for a cluster's executors. */
  public GlintContext(
      String master,
      String appName,
      String sparkHome,
      String[] jars,
      Map<String, String> variables) {
    this(master, appName, new GlintConf().setJars(jars).setExecutorEnv(variables));
  }

  /** A context with the settings that {@code conf} has now. */
  public GlintContext(GlintConf conf) {
    this.conf = conf.clone();
    String master = conf.getOption(GlintConf.MASTER).orElse(null);
    this.conf.setMaster(Masters.orDefault(master)).setIfMissing(GlintConf.APP_NAME, "glint");
    environment =
        TaskEnvironment.create(
            Map.copyOf(this.conf.getAllAsJavaMap()), Masters.threads(master), TupleShapes.INSTANCE);
    backend = Masters.open(master, environment);
    hadoopConfiguration = new HadoopConfiguration(StorageSettings.among(environment.settings()));
    jobs = new Jobs(backend, environment, hadoopConfiguration);

    files = new AddedFiles(environment.temp());
    try {
      // A cluster's own context ships these.
      for (String file :
          isLocal() ? this.conf.get("spark.files", "").split(",", -1) : new String[0]) {
        if (!file.isBlank()) {
          addFile(file.strip());
        }
      }
    } catch (RuntimeException e) {
      jobs.stop();
      throw e;
    }
    ActiveContexts.add(this);
  }

  /** The context made last of those in this JVM that have not been stopped. */
  public static Optional<GlintContext> getActive() {
    return ActiveContexts.newest(any -> true);
  }

  /** This context. In Spark, the Java context wraps another. */
  public GlintContext sc() {
    return this;
  }

  /**
   * The part of the engine behind this context that is of the given class. It serves Glint's own
   * modules: those classes are internal, and change without notice.
   *
   * @throws ClassCastException if there is no such part
   */
  public <P> P unwrap(Class<P> part) {
    return part.cast(part.isInstance(environment) ? environment : jobs);
  }

  /** A copy of the settings. */
  public GlintConf getConf() {
    return conf.clone();
  }

  /** The settings of file systems, which can be changed while the context runs. */
  public HadoopConfiguration hadoopConfiguration() {
    return hadoopConfiguration;
  }

  public GlintConf getReadOnlyConf() {
    return getConf();
  }

  /** The jars that a cluster's executors are sent. */
  public List<String> jars() {
    return Arrays.stream(conf.get("spark.jars", "").split(","))
        .filter(jar -> !jar.isEmpty())
        .toList();
  }

  public void addFile(String path) {
    addFile(path, false);
  }

  /**
   * Copies a file of any file system, or with {@code recursive} a folder, to where {@link
   * SparkFiles#get} finds it.
   *
   * @throws UnsupportedOperationException on a cluster
   */
  public void addFile(String path, boolean recursive) {
    if (!isLocal()) {
      throw new UnsupportedOperationException(
          "addFile needs a local master. On a cluster, broadcast the file's contents.");
    }
    try (Cancellation.Binding ignored = FileSystems.use(jobs.storage())) {
      files.add(path, recursive);
    }
  }

  /** The jar that {@code type} was loaded from, if it came from one. */
  public static String[] jarOfClass(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String location = source == null ? "" : String.valueOf(source.getLocation());
    return location.startsWith("file:") && location.endsWith(".jar")
        ? new String[] {Locations.toPath(location)}
        : new String[0];
  }

  public static String[] jarOfObject(Object object) {
    return jarOfClass(object.getClass());
  }

  public String master() {
    return conf.get(GlintConf.MASTER);
  }

  public String appName() {
    return conf.get(GlintConf.APP_NAME);
  }

  public Boolean isLocal() {
    return backend instanceof LocalBackend;
  }

  /** When the context was made, in milliseconds since 1970. */
  public Long startTime() {
    return startTime;
  }

  /** The version of Spark whose API this is. */
  public String version() {
    return "4.3.0";
  }

  public String sparkUser() {
    return System.getProperty("user.name");
  }

  /** How many partitions {@link #parallelize(List)} makes. */
  public Integer defaultParallelism() {
    return configuredParallelism().orElse(backend.parallelism());
  }

  /** The least number of partitions that a file is split into. */
  public Integer defaultMinPartitions() {
    return Math.min(defaultParallelism(), 2);
  }

  Optional<Integer> configuredParallelism() {
    return conf.contains(PARALLELISM) ? Optional.of(conf.getInt(PARALLELISM, 0)) : Optional.empty();
  }

  /** Has no effect: Glint prints nothing unasked. */
  public void setLogLevel(String level) {}

  public <T> RDD<T> parallelize(List<T> list) {
    return parallelize(list, defaultParallelism());
  }

  /** An RDD of the elements that the list has now, in {@code numSlices} contiguous partitions. */
  public <T> RDD<T> parallelize(List<T> list, int numSlices) {
    jobs.checkRunning();
    JavaRDDLike.requirePositive(numSlices);
    return new RDD<>(this, new CollectionNode<>("parallelize", list, numSlices), null);
  }

  /** The same as {@link #parallelize(List)}. */
  public <T> RDD<T> makeRDD(List<T> list) {
    return parallelize(list);
  }

  public <T> RDD<T> makeRDD(List<T> list, int numSlices) {
    return parallelize(list, numSlices);
  }

  /** An RDD of the pairs of a list. */
  public <K, V> PairRDD<K, V> parallelizePairs(List<Tuple2<K, V>> list) {
    return parallelizePairs(list, defaultParallelism());
  }

  public <K, V> PairRDD<K, V> parallelizePairs(List<Tuple2<K, V>> list, int numSlices) {
    return PairRDD.fromRDD(parallelize(list, numSlices));
  }

  /** An RDD of the numbers of a list. */
  public DoubleRDD parallelizeDoubles(List<Double> list) {
    return parallelizeDoubles(list, defaultParallelism());
  }

  public DoubleRDD parallelizeDoubles(List<Double> list, int numSlices) {
    return DoubleRDD.fromRDD(parallelize(list, numSlices));
  }

  /** An RDD with no partitions. */
  public <T> RDD<T> emptyRDD() {
    return new RDD<>(this, new CollectionNode<T>("emptyRDD", List.of(), 0), null);
  }

  public RDD<String> textFile(String path) {
    return textFile(path, defaultMinPartitions());
  }

  public RDD<String> textFile(String path, int minPartitions) {
    return textFile(path, minPartitions, StandardCharsets.UTF_8);
  }

  public RDD<String> textFile(String path, Charset charset) {
    return textFile(path, defaultMinPartitions(), charset);
  }

  /**
   * The lines of text files. Lines end in LF, CR LF or CR. A byte-order mark is dropped, and
   * overrides the charset. Files with the extension of a codec, such as {@code .gz}, are
   * decompressed.
   *
   * @param path files, folders, globs or {@code file:} URIs, separated by commas
   */
  public RDD<String> textFile(String path, int minPartitions, Charset charset) {
    if (jobs.storage().get("textinputformat.record.delimiter") != null
        && charset.equals(StandardCharsets.UTF_8)) {
      return hadoop(false, path, null, null, minPartitions).map(line -> line._2.toString());
    }
    return source(path, new TextFileNode(path, minPartitions, charset));
  }

  public PairRDD<String, String> wholeTextFiles(String path) {
    return wholeTextFiles(path, defaultMinPartitions());
  }

  /** The URI of each file, and its whole text, read as {@link #textFile(String)} reads it. */
  public PairRDD<String, String> wholeTextFiles(String path, int minPartitions) {
    return source(path, new FileListNode("wholeTextFiles", path, minPartitions))
        .mapToPair(file -> new Tuple2<>(file.uri(), file.readText()));
  }

  public PairRDD<String, PortableDataStream> binaryFiles(String path) {
    return binaryFiles(path, defaultMinPartitions());
  }

  /** The URI of each file, and a handle with which to read it. */
  public PairRDD<String, PortableDataStream> binaryFiles(String path, int minPartitions) {
    return source(path, new FileListNode("binaryFiles", path, minPartitions))
        .mapToPair(
            file ->
                new Tuple2<>(
                    file.uri(),
                    FileSystems.using(file.settings(), () -> new PortableDataStream(file.path()))));
  }

  /** The records of files that are made of records of {@code recordLength} bytes. */
  public RDD<byte[]> binaryRecords(String path, int recordLength) {
    return source(path, new FixedRecordsNode(path, recordLength));
  }

  /**
   * The elements that {@link RDD#saveAsObjectFile} wrote, in Glint or in Spark. The files may hold
   * the JDK's values and collections, Glint's classes, and those of the calling program with their
   * fields' types. Any other class fails the job, unless {@code jdk.serialFilter} allows it.
   */
  public <T> RDD<T> objectFile(String path) {
    return objectFile(path, defaultMinPartitions());
  }

  public <T> RDD<T> objectFile(String path, int minPartitions) {
    Class<?> caller = ClassGuard.callerOf(GlintContext.class);
    return source(path, ObjectFileNode.readBy(caller, path, minPartitions));
  }

  /** The RDD that was checkpointed to {@code path}, which is its {@code getCheckpointFile}. */
  public <T> RDD<T> checkpointFile(String path) {
    return source(path, ObjectFileNode.readBy(ClassGuard.callerOf(GlintContext.class), path, null));
  }

  public <K, V> PairRDD<K, V> sequenceFile(String path, Class<K> keyClass, Class<V> valueClass) {
    return sequenceFile(path, keyClass, valueClass, defaultMinPartitions());
  }

  /**
   * The pairs of Hadoop's sequence files. A plain class, such as {@code String} for {@code Text},
   * needs no plug-in, and {@code Object} takes whichever plain values a file has. A {@code
   * Writable} class needs the plug-in {@code hadoop}, and each pair has objects of its own.
   */
  public <K, V> PairRDD<K, V> sequenceFile(
      String path, Class<K> keyClass, Class<V> valueClass, int minPartitions) {
    return PairRDD.fromRDD(
        source(
            path, new SequenceFileNode<Tuple2<K, V>>(path, keyClass, valueClass, minPartitions)));
  }

  public <K, V, F> PairRDD<K, V> hadoopFile(
      String path, Class<F> inputFormatClass, Class<K> keyClass, Class<V> valueClass) {
    return hadoopFile(path, inputFormatClass, keyClass, valueClass, defaultMinPartitions());
  }

  /**
   * The pairs that an {@code InputFormat} of the package {@code mapred} reads from files. Like all
   * calls that take Hadoop's formats, it needs the plug-in {@code hadoop}.
   */
  public <K, V, F> PairRDD<K, V> hadoopFile(
      String path,
      Class<F> inputFormatClass,
      Class<K> keyClass,
      Class<V> valueClass,
      int minPartitions) {
    return hadoop(false, path, inputFormatClass, null, minPartitions);
  }

  /**
   * As {@link #hadoopFile}, for the package {@code mapreduce}, with a Hadoop {@code Configuration}.
   */
  public <K, V, F> PairRDD<K, V> newAPIHadoopFile(
      String path,
      Class<F> inputFormatClass,
      Class<K> keyClass,
      Class<V> valueClass,
      Iterable<Map.Entry<String, String>> conf) {
    return hadoop(true, path, inputFormatClass, conf, 1);
  }

  public <K, V, F> PairRDD<K, V> hadoopRDD(
      Iterable<Map.Entry<String, String>> conf,
      Class<F> inputFormatClass,
      Class<K> keyClass,
      Class<V> valueClass) {
    return hadoopRDD(conf, inputFormatClass, keyClass, valueClass, defaultMinPartitions());
  }

  /**
   * The pairs of any {@code InputFormat} of the package {@code mapred}, set up by a {@code
   * JobConf}.
   */
  public <K, V, F> PairRDD<K, V> hadoopRDD(
      Iterable<Map.Entry<String, String>> conf,
      Class<F> inputFormatClass,
      Class<K> keyClass,
      Class<V> valueClass,
      int minPartitions) {
    return hadoop(false, null, inputFormatClass, conf, minPartitions);
  }

  /**
   * As {@link #hadoopRDD}, for the package {@code mapreduce}, with a Hadoop {@code Configuration}.
   */
  public <K, V, F> PairRDD<K, V> newAPIHadoopRDD(
      Iterable<Map.Entry<String, String>> conf,
      Class<F> inputFormatClass,
      Class<K> keyClass,
      Class<V> valueClass) {
    return hadoop(true, null, inputFormatClass, conf, 1);
  }

  private <K, V> PairRDD<K, V> hadoop(
      boolean newApi,
      @Nullable String path,
      @Nullable Class<?> format,
      @Nullable Iterable<Map.Entry<String, String>> conf,
      int minPartitions) {
    String what =
        format == null ? "The setting textinputformat.record.delimiter" : format.getName();
    HadoopFormats formats = HadoopFormats.load(what);
    HadoopFormats.Request request =
        new HadoopFormats.Request(newApi, path, format, null, null, conf, null);
    Node<Tuple2<K, V>> node =
        FileSystems.using(jobs.storage(), () -> formats.read(request, minPartitions));
    return PairRDD.fromRDD(source(path == null ? what : path, node));
  }

  /**
   * Names the folder under which RDDs are checkpointed. Checkpoints stay after the context stops.
   */
  public void setCheckpointDir(String path) {
    checkpoints.setFolder(path);
  }

  public Optional<String> getCheckpointDir() {
    return checkpoints.folder();
  }

  private <T> RDD<T> source(String path, Node<T> node) {
    jobs.checkRunning();
    node.listFilesWith(jobs.storage());
    return new RDD<>(this, node, null).setName(Locations.withoutSecrets(path));
  }

  /** The elements of all the RDDs, duplicates included. */
  public <T> RDD<T> union(List<RDD<T>> rdds) {
    return SetOperations.union(this, rdds);
  }

  @SafeVarargs
  public final <T> RDD<T> union(RDD<T>... rdds) {
    return SetOperations.union(this, Arrays.asList(rdds));
  }

  @SafeVarargs
  public final <K, V> PairRDD<K, V> union(PairRDD<K, V>... rdds) {
    return PairRDD.fromRDD(SetOperations.union(this, Arrays.asList(rdds)));
  }

  public DoubleRDD union(DoubleRDD... rdds) {
    return DoubleRDD.fromRDD(SetOperations.union(this, Arrays.asList(rdds)));
  }

  /** Shares a value with all tasks, which must not change it. */
  public <T> Broadcast<T> broadcast(T value) {
    jobs.checkRunning();
    return new Broadcast<>(broadcastIds.getAndIncrement(), backend.broadcast(value));
  }

  /** A registered sum of whole numbers, which tasks add to. */
  public LongAccumulator longAccumulator() {
    return registered(new LongAccumulator(), null);
  }

  public LongAccumulator longAccumulator(String name) {
    return registered(new LongAccumulator(), name);
  }

  /** A registered sum of doubles, which tasks add to. */
  public DoubleAccumulator doubleAccumulator() {
    return registered(new DoubleAccumulator(), null);
  }

  public DoubleAccumulator doubleAccumulator(String name) {
    return registered(new DoubleAccumulator(), name);
  }

  /** A registered list, which tasks add to. */
  public <T> CollectionAccumulator<T> collectionAccumulator() {
    return registered(new CollectionAccumulator<>(), null);
  }

  public <T> CollectionAccumulator<T> collectionAccumulator(String name) {
    return registered(new CollectionAccumulator<>(), name);
  }

  /** Makes an accumulator ready for use in tasks. */
  public void register(AccumulatorV2<?, ?> accumulator) {
    registered(accumulator, null);
  }

  public void register(AccumulatorV2<?, ?> accumulator, String name) {
    registered(accumulator, name);
  }

  private <A extends AccumulatorV2<?, ?>> A registered(A accumulator, @Nullable String name) {
    accumulator.register(name);
    return accumulator;
  }

  /** Applies {@code function} to every partition, and answers the results in partition order. */
  public <T, R> List<R> runJob(JavaRDDLike<T, ?> rdd, Function<Iterator<T>, R> function) {
    return runJob(rdd, function, rdd.allPartitions());
  }

  /** Applies {@code function} to the given partitions, and answers the results in their order. */
  public <T, R> List<R> runJob(
      JavaRDDLike<T, ?> rdd, Function<Iterator<T>, R> function, int[] partitions) {
    return rdd.run(partitions.clone(), (elements, task) -> function.call(elements));
  }

  /** Tells {@code listener} about the jobs that start from now on. */
  public void addListener(JobListener listener) {
    jobs.listeners.add(listener);
  }

  public SparkStatusTracker statusTracker() {
    return jobs.status;
  }

  public void removeListener(JobListener listener) {
    jobs.listeners.remove(listener);
  }

  /** Sets a property for the jobs of this thread and of threads it starts; null removes it. */
  public void setLocalProperty(String key, @Nullable String value) {
    jobs.properties.set(key, value);
  }

  public @Nullable String getLocalProperty(String key) {
    return jobs.properties.get().get(key);
  }

  /** Describes this thread's later jobs to listeners. */
  public void setJobDescription(@Nullable String description) {
    setLocalProperty(LocalProperties.DESCRIPTION, description);
  }

  /** The same as {@link #setJobDescription}. */
  public void setCallSite(String site) {
    setJobDescription(site);
  }

  public void clearCallSite() {
    setJobDescription(null);
  }

  /** Puts this thread's jobs in a group, which another thread can cancel. */
  public void setJobGroup(String groupId, @Nullable String description) {
    setLocalProperty(LocalProperties.GROUP, groupId);
    setJobDescription(description);
  }

  /** As {@link #setJobGroup(String, String)}: a task slow to cancel is interrupted in any case. */
  public void setJobGroup(String groupId, @Nullable String description, boolean interruptOnCancel) {
    setJobGroup(groupId, description);
  }

  public void clearJobGroup() {
    setLocalProperty(LocalProperties.GROUP, null);
    setJobDescription(null);
  }

  /** Tags this thread's later jobs, for {@link #cancelJobsWithTag}. */
  public void addJobTag(String tag) {
    jobs.properties.setTag(tag, true);
  }

  public void removeJobTag(String tag) {
    jobs.properties.setTag(tag, false);
  }

  public Set<String> getJobTags() {
    return LocalProperties.tagsIn(jobs.properties.get());
  }

  public void clearJobTags() {
    jobs.properties.clearTags();
  }

  public void cancelJobGroup(String groupId) {
    cancelJobGroup(groupId, "its group " + groupId + " was cancelled");
  }

  /** Cancels the running jobs of a group. Their actions throw a {@link GlintException}. */
  public void cancelJobGroup(String groupId, String reason) {
    jobs.cancel(properties -> groupId.equals(properties.get(LocalProperties.GROUP)), reason);
  }

  /** Cancels the running jobs that have a tag. */
  public void cancelJobsWithTag(String tag) {
    cancelJobsWithTag(tag, "its tag " + tag + " was cancelled");
  }

  public void cancelJobsWithTag(String tag, String reason) {
    jobs.cancel(properties -> LocalProperties.tagsIn(properties).contains(tag), reason);
  }

  /** Cancels every running job. */
  public void cancelAllJobs() {
    jobs.cancel(any -> true, "all jobs were cancelled");
  }

  /** The RDDs that are persisted and still reachable, by id. */
  public Map<Integer, RDD<?>> getPersistentRDDs() {
    Map<Integer, RDD<?>> rdds = new TreeMap<>();
    persisted.forEach(node -> rdds.put(node.id(), new RDD<>(this, node, null)));
    return rdds;
  }

  void persist(Node<?> node, StorageLevel level) {
    if (node.caching().isEnabled() && !node.caching().equals(level.caching)) {
      throw new UnsupportedOperationException(
          "This RDD is already persisted as "
              + StorageLevel.of(node.caching())
              + ". Unpersist it before choosing another level.");
    }
    node.setCaching(level.caching);
    if (level.caching.isEnabled()) {
      persisted.add(node);
    }
  }

  void unpersist(Node<?> node) {
    node.setCaching(Caching.NONE);
    persisted.remove(node);
    backend.freeCache(node.id());
  }

  public boolean isStopped() {
    return jobs.isStopped();
  }

  /** Cancels running jobs, waits for their tasks, and frees all threads, memory and files. */
  public void stop() {
    ActiveContexts.remove(this);
    jobs.stop();
  }

  @Override
  public void close() {
    stop();
  }
}
