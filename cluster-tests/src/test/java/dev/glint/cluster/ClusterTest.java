package dev.glint.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.core.fs.FileSystems;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.GlintException;
import dev.glint.rdd.HashPartitioner;
import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.TaskContext;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.Column;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.functions;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on two executor processes. They take seconds to start, so all tests share them. */
@Timeout(180)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static GlintSession session;
  private static GlintContext context;
  private static int executorsAtStart;

  @TempDir Path folder;

  @BeforeAll
  static void startCluster(@TempDir Path elsewhere) throws IOException {
    // Spark's launcher wants this folder to exist; the executors get this JVM's class path.
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    // The executors' copy of the jar has no folder of plug-ins beside it.
    String jar = GlintContext.jarOfClass(GlintContext.class)[0];
    Path copy = Files.copy(Path.of(jar), elsewhere.resolve("glint.jar"));
    String classPath = System.getProperty("java.class.path").replace(jar, copy.toString());
    assertThat(classPath).contains(copy.toString());
    session =
        GlintSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", classPath)
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.shuffle.io.maxRetries", "0")
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .config("glint.memory.limit", "96m")
            .config("glint.cluster.maxBroadcastJoin", "4m")
            .getOrCreate();
    context = session.context();
    executorsAtStart = SparkContext.getOrCreate().getExecutorIds().size();
  }

  @Test
  void theSessionBeginsOnceThereAreExecutorsToPlanFor() {
    assertThat(executorsAtStart).isPositive();
  }

  @AfterAll
  static void stopCluster() {
    session.stop();
  }

  private static RDD<Integer> numbers(int count, int partitions) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), partitions);
  }

  private static String rows(String query) {
    return session.sql(query).collectAsList().toString();
  }

  @Test
  void tasksReachFilesWithTheSettingsOfTheirSessionOrContext() {
    context.hadoopConfiguration().set("fs.test.owner", "context");
    GlintSession other = session.newSession();
    other.sql("SET spark.hadoop.fs.test.owner = session");
    MapFunction<Long, String> owner = id -> FileSystems.settings().get("fs.test.owner");

    assertThat(numbers(2, 2).map(n -> FileSystems.settings().get("fs.test.owner")).collect())
        .containsOnly("context");
    assertThat(other.range(0, 2, 1, 2).map(owner, Encoders.STRING()).collectAsList())
        .containsOnly("session");
    assertThat(session.range(0, 2, 1, 2).map(owner, Encoders.STRING()).collectAsList())
        .containsOnly("context");
  }

  /** Not Serializable, and so left to Glint's own encoding. */
  private record Parity(boolean even) {}

  @Test
  void rddsShuffleInOrderOnOtherProcesses() {
    Broadcast<Map<Boolean, String>> names = context.broadcast(Map.of(true, "even", false, "odd"));
    PairRDD<Parity, Iterable<Integer>> groups =
        numbers(4, 2).union(numbers(4, 2).map(n -> n + 4)).groupBy(n -> new Parity(n % 2 == 0), 2);

    assertThat(groups.map(group -> names.value().get(group._1().even()) + group._2()).collect())
        .containsExactlyInAnyOrder("even[0, 2, 4, 6]", "odd[1, 3, 5, 7]");
    assertThat(numbers(1000, 4).sortBy(n -> -n, true, 3).take(2)).containsExactly(999, 998);
    assertThat(numbers(2, 2).map(n -> ProcessHandle.current().pid()).collect())
        .doesNotContain(ProcessHandle.current().pid());
  }

  @Test
  void neighbouringPartitionsThatAreFetchedTogetherKeepTheirOrder() {
    PairRDD<Integer, Integer> dealt =
        numbers(12, 3).mapToPair(n -> new Tuple2<>(n % 4, n)).partitionBy(new HashPartitioner(5));

    assertThat(
            dealt
                .coalesce(List.of(new int[] {0, 1, 2}, new int[] {2, 3, 4}, new int[] {3, 1}))
                .values()
                .glom()
                .collect())
        .containsExactly(
            List.of(0, 4, 8, 1, 5, 9, 2, 6, 10),
            List.of(2, 6, 10, 3, 7, 11),
            List.of(3, 7, 11, 1, 5, 9));
  }

  @Test
  void eachTaskBuildsASmallJoinTableThatCameWithItsStage() {
    assertThat(
            rows(
                "SELECT count(*), max(length(s)) FROM range(0, 200000, 1, 6) a JOIN (SELECT id * 1000 AS id, repeat('x', 1000) || id AS s FROM range(200)) b USING (id)"))
        .isEqualTo("[[200,1003]]");
  }

  @Test
  void pluginsReachTheExecutors() throws ClassNotFoundException {
    Class<?> output = Class.forName("org.apache.hadoop.mapred.TextOutputFormat");
    Class<?> input = Class.forName("org.apache.hadoop.mapred.KeyValueTextInputFormat");
    numbers(3, 2)
        .mapToPair(n -> new Tuple2<>(n, n * n))
        .saveAsHadoopFile(folder + "/squares", Integer.class, Integer.class, output);

    assertThat(
            context
                .hadoopFile(folder + "/squares", input, Object.class, Object.class)
                .map(Object::toString)
                .collect())
        .containsExactly("(0,0)", "(1,1)", "(2,4)");
  }

  @Test
  void deltaAndIcebergTablesAreMadeChangedAndRead() throws IOException {
    GlintSession own = session.newSession();
    String script = Files.readString(Path.of("../plugins/src/test/table-formats.sql"));
    String last = "";
    for (String statement : script.replace("${root}", folder.toString()).split(";\n")) {
      last = own.sql(statement).collectAsList().toString();
    }

    assertThat(last).isEqualTo("[[1491]]");
  }

  @Test
  void anArrowStreamReachesTheExecutors() {
    session
        .fromArrowStream(
            channel -> {
              try (InputStream in =
                  Channels.newInputStream(session.range(300_000).toArrowStream())) {
                in.transferTo(Channels.newOutputStream(channel));
              }
            })
        .createOrReplaceTempView("received");

    assertThat(rows("SELECT count(*), sum(id) FROM received")).isEqualTo("[[300000,44999850000]]");
  }

  @Test
  void cachesAndShufflesAreReusedAndAccumulatorsCountOnce() {
    LongAccumulator computed = context.longAccumulator();
    RDD<Integer> cached =
        numbers(100, 4)
            .map(
                n -> {
                  computed.add(1);
                  if (n == 60 && TaskContext.get().attemptNumber() == 0) {
                    throw new IllegalStateException(new IOException("try again"));
                  }
                  return n;
                })
            .cache();

    assertThat(cached.count()).isEqualTo(100);
    RDD<Integer> shuffled = cached.coalesce(1).repartition(2);
    assertThat(shuffled.reduce(Integer::sum)).isEqualTo(4950);
    cached.unpersist();
    assertThat(shuffled.count()).isEqualTo(100);
    assertThat(computed.value()).isEqualTo(100);
  }

  @Test
  void anExceptionEndsTheJobAsItsCause() {
    String attempts = folder.toString();
    RDD<Integer> failing =
        numbers(1, 1)
            .map(
                n -> {
                  Files.createTempFile(Path.of(attempts), "attempt", "");
                  return 1 / n;
                });

    assertThatThrownBy(failing::count)
        .isInstanceOf(GlintException.class)
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(folder.toFile().list()).hasSize(1);
    assertThatThrownBy(failing.repartition(2)::count).hasCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> rows("SELECT 1 / (id - 5) FROM range(10)"))
        .hasMessageContaining("[DIVIDE_BY_ZERO]");
  }

  private static final class Client implements Serializable {
    final Object socket = new Object();
  }

  @Test
  void aFunctionThatCannotTravelIsRefusedWithTheFieldAtFault() {
    Client client = new Client();

    assertThatThrownBy(numbers(2, 2).map(n -> client.socket.hashCode()).repartition(1)::count)
        .hasMessageContainingAll("Task not serializable", "the field socket of");
  }

  @Test
  void cancellingWaitsForTheTasksToEnd() throws Exception {
    String marks = folder.toString();
    context.setJobGroup("slow", "Sleeps");
    Future<Void> slow =
        numbers(1, 1)
            .foreachAsync(
                n -> {
                  TaskContext.get()
                      .addTaskCompletionListener(task -> new File(marks, "ended").mkdir());
                  Files.createFile(Path.of(marks, "started"));
                  Thread.sleep(600_000);
                });
    context.clearJobGroup();
    while (!Files.exists(folder.resolve("started"))) {
      Thread.sleep(20);
    }

    context.cancelJobGroup("slow");

    assertThatThrownBy(slow::get).hasRootCauseInstanceOf(CancellationException.class);
    assertThat(folder.resolve("ended")).exists();
  }

  @Test
  void executorsShareAWindowWithoutPartitions() {
    assertThat(
            rows(
                """
        SELECT count_if(n = id + 1 AND total = id * (id + 1) / 2 AND nvl(previous, -1) = id - 1)
        FROM (SELECT id, dense_rank() OVER w AS n, sum(id) OVER w AS total, lag(id) OVER w AS previous
              FROM range(400000) WINDOW w AS (ORDER BY id))
        """))
        .isEqualTo("[[400000]]");
  }

  @Test
  void sqlJoinsCallsFunctionsAndWritesFiles() {
    session.udf().register("twice", (UDF1<Long, Long>) n -> 2 * n, DataTypes.LongType);
    session
        .sql("SELECT id, id % 3 AS k, twice(id) AS v FROM range(600000)")
        .write()
        .parquet(folder + "/big");
    Dataset<Row> big = session.read().parquet(folder + "/big");
    big.createOrReplaceTempView("big");

    assertThat(rows("SELECT count(*), sum(b.v) FROM big a JOIN big b ON a.v = b.id"))
        .isEqualTo("[[300000,179999400000]]");
    assertThat(
            rows(
                "SELECT name, count(id) FROM big RIGHT JOIN VALUES (1, 'one'), (7, 'seven') AS t(n, name) ON k = n GROUP BY name ORDER BY name"))
        .isEqualTo("[[one,200000], [seven,0]]");
    assertThat(big.filter("k = 0").cache().count()).isEqualTo(200_000);
  }

  @Test
  void aJoinTableIsFreedOnTheExecutorsWhenItsQueryEnds() {
    // Together these tables are several times an executor's budget.
    for (int round = 0; round < 60; round += 2) {
      assertThat(
              rows(
                  "SELECT count(*), max(length(s)) FROM range(200000) a JOIN (SELECT id, repeat('x', 3000) || id AS s FROM range(1200)) b USING (id)"))
          .isEqualTo("[[1200,3004]]");
    }
  }

  /** Numbers that a nondeterministic function deals out. */
  private static RDD<Long> dealtBySql() {
    Column anywhere =
        functions
            .udf((UDF1<Long, Long>) n -> System.nanoTime() / 7, DataTypes.LongType)
            .asNondeterministic()
            .apply(functions.col("id"));
    return session
        .range(0, 10_000, 1, 2)
        .toDF()
        .withColumn("place", anywhere)
        .repartition(4, functions.col("place"))
        .rdd()
        .map(row -> row.getLong(0));
  }

  /** Numbers that a function, which declares nothing, puts in another order each time. */
  private static RDD<Long> dealtInVaryingOrder() {
    return numbers(10_000, 2)
        .mapPartitions(
            part -> {
              List<Long> values = new ArrayList<>();
              part.forEachRemaining(n -> values.add((long) n));
              Collections.shuffle(values);
              return values.iterator();
            })
        .repartition(4);
  }

  /**
   * The last of four tasks takes its executor down, once. With two cores, two have ended by then.
   */
  private static RDD<Long> dyingLate(RDD<Long> numbers, Path mark) {
    String death = mark.toString();
    return numbers.mapPartitionsWithIndex(
        (index, part) -> {
          if (index == 3 && new File(death).mkdir()) {
            Runtime.getRuntime().halt(1);
          }
          return part;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Order(Integer.MAX_VALUE - 1)
  void anIndeterminateStageThatIsLostNeitherLosesNorRepeatsRows(boolean declared) {
    RDD<Long> dealt = (declared ? dealtBySql() : dealtInVaryingOrder()).cache();
    List<Long> all = LongStream.range(0, 10_000).boxed().toList();
    assertThat(dyingLate(dealt, folder.resolve("death")).repartition(2).collect().stream().sorted())
        .isEqualTo(all);
    assertThat(folder.resolve("death")).exists();
    assertThat(dealt.collect().stream().sorted()).isEqualTo(all);
  }

  @Test
  @Order(Integer.MAX_VALUE - 1)
  void anIteratorDoesNotGoOnInAnotherDealing() {
    RDD<Long> dealt = dealtInVaryingOrder();
    Iterator<Long> values = dealt.toLocalIterator();
    values.next();
    Internals.freeShuffle(dealt);
    assertThatThrownBy(() -> values.forEachRemaining(n -> {}))
        .hasMessageContaining("indeterminate");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void anExecutorThatDiesInAShuffleChangesNeitherTheAnswerNorTheOutput() {
    String death = folder.resolve("death").toString();
    LongAccumulator mapped = context.longAccumulator();
    numbers(60_000, 6)
        .mapToPair(
            n -> {
              mapped.add(1);
              return new Tuple2<>(n % 1000, 1);
            })
        .reduceByKey(Integer::sum, 4)
        .map(
            count -> {
              if (count._1() == 502 && new File(death).mkdir()) {
                Runtime.getRuntime().halt(1);
              }
              return count._1() + " " + count._2();
            })
        .saveAsTextFile(folder + "/out");

    assertThat(Path.of(death)).exists();
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "_SUCCESS", "part-00000", "part-00001", "part-00002", "part-00003");
    assertThat(context.textFile(folder + "/out").collect())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 1000).mapToObj(key -> key + " 60").toList());
    assertThat(mapped.value()).isEqualTo(60_000);
  }
}
