package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.fs.Locations;
import dev.glint.core.text.Compression;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest extends ContextTestBase {
  @TempDir Path folder;

  private String write(String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes).toString();
  }

  private String write(String name, String text) throws IOException {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void everyLineIsReadOnceWhereverTheFileIsCut(String charset) throws IOException {
    GlintContext context = context();
    Random random = new Random(3);
    String[] pieces = {"\n", "\r", "\r\n", "a", "\t", "鸡", "😀", "0123456789"};
    for (int round = 0; round < 25; round++) {
      String text =
          random
              .ints(round, 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      String mark = charset.equals("UTF-8") && round % 2 == 0 ? "" : "\ufeff";
      String path = write("text" + round, (mark + text).getBytes(charset));
      for (int parts : new int[] {1, 2, 3, 7, 200}) {
        assertThat(context.textFile(path, parts).collect()).isEqualTo(text.lines().toList());
      }
    }
  }

  @Test
  void linesMayBeLongerThanTheBufferButNotThanTheLimit() throws IOException {
    String text = "x".repeat(65_535) + "\r\n" + "y".repeat(300_000) + "\nz";
    String path = write("long", text);

    assertThat(context().textFile(path, 5).collect()).isEqualTo(text.lines().toList());
    assertThatThrownBy(
            () -> context("glint.textFile.maxLineLength", "100k").textFile(path, 1).count())
        .hasMessageContainingAll(path, "byte 65537", "glint.textFile.maxLineLength");
  }

  @Test
  void aCharsetCanBeNamed() throws IOException {
    GlintContext context = context();
    for (String name : List.of("windows-1252", "UTF-16BE", "IBM037")) {
      Charset charset = Charset.forName(name);
      assertThat(context.textFile(write(name, "café\nthé".getBytes(charset)), 3, charset).collect())
          .containsExactly("café", "thé");
    }
  }

  @Test
  void pathsMayBeFoldersGlobsListsAndUris() throws IOException {
    GlintContext context = context();
    write("a/1.txt", "a1");
    write("a/2.log", "a2");
    write("a/_SUCCESS", "hidden");
    write("b c/1.txt", "b1");
    String odd = write("[x],y", "odd");

    assertThat(context.textFile(folder + "/a").collect()).containsExactly("a1", "a2");
    assertThat(context.textFile(folder + "/*/?.txt").collect()).containsExactly("a1", "b1");
    assertThat(context.textFile(folder + "/{b c,a/2.log}," + folder + "/a/[^2].*").collect())
        .containsExactly("b1", "a2", "a1");
    assertThat(context.textFile(folder.resolve("b c").toUri().toString()).collect())
        .containsExactly("b1");
    assertThat(context.textFile(odd).collect()).containsExactly("odd");
    Tuple2<String, String> whole = context.wholeTextFiles(folder + "/b c").first();
    assertThat(context.textFile(whole._1).collect()).containsExactly(whole._2);
    assertThat(context.binaryFiles(odd).values().first().toArray()).asString().isEqualTo("odd");
    assertThat(context.binaryRecords(folder + "/a", 1).count()).isEqualTo(4);
  }

  @Test
  void badInputIsNamed() throws IOException {
    GlintContext context = context();
    RDD<String> missing = context.textFile(folder + "/nothing");
    RDD<String> changing = context.textFile(write("changing", "one\n"));
    changing.count();
    write("changing", "1\n");

    assertThatThrownBy(missing::count)
        .hasMessageContaining("no file or folder " + folder + "/nothing");
    assertThatThrownBy(changing::count).hasMessageContaining("changing has changed");
    assertThatThrownBy(context.textFile("s3://bucket/key")::count)
        .hasMessageContaining("s3://bucket/key needs the plug-in s3. Put glint-s3.jar");
    assertThatThrownBy(context.textFile(write("bad.gz", "plain"))::count)
        .hasMessageContaining("bad.gz");
    assertThatThrownBy(context.textFile(write("text.bz2", "plain"))::count)
        .hasMessageContainingAll("text.bz2", "bzip2 data is damaged");
    for (String archive : List.of("text.ZIP", "text.tar.gz")) {
      assertThatThrownBy(context.textFile(write(archive, "plain"))::count)
          .hasMessageContainingAll(archive, "not supported");
    }
    assertThatThrownBy(context.objectFile(write("text", "plain"))::count)
        .hasMessageContaining("is not a sequence file");
  }

  @Test
  void aLogMayGrowAfterItWasListed() throws IOException {
    RDD<String> lines = context().textFile(write("log", "one\ntw"), 1);
    lines.count();
    write("log", "one\ntwo\nthree\n");

    assertThat(lines.collect()).containsExactly("one", "two");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "ZSTD", "bzip2", "xz", "deflate", "lz4", "snappy"})
  void everyCodecReadsBackUnderAnyLetterCase(String codec) throws IOException {
    GlintContext context = context();
    context.parallelize(List.of("\ufeffé", "b"), 1).saveAsTextFile(folder + "/out", codec);
    String suffix = Compression.named(codec).suffix();
    byte[] bytes = Files.readAllBytes(folder.resolve("out/part-00000" + suffix));
    String path = write("TEXT" + suffix.toUpperCase(Locale.ROOT), bytes);

    assertThat(context.textFile(path, 3).collect()).containsExactly("é", "b");
    assertThat(context.wholeTextFiles(path).values().collect()).containsExactly("é\nb\n");
  }

  @Test
  void savedFilesReadBack() throws IOException {
    GlintContext context = context();
    PairRDD<Integer, LocalDate> pairs =
        context.parallelize(range(5), 3).mapToPair(n -> pair(n, LocalDate.ofEpochDay(n)));
    pairs.saveAsTextFile(folder + "/text", "gzip");
    pairs.saveAsObjectFile(folder + "/objects");

    assertThat(folder.resolve("text").toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "part-00000.gz", "part-00001.gz", "part-00002.gz");
    assertThat(context.textFile(folder + "/text").collect())
        .isEqualTo(pairs.map(Object::toString).collect());
    assertThat(context().objectFile(folder + "/objects").collect()).isEqualTo(pairs.collect());

    context.setCheckpointDir(folder + "/checkpoints");
    pairs.checkpoint();
    pairs.count();
    assertEveryDamageIsFound(context, folder + "/objects/part-00001", 0, 1);
    assertEveryDamageIsFound(
        context, Locations.toPath(pairs.getCheckpointFile().orElseThrow()) + "/part-00001", 9, 7);
  }

  private void assertEveryDamageIsFound(GlintContext context, String path, int from, int step)
      throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(path));
    for (int at = from; at < whole.length; at += step) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      assertThatThrownBy(context.objectFile(write("flipped", flipped))::count, "flipped at %d", at)
          .hasMessageContaining("is damaged");
      assertThatThrownBy(
              context.objectFile(write("short", Arrays.copyOf(whole, at)))::count, "cut at %d", at)
          .hasMessageContaining("is damaged");
    }
  }

  @Test
  void outputAppearsWholeOrNotAtAllAndReplacesNothing() throws IOException {
    RDD<Integer> numbers = context().parallelize(range(10), 5);
    Path target = folder.resolve("out");

    assertThatThrownBy(() -> numbers.map(n -> 1 / (n - 9)).saveAsTextFile(target.toString()))
        .isInstanceOf(GlintException.class);
    assertThat(folder).isEmptyDirectory();

    String path = target.toString();
    assertThatThrownBy(
            () -> numbers.map(n -> Files.createDirectories(Path.of(path))).saveAsTextFile(path))
        .hasMessageContaining("already exists");
    assertThatThrownBy(() -> numbers.saveAsTextFile(path)).hasMessageContaining("already exists");
    assertThat(folder.toFile().list()).containsExactly("out");
    assertThat(target).isEmptyDirectory();
  }

  @Test
  @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
  void aPartitionPassesThroughACommand() {
    RDD<Integer> numbers = context().parallelize(range(50_000), 2);

    assertThat(numbers.pipe("cat").map(Integer::valueOf).collect()).isEqualTo(range(50_000));
    assertThat(numbers.pipe("head -n 1").collect()).containsExactly("0", "25000");
    assertThat(numbers.pipe("cat").first()).isEqualTo("0");
    assertThatThrownBy(numbers.pipe("false")::count).hasMessageContaining("status 1");
  }
}
