package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A context's added files, status tracker and settings, and samples with replacement. */
class ContextServicesTest extends ContextTestBase {
  private static final CountDownLatch STARTED = new CountDownLatch(1);
  private static final CountDownLatch RELEASED = new CountDownLatch(1);

  @TempDir Path folder;

  @Test
  void tasksFindTheFilesOfTheirOwnContext() throws IOException {
    Path note = Files.writeString(folder.resolve("note.txt"), "first");
    Files.writeString(Files.createDirectories(folder.resolve("more/inner")).resolve("a"), "deep");
    GlintContext context = context();
    context.addFile(note.toString());
    context.addFile(note.toUri().toString());
    context.addFile(folder + "/more", true);
    Files.writeString(note, "second");

    Path root;
    try (GlintContext other =
        new GlintContext(new GlintConf().set("spark.files", note.toString()))) {
      root = Path.of(SparkFiles.getRootDirectory());
      assertThat(other.parallelize(List.of("note.txt")).map(ContextServicesTest::read).first())
          .isEqualTo("second");
      assertThat(
              context
                  .parallelize(List.of("note.txt", "more/inner/a"))
                  .map(ContextServicesTest::read)
                  .collect())
          .containsExactly("first", "deep");
    }
    assertThat(root).doesNotExist();
  }

  private static String read(String name) throws IOException {
    return Files.readString(Path.of(SparkFiles.get(name)));
  }

  @Test
  void aFileThatCannotBeAddedIsNamed() throws IOException {
    GlintContext context = context();
    context.addFile(Files.createFile(folder.resolve("a")).toString());
    Path twin = Files.createFile(Files.createDirectory(folder.resolve("b")).resolve("a"));

    assertThatThrownBy(() -> context.addFile(twin.toString()))
        .hasMessageContaining("another file is named a");
    assertThatThrownBy(() -> context.addFile(folder + "/b")).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> context.addFile(folder + "/c")).hasMessageContaining("does not exist");
  }

  @Test
  void theTrackerFollowsJobsThatStartedBeforeItWasAsked() throws Exception {
    GlintContext context = context();
    context.setJobGroup("nightly", null);
    JavaFutureAction<Void> waiting =
        context
            .parallelize(range(1), 1)
            .foreachAsync(
                n -> {
                  STARTED.countDown();
                  RELEASED.await();
                });
    STARTED.await();
    SparkStatusTracker tracker = context.statusTracker();
    int job = tracker.getActiveJobIds()[0];
    int stage = tracker.getActiveStageIds()[0];
    SparkStageInfo running = tracker.getStageInfo(stage);
    RELEASED.countDown();
    waiting.get();
    context.clearJobGroup();
    assertThatThrownBy(() -> context.parallelize(range(1), 1).map(n -> 1 / n).count())
        .isInstanceOf(GlintException.class);

    assertThat(running)
        .extracting("numTasks", "numActiveTasks", "numCompletedTasks")
        .containsExactly(1, 1, 0);
    assertThat(tracker.getStageInfo(stage))
        .extracting("numActiveTasks", "numCompletedTasks")
        .containsExactly(0, 1);
    assertThat(tracker.getJobIdsForGroup("nightly")).containsExactly(job);
    assertThat(tracker.getJobInfo(job))
        .extracting("status", "stageIds")
        .containsExactly(JobExecutionStatus.SUCCEEDED, new int[] {stage});
    assertThat(tracker.getJobInfo(tracker.getJobIdsForGroup(null)[0]))
        .extracting("status")
        .isEqualTo(JobExecutionStatus.FAILED);
    assertThat(tracker.getActiveJobIds()).isEmpty();
    assertThat(tracker.getJobInfo(99)).isNull();
  }

  @Test
  void samplesWithReplacementPickSparksElements() {
    RDD<Integer> numbers = context().parallelize(range(30), 3);

    assertThat(numbers.sample(true, 0.3, 42).collect()).containsExactly(4, 5, 5, 6, 12, 14, 15, 27);
    assertThat(numbers.sample(true, 0.7, 42).collect())
        .containsExactly(5, 6, 7, 12, 12, 16, 16, 17, 18, 19, 20, 20, 23, 24, 26, 27);
    assertThat(numbers.takeSample(true, 5, 7)).containsExactly(12, 5, 26, 19, 11);
    assertThat(
            numbers.keyBy(n -> n % 2).sampleByKey(true, Map.of(0, 0.3, 1, 1.2), 9).values().take(9))
        .containsExactly(0, 1, 4, 5, 5, 11, 11, 12, 15);
    assertThat(numbers.sample(true, 1200, 1).count()).isBetween(35_000L, 37_000L);
  }

  @Test
  void settingsHaveUnits() {
    GlintConf conf =
        new GlintConf(false).set("app.size", "3g").set("app.plain", "7").set("app.time", "2min");
    conf.registerKryoClasses(new Class<?>[] {String.class})
        .registerKryoClasses(new Class<?>[] {Long.class, String.class});

    assertThat(
            List.of(
                conf.getSizeAsMb("app.size"),
                conf.getSizeAsKb("app.plain"),
                conf.getSizeAsGb("app.none", "1536m")))
        .containsExactly(3072L, 7L, 1L);
    assertThat(List.of(conf.getTimeAsSeconds("app.time"), conf.getTimeAsMs("app.plain")))
        .containsExactly(120L, 7L);
    assertThatThrownBy(() -> conf.getTimeAsMs("app.size"))
        .isInstanceOf(NumberFormatException.class);
    assertThat(conf.get("spark.kryo.classesToRegister"))
        .isEqualTo("java.lang.String,java.lang.Long");
  }
}
