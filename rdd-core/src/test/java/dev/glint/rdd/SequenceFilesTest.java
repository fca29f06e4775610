package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sequence files and object files without Hadoop. Its plug-in checks them against Hadoop's code.
 */
class SequenceFilesTest extends ContextTestBase {
  @TempDir Path folder;

  private record Plain(int n) {}

  static class Base {
    int inherited;
  }

  static final class Derived extends Base implements Serializable {
    private static final long serialVersionUID = 1;
  }

  @ParameterizedTest
  @CsvSource({"none,block", "deflate,record", "snappy,block", "zstd,record"})
  void everyRecordIsInOneSplit(String codec, String unit) {
    GlintContext context = context();
    PairRDD<Integer, String> pairs =
        context
            .parallelize(range(3000), 1)
            .mapToPair(
                n ->
                    pair(
                        n,
                        Long.toHexString(new Random(n).nextLong()).repeat(n % 100)
                            + new Random(n).ints(20).boxed().toList()));
    pairs.saveAsSequenceFile(folder + "/out", codec, unit);
    for (int partitions : List.of(1, 3, 100)) {
      PairRDD<Integer, String> read =
          context.sequenceFile(folder + "/out", int.class, String.class, partitions);
      assertThat(read.getNumPartitions()).isGreaterThanOrEqualTo(Math.min(partitions, 3));
      assertThat(read.collect()).isEqualTo(pairs.collect());
    }
  }

  @Test
  void classesThatDoNotFitAreNamed() {
    GlintContext context = context();
    context.parallelizePairs(List.of(pair("a", 1)), 3).saveAsSequenceFile(folder + "/out");
    assertThat(context.sequenceFile(folder + "/out", Object.class, Number.class).collect())
        .containsExactly(new Tuple2<>("a", 1));
    assertThatThrownBy(context.sequenceFile(folder + "/out", String.class, Long.class)::count)
        .hasMessageContainingAll(
            "values of " + folder, "IntWritable, not java.lang.Long", "Integer");
    assertThatThrownBy(
            () ->
                context
                    .parallelizePairs(List.of(pair(1, LocalDate.MIN)))
                    .saveAsSequenceFile(folder + "/a"))
        .hasMessageContaining("cannot hold a java.time.LocalDate");
    assertThatThrownBy(
            () ->
                context
                    .parallelizePairs(List.of(pair(1, "a"), pair(2, (String) null)), 1)
                    .saveAsSequenceFile(folder + "/b"))
        .hasMessageContaining("null cannot follow");
    assertThatThrownBy(
            () ->
                context
                    .parallelizePairs(List.of(pair(1, 1)))
                    .saveAsSequenceFile(folder + "/c", "xz"))
        .hasMessageContaining("no codec for xz");
    assertThatThrownBy(() -> context.hadoopFile("a", Object.class, Object.class, Object.class))
        .hasMessageContaining("needs the plug-in hadoop");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @ParameterizedTest
  @CsvSource({"none,block", "gzip,record", "lz4,block"})
  void damageGivesPairsOrAnErrorThatNamesTheFile(String codec, String unit) throws IOException {
    GlintContext context = context();
    context
        .parallelize(range(4), 1)
        .mapToPair(n -> pair("k" + n, Map.of(n, 1.5)))
        .saveAsSequenceFile(folder + "/out", codec, unit);
    byte[] whole = Files.readAllBytes(folder.resolve("out/part-00000"));
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] bytes = whole.clone();
      bytes[at] ^= (byte) 0x47;
      Path file = Files.write(folder.resolve("flipped"), bytes);
      try {
        assertThat(context.sequenceFile(file.toString(), String.class, Map.class).count())
            .isEqualTo(4);
      } catch (GlintException e) {
        assertThat(e).hasMessageContaining(file.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 3);
  }

  private List<Object> ofSpark(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/spark-objects/" + name)) {
      Files.copy(in, folder.resolve(name));
    }
    return context().objectFile(folder + "/" + name).collect();
  }

  @Test
  void objectFilesThatSparkWroteAreRead() throws IOException {
    assertThat(ofSpark("objects"))
        .containsExactly(
            "é",
            null,
            1,
            pair("k", new Tuple3<>(1, 2L, 3.0)),
            new Tuple4<>(1, 2, 3, 4),
            new Tuple5<>(1, 2, 3, 4, null),
            pair(1, 2),
            pair(3L, 4.5),
            pair(true, 'c'),
            Optional.of("x"),
            Optional.empty(),
            LocalDate.of(2024, 2, 29));
    assertThat(ofSpark("pairs")).containsExactly(pair("a", 1), pair("bb", 2));
    assertThat(ofSpark("doubles")).containsExactly(1.5, 2.5);
  }

  @Test
  void anObjectFileNamesScalasPairsAndIsCutIntoPartitions() throws IOException {
    GlintContext context = context();
    PairRDD<Integer, Optional<Integer>> pairs =
        context.parallelize(range(60_000), 1).mapToPair(n -> pair(n, Optional.of(-n)));
    pairs.saveAsObjectFile(folder + "/out");
    assertThat(folder.resolve("out/part-00000"))
        .content(java.nio.charset.StandardCharsets.ISO_8859_1)
        .contains("scala.Tuple2")
        .doesNotContain("dev.glint");
    RDD<Object> read = context.objectFile(folder + "/out", 5);
    assertThat(read.getNumPartitions()).isEqualTo(5);
    assertThat(read.collect()).isEqualTo(pairs.collect());
  }

  @Test
  void whatJavaSerializationWouldLoseIsKept() {
    GlintContext context = context();
    context
        .parallelize(range(3), 3)
        .mapPartitionsWithIndex(
            (index, unused) -> {
              Derived derived = new Derived();
              derived.inherited = 7;
              StringBuilder reused = new StringBuilder();
              Stream<?> elements =
                  index == 0
                      ? Stream.of(new Plain(1))
                      : index == 1 ? Stream.of(derived) : Stream.of("a", "b").map(reused::append);
              return elements.map(Object.class::cast).iterator();
            },
            false)
        .saveAsObjectFile(folder + "/out");
    assertThat(
            context
                .objectFile(folder + "/out")
                .map(each -> each instanceof Derived derived ? "" + derived.inherited : "" + each)
                .collect())
        .containsExactly("Plain[n=1]", "7", "a", "ab");
  }
}
