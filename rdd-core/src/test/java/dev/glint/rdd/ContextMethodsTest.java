package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.input.PortableDataStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The result of each method of the context, and of the objects that it hands out. */
class ContextMethodsTest extends ContextTestBase {
  @TempDir Path folder;

  @Test
  void aContextDescribesItself() {
    long before = System.currentTimeMillis();
    try (GlintContext context =
        new GlintContext("local[3]", "report", "home", new String[] {"a.jar", "b.jar"})) {
      assertThat(List.of(context.master(), context.appName(), context.version()))
          .containsExactly("local[3]", "report", "4.3.0");
      assertThat(context.jars()).containsExactly("a.jar", "b.jar");
      assertThat(context.startTime()).isBetween(before, System.currentTimeMillis());
      assertThat(context.sparkUser()).isEqualTo(System.getProperty("user.name"));
      assertThat(context.sc()).isSameAs(context);
      assertThat(context.getReadOnlyConf().get("spark.app.name")).isEqualTo("report");
    }
    try (GlintContext context = new GlintContext("local", "report", "home", "a.jar")) {
      assertThat(context.jars()).containsExactly("a.jar");
    }
    try (GlintContext context = new GlintContext()) {
      assertThat(context.master()).isEqualTo("local[*]");
    }
    assertThat(GlintContext.jarOfClass(Test.class))
        .singleElement()
        .asString()
        .contains("junit")
        .endsWith(".jar");
    assertThat(GlintContext.jarOfObject("of the JDK")).isEmpty();
  }

  @Test
  void rddsAreMadeOfListsAndOfEachOther() {
    GlintContext context = context();
    assertThat(context.makeRDD(range(4)).glom().collect())
        .containsExactly(List.of(0, 1), List.of(2, 3));
    assertThat(context.makeRDD(range(2), 1).glom().collect()).containsExactly(List.of(0, 1));
    DoubleRDD half = context.parallelizeDoubles(List.of(0.5));
    assertThat(context.union(half, half, half).sum()).isEqualTo(1.5);
    PairRDD<String, Integer> one = context.parallelizePairs(List.of(pair("a", 1)));
    assertThat(context.union(one, one.mapValues(n -> 2)).lookup("a")).containsExactly(1, 2);
  }

  @Test
  void rddsAreMadeOfFiles() throws IOException {
    GlintContext context = context();
    Path file = Files.write(folder.resolve("latin.txt"), new byte[] {'a', (byte) 0xE9});
    assertThat(context.textFile(file.toString(), StandardCharsets.ISO_8859_1).collect())
        .containsExactly("aé");
    PortableDataStream stream = context.binaryFiles(file.toString()).values().first();
    assertThat(stream.getPath()).endsWith("latin.txt");
    try (DataInputStream bytes = stream.open()) {
      assertThat(bytes.readUnsignedShort()).isEqualTo(0x61E9);
    }
    String objects = folder.resolve("objects").toString();
    context.parallelize(range(3)).saveAsObjectFile(objects);
    assertThat(context.objectFile(objects, 2).collect()).containsExactly(0, 1, 2);
    assertThat(context.getCheckpointDir()).isEmpty();
    context.setCheckpointDir(folder.resolve("saved").toString());
    assertThat(context.getCheckpointDir().orElseThrow()).contains("saved");
  }

  @Test
  void accumulators() {
    GlintContext context = context();
    LongAccumulator longs = context.longAccumulator("longs");
    DoubleAccumulator doubles = context.doubleAccumulator();
    CollectionAccumulator<Integer> list = new CollectionAccumulator<>();
    assertThat(list.isRegistered()).isFalse();
    context.register(list, "list");
    assertThat(List.of(longs.isZero(), doubles.isZero(), list.isZero(), list.isRegistered()))
        .containsOnly(true);
    context
        .parallelize(range(4), 2)
        .foreach(
            n -> {
              longs.add(Long.valueOf(n));
              doubles.add(n / 2.0);
              doubles.add(Double.valueOf(1));
              list.add(n);
            });

    assertThat(List.of(longs.isZero(), doubles.isZero(), list.isZero())).containsOnly(false);
    assertThat(new double[] {longs.count(), longs.avg()}).containsExactly(4, 1.5);
    assertThat(new double[] {doubles.count(), doubles.sum(), doubles.avg(), doubles.value()})
        .containsExactly(8, 7, 0.875, 7);
    assertThat(longs)
        .hasToString("LongAccumulator(id: " + longs.id() + ", name: Some(longs), value: 6)");
    assertThat(context.doubleAccumulator("named").name()).contains("named");
    AccumulatorV2<Integer, List<Integer>> copy = list.copy();
    list.reset();
    assertThat(list.value()).isEmpty();
    assertThat(copy.value()).containsExactlyInAnyOrder(0, 1, 2, 3);
    longs.setValue(9);
    doubles.setValue(0.5);
    list.setValue(List.of(7));
    assertThat(List.<Object>of(longs.value(), doubles.copy().value(), list.value()))
        .containsExactly(9L, 0.5, List.of(7));
    doubles.reset();
    assertThat(doubles.isZero()).isTrue();
  }

  @Test
  void aBroadcastOutlivesUnpersistButNotDestroy() {
    GlintContext context = context();
    Broadcast<String> word = context.broadcast("word");
    assertThat(context.broadcast("other").id()).isNotEqualTo(word.id());
    word.unpersist();
    word.unpersist(true);
    assertThat(word.isValid()).isTrue();
    assertThat(context.parallelize(range(1)).map(n -> word.getValue()).collect())
        .containsExactly("word");
    word.destroy(true);
    assertThat(word.isValid()).isFalse();
    assertThatThrownBy(word::value).hasMessageContaining("destroyed");
  }

  @Test
  void aTaskKnowsWhereItRuns() {
    GlintContext context = context();
    context.setLocalProperty("user", "ana");
    assertThat(context.getLocalProperty("user")).isEqualTo("ana");
    RDD<Integer> two = context.parallelize(range(2), 2);
    assertThat(
            two.map(
                    n -> {
                      TaskContext task = TaskContext.get();
                      task.killTaskIfInterrupted();
                      return "%s %s/%s %s %s"
                          .formatted(
                              TaskContext.getPartitionId(),
                              task.partitionId(),
                              task.numPartitions(),
                              task.getLocalProperty("user"),
                              task.isCompleted() || task.isFailed() || task.isInterrupted());
                    })
                .collect())
        .containsExactly("0 0/2 ana false", "1 1/2 ana false");
    assertThat(two.map(n -> TaskContext.get().taskAttemptId()).collect()).doesNotHaveDuplicates();
    RDD<Integer> stages = two.map(n -> TaskContext.get().stageId());
    int first = stages.first();
    assertThat(Set.copyOf(stages.collect())).hasSize(1).doesNotContain(first);
  }

  @Test
  void aFailureListenerHearsTheException() {
    Probe<List<String>> heard = new Probe<>(new ArrayList<>());
    RDD<Integer> failing =
        context()
            .parallelize(range(1), 1)
            .map(
                n -> {
                  TaskContext.get()
                      .addTaskFailureListener(
                          (task, error) ->
                              heard.shared().add(task.isFailed() + " " + error.getMessage()));
                  throw new IllegalStateException("bad record");
                });
    assertThatThrownBy(failing::count)
        .isInstanceOfSatisfying(
            GlintException.class,
            e ->
                assertThat(e.getCondition())
                    .isEqualTo(e.getErrorClass())
                    .isEqualTo(e.getSqlState())
                    .isNull());
    assertThat(heard.shared()).containsExactly("true bad record");
  }

  @Test
  void jobsAreCancelledByTagOrGroup() throws Exception {
    GlintContext context = context();
    context.addJobTag("kept");
    context.addJobTag("dropped");
    context.removeJobTag("dropped");
    assertThat(context.getJobTags()).containsExactly("kept");
    context.setJobGroup("group", "endless", true);
    assertCancelled(context, () -> context.cancelJobsWithTag("kept"), "kept");
    assertCancelled(context, () -> context.cancelJobsWithTag("kept", "too slow"), "too slow");
    assertCancelled(context, () -> context.cancelJobGroup("group"), "group");
    context.clearJobTags();
    assertThat(context.getJobTags()).isEmpty();
  }

  private static void assertCancelled(GlintContext context, Runnable cancel, String reason)
      throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    Future<Long> job =
        context
            .parallelize(range(1), 1)
            .flatMap(
                n -> {
                  started.countDown();
                  return Stream.generate(() -> n).iterator();
                })
            .countAsync();
    started.await();
    cancel.run();
    assertThatThrownBy(job::get).hasMessageContaining(reason);
  }

  @Test
  void aListenerHearsTheCallSiteUntilItIsRemoved() {
    GlintContext context = context();
    List<String> heard = new ArrayList<>();
    JobListener listener =
        new JobListener() {
          @Override
          public void onJobStart(JobStart event) {
            heard.add(event.description());
          }
        };
    context.addListener(listener);
    RDD<Integer> one = context.parallelize(range(1));
    context.setCallSite("here");
    one.count();
    context.clearCallSite();
    one.count();
    context.removeListener(listener);
    one.count();
    assertThat(heard).hasSize(2).startsWith("here").containsOnlyOnce("here");
  }

  @Test
  void aConfHoldsTypedValues() {
    GlintConf conf =
        new GlintConf(false)
            .setAll(List.of(pair("a.n", "7"), pair("a.on", "true"), pair("gone", "1")))
            .remove("gone");
    assertThat(
            List.<Object>of(
                conf.get("a.n", "?"),
                conf.getInt("a.n", 0),
                conf.getLong("a.n", 0),
                conf.getDouble("a.n", 0),
                conf.getBoolean("a.on", false)))
        .containsExactly("7", 7, 7L, 7.0, true);
    assertThat(
            List.<Object>of(
                conf.get("gone", "?"),
                conf.getInt("gone", 1),
                conf.getLong("gone", 2),
                conf.getDouble("gone", 3),
                conf.getSizeAsBytes("gone", "2k")))
        .containsExactly("?", 1, 2L, 3.0, 2048L);
    assertThat(conf.getAllWithPrefix("a."))
        .containsExactlyInAnyOrder(pair("n", "7"), pair("on", "true"));
    assertThat(conf.toDebugString()).isEqualTo("a.n=7\na.on=true");
    assertThat(
            new GlintConf(false).setJars(new String[] {"a", "b"}).setExecutorEnv("K", "v").getAll())
        .containsExactlyInAnyOrder(pair("spark.jars", "a,b"), pair("spark.executorEnv.K", "v"));
    assertThat(conf.registerKryoClasses(new Class<?>[] {String.class})).isSameAs(conf);
  }

  @Test
  void storageLevels() {
    assertThat(
            List.of(
                StorageLevel.DISK_ONLY_2(),
                StorageLevel.DISK_ONLY_3(),
                StorageLevel.MEMORY_ONLY_2(),
                StorageLevel.MEMORY_ONLY_SER_2(),
                StorageLevel.MEMORY_AND_DISK_2(),
                StorageLevel.MEMORY_AND_DISK_SER_2()))
        .extracting(StorageLevel::description)
        .containsExactly(
            "Disk Serialized 2x Replicated",
            "Disk Serialized 3x Replicated",
            "Memory Deserialized 2x Replicated",
            "Memory Serialized 2x Replicated",
            "Disk Memory Deserialized 2x Replicated",
            "Disk Memory Serialized 2x Replicated");
    assertThat(StorageLevel.apply(true, true, true, false, 1))
        .isEqualTo(StorageLevel.OFF_HEAP)
        .hasSameHashCodeAs(StorageLevel.OFF_HEAP);
    assertThat(StorageLevel.apply(false, true, true, 1)).isEqualTo(StorageLevel.MEMORY_ONLY);
    assertThat(StorageLevels.create(true, false, false, false, 1))
        .isEqualTo(StorageLevels.DISK_ONLY);
    assertThat(List.of(StorageLevel.NONE.isValid(), StorageLevel.DISK_ONLY.isValid()))
        .containsExactly(false, true);
  }

  @Test
  void aContextTellsHowItWasMadeAndWhetherItRuns(@TempDir Path folder) throws IOException {
    GlintConf conf =
        new GlintConf(false).set("my.a", "1").setIfMissing("my.a", "2").setIfMissing("my.b", "3");
    assertThat(conf.clone().remove("my.a").getAllAsJavaMap()).isEqualTo(Map.of("my.b", "3"));
    assertThat(List.of(conf.contains("my.a"), conf.contains("my.c"))).containsExactly(true, false);
    try (GlintContext own = new GlintContext("local[3]", "own", conf)) {
      assertThat(own.getConf().getOption("my.a")).contains("1");
      assertThat(own.defaultMinPartitions()).isEqualTo(2);
      Files.writeString(folder.resolve("a"), "one");
      Files.writeString(folder.resolve("b"), "two");
      assertThat(own.wholeTextFiles(folder.toString(), 2).values().glom().collect())
          .containsExactly(List.of("one"), List.of("two"));
      assertThat(own.binaryFiles(folder.toString(), 2).map(file -> file._2.toArray()[0]).collect())
          .containsExactly((byte) 'o', (byte) 't');
      assertThat(List.of(own.isLocal(), own.isStopped())).containsExactly(true, false);
      own.stop();
      assertThat(own.isStopped()).isTrue();
    }
    StorageLevel level = StorageLevel.MEMORY_AND_DISK;
    assertThat(
            List.<Object>of(
                level.useDisk(), level.useMemory(), level.useOffHeap(), level.replication()))
        .containsExactly(true, true, false, 1);
  }

  @Test
  void accumulatorsAreCopiedAndMerged() {
    LongAccumulator longs = new LongAccumulator();
    longs.add(2);
    longs.merge(longs.copy());
    DoubleAccumulator doubles = new DoubleAccumulator();
    doubles.add(0.5);
    doubles.merge(doubles.copy());
    CollectionAccumulator<String> words = new CollectionAccumulator<>();
    words.add("a");
    words.merge(words.copy());
    assertThat(List.<Object>of(longs.value(), doubles.value(), words.value()))
        .containsExactly(4L, 1.0, List.of("a", "a"));
    assertThat(words.copyAndReset().value()).isEmpty();
  }
}
