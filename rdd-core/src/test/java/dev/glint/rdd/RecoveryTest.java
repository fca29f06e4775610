package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.function.Function;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest extends ContextTestBase {
  private final List<Integer> computed = new CopyOnWriteArrayList<>();

  /** The numbers below 4,000 in four partitions, noting each partition that is computed. */
  private RDD<Integer> watched(GlintContext context) {
    Probe<List<Integer>> log = new Probe<>(computed);
    return context
        .parallelize(range(4000), 4)
        .mapPartitionsWithIndex(
            (index, part) -> {
              log.shared().add(index);
              return part;
            });
  }

  private static void damage(Path file, String how) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    switch (how) {
      case "delete" -> Files.delete(file);
      case "truncate" -> Files.write(file, Arrays.copyOf(bytes, bytes.length - 5));
      default -> {
        bytes[bytes.length - 5] ^= 1;
        Files.write(file, bytes);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"delete", "truncate", "flip a bit"})
  void aShuffleBlockLostInMidJobRerunsOnlyItsMapTask(String how) {
    GlintContext context = context("spark.master", "local");
    LongAccumulator mapped = context.longAccumulator();
    Probe<List<Integer>> reduced = new Probe<>(new CopyOnWriteArrayList<>());
    RDD<Long> sums =
        watched(context)
            .mapToPair(
                n -> {
                  mapped.add(1);
                  return pair(n % 2, (long) n);
                })
            .reduceByKey(Long::sum, 2)
            .mapPartitionsWithIndex(
                (index, part) -> {
                  reduced.shared().add(index);
                  List<Long> values = Iterators.toList(Iterators.map(part, Tuple2::_2));
                  if (index == 0) {
                    evictAll(context);
                    damage(spillFiles().get(2), how);
                  }
                  return values.iterator();
                });

    assertThat(sums.collect()).containsExactly(3_998_000L, 4_000_000L);
    assertThat(computed).containsExactly(0, 1, 2, 3, 2);
    assertThat(reduced.shared()).containsExactly(0, 1);
    assertThat(mapped.value()).isEqualTo(4000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delete", "truncate", "flip a bit"})
  void aCachedBlockLostInMidJobRerunsOnlyItsPartition(String how) {
    RDD<Integer> cached = watched(context("spark.master", "local")).persist(StorageLevel.DISK_ONLY);
    cached.count();
    RDD<Integer> damaging =
        cached.mapPartitionsWithIndex(
            (index, part) -> {
              if (index == 0) {
                damage(spillFiles().get(3), how);
              }
              return part;
            });

    assertThat(damaging.collect()).isEqualTo(range(4000));
    assertThat(cached.collect()).isEqualTo(range(4000));
    assertThat(computed).containsExactly(0, 1, 2, 3, 3);
  }

  @Test
  void recoveryGoesBackThroughAsManyStagesAsWereLost() throws IOException {
    GlintContext context = context();
    RDD<Integer> twice = watched(context).repartition(3).repartition(2);
    List<Integer> before = twice.collect();
    evictAll(context);
    for (Path file : spillFiles()) {
      Files.delete(file);
    }

    assertThat(twice.collect()).isEqualTo(before);
    assertThat(computed).containsExactlyInAnyOrder(0, 1, 2, 3, 0, 1, 2, 3);
  }

  @Test
  void aFunctionThatSwallowsTheLossStillGetsAllItsInput() throws IOException {
    GlintContext context = context();
    RDD<Integer> counts =
        watched(context)
            .repartition(1)
            .mapPartitions(
                part -> {
                  try {
                    return List.of((int) Iterators.count(part)).iterator();
                  } catch (RuntimeException e) {
                    return List.of(-1).iterator();
                  }
                });
    counts.collect();
    evictAll(context);
    Files.delete(spillFiles().get(1));

    assertThat(counts.collect()).containsExactly(4000);
  }

  @Test
  void aFailureOfIoIsRetriedAndCountedOnce() {
    GlintContext context = context();
    LongAccumulator seen = context.longAccumulator();
    watched(context)
        .foreach(
            n -> {
              seen.add(1);
              if (n == 1500 && TaskContext.get().attemptNumber() < 2) {
                throw new IOException("flaky disk");
              }
            });

    assertThat(seen.value()).isEqualTo(4000);
    assertThat(computed).containsExactlyInAnyOrder(0, 1, 1, 1, 2, 3);
  }

  @Test
  void aWrappedFailureIsRetriedOnlyIfItMayHeal() {
    RDD<Integer> one = context().parallelize(range(1), 1);
    Map<Exception, Integer> attemptsByCause =
        Map.of(
            new SocketException("reset"), 3,
            new SQLRecoverableException("gone"), 3,
            new SQLException("broken", "08006"), 3,
            new SQLException("terminated", "57P01"), 3,
            new SQLException("bad value", "22003"), 1,
            new SQLTimeoutException("too slow"), 1,
            new NoSuchFileException("input"), 1,
            new IOException(new ZipException("damaged")), 1,
            new IOException(new InterruptedException()), 1);
    attemptsByCause.forEach(
        (cause, expected) -> {
          computed.clear();
          assertThatThrownBy(
                  () ->
                      one.foreach(
                          n -> {
                            computed.add(n);
                            throw new IllegalStateException(new RuntimeException(cause));
                          }))
              .isInstanceOf(GlintException.class);
          assertThat(computed).as("%s", cause).hasSize(expected);
        });
  }

  @Test
  void retriesEndWithTheLastFailureAsTheCause() {
    assertThatThrownBy(
            () ->
                watched(context())
                    .map(
                        n -> {
                          throw new IOException("dead disk");
                        })
                    .first())
        .isInstanceOf(GlintException.class)
        .hasMessageContaining("3 times")
        .hasCause(new IOException("dead disk"));
    assertThat(computed).containsExactly(0, 0, 0);
  }

  @Test
  void anyOtherExceptionIsRetriedOnlyIfTheMasterSaysSo() {
    Function<Integer, Integer> failsOnce = n -> n / TaskContext.get().attemptNumber();

    assertThatThrownBy(() -> watched(context()).map(failsOnce).first())
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(computed).containsExactly(0);
    assertThat(watched(context("spark.master", "local[2,2]")).map(failsOnce).collect())
        .isEqualTo(range(4000));
  }

  @Test
  void aTemporaryFolderThatCannotBeWrittenGivesAClearError(@TempDir Path other) throws IOException {
    Path notAFolder = Files.createFile(other.resolve("file"));
    GlintContext context =
        context("glint.temp.dir", notAFolder.toString(), "glint.memory.limit", "16k");

    assertThatThrownBy(() -> context.parallelize(range(50_000)).repartition(2).count())
        .isInstanceOf(GlintException.class)
        .hasMessageContaining("glint.temp.dir");
    assertThat(context.parallelize(range(10)).count()).isEqualTo(10);
  }

  @Test
  void aCheckpointCutsTheLineageAndKeepsThePartitioning(@TempDir Path folder) {
    GlintContext context = context();
    context.setCheckpointDir(folder.toString());
    PairRDD<Integer, Integer> sums =
        watched(context).mapToPair(n -> pair(n % 3, 1)).reduceByKey(Integer::sum, 5);
    sums.checkpoint();
    assertThat(sums.isCheckpointed()).isFalse();

    assertThat(sums.values().sortBy(n -> n, true, 1).collect()).containsExactly(1333, 1333, 1334);

    assertThat(sums.toDebugString()).contains("checkpoint[").doesNotContain("parallelize");
    assertThat(sums.lookup(0)).containsExactly(1334);
    assertThat(context.checkpointFile(sums.getCheckpointFile().orElseThrow()).collect())
        .isEqualTo(sums.collect());
    assertThat(computed).hasSize(4);
  }
}
