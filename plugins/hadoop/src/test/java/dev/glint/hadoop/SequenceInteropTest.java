package dev.glint.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.GlintContext;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.MapWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the core's sequence files and compressed text against Hadoop's own code, both ways. */
class SequenceInteropTest {
  private static final Configuration CONF =
      Configurations.of(
          Map.of(
              "fs.file.impl",
              PortableLocalFiles.class.getName(),
              "fs.file.impl.disable.cache",
              "true"));
  private static GlintContext context;

  @TempDir java.nio.file.Path folder;

  @BeforeAll
  static void start() {
    context = new GlintContext("local[2]", "interop");
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static CompressionCodec codec(String name) {
    return new CompressionCodecFactory(CONF).getCodecByName(name);
  }

  private static List<String> lines(int count) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of(""));
    for (int n = 1; n < count; n++) {
      // The first has more bytes than a codec's buffer, and none of them repeat.
      lines.add(
          random
                  .ints(n == 1 ? 300_000 : n % 4000, '!', '~')
                  .collect(
                      StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
              + "é");
    }
    return lines;
  }

  private void write(
      String name,
      SequenceFile.CompressionType unit,
      CompressionCodec codec,
      List<? extends Tuple2<? extends Writable, ? extends Writable>> pairs)
      throws IOException {
    try (SequenceFile.Writer out =
        SequenceFile.createWriter(
            CONF,
            SequenceFile.Writer.file(new Path(folder + "/" + name)),
            SequenceFile.Writer.keyClass(pairs.get(0)._1.getClass()),
            SequenceFile.Writer.valueClass(pairs.get(0)._2.getClass()),
            SequenceFile.Writer.compression(unit, codec))) {
      for (Tuple2<? extends Writable, ? extends Writable> pair : pairs) {
        out.append(pair._1, pair._2);
      }
    }
  }

  private List<Object> values(String name) throws IOException {
    List<Object> values = new ArrayList<>();
    try (SequenceFile.Reader in =
        new SequenceFile.Reader(
            CONF, SequenceFile.Reader.file(new Path(folder + "/" + name + "/part-00000")))) {
      while (in.next((Object) null) != null) {
        values.add(in.getCurrentValue((Object) null));
      }
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({
    "none,block",
    "deflate,record",
    "deflate,block",
    "gzip,record",
    "gzip,block",
    "snappy,record",
    "snappy,block",
    "lz4,record",
    "lz4,block",
    "bzip2,block"
  })
  void eachReadsTheOthersLayout(String codec, String unit) throws IOException {
    List<String> lines = lines(codec.equals("bzip2") ? 20 : 1500);
    boolean plain = codec.equals("none");
    write(
        "theirs",
        plain
            ? SequenceFile.CompressionType.NONE
            : SequenceFile.CompressionType.valueOf(unit.toUpperCase(Locale.ROOT)),
        plain ? null : codec(codec),
        lines.stream().map(line -> new Tuple2<>(NullWritable.get(), new Text(line))).toList());
    PairRDD<Void, String> read =
        context.sequenceFile(folder + "/theirs", Void.class, String.class, 7);
    assertThat(read.values().collect().equals(lines)).isTrue();

    read.coalesce(1).saveAsSequenceFile(folder + "/ours", codec, unit);
    assertThat(values("ours").stream().map(Object::toString).toList().equals(lines)).isTrue();
  }

  @Test
  void everyPlainValueHasHadoopsEncoding() throws IOException {
    MapWritable map = new MapWritable();
    map.put(new Text("a"), new ShortWritable((short) 2));
    map.put(new IntWritable(1), new MapWritable());
    map.put(new DoubleWritable(0.5), new LongWritable(3));
    Map<Writable, Object> values = new LinkedHashMap<>();
    values.put(new Text("é😀"), "é😀");
    values.put(new IntWritable(-7), -7);
    values.put(new LongWritable(Long.MIN_VALUE), Long.MIN_VALUE);
    values.put(new DoubleWritable(-0.0), -0.0);
    values.put(new FloatWritable(1.5f), 1.5f);
    values.put(new BooleanWritable(true), true);
    values.put(new ByteWritable((byte) -1), (byte) -1);
    values.put(new ShortWritable((short) -300), (short) -300);
    values.put(new BytesWritable(new byte[] {0, -1}), new byte[] {0, -1});
    values.put(map, Map.of("a", (short) 2, 1, Map.of(), 0.5, 3L));
    for (Map.Entry<Writable, Object> value : values.entrySet()) {
      String name = value.getKey().getClass().getSimpleName();
      write(
          name,
          SequenceFile.CompressionType.NONE,
          null,
          List.of(new Tuple2<>(new VIntWritable(-113), value.getKey())));
      PairRDD<Object, Object> read =
          context.sequenceFile(folder + "/" + name, Object.class, Object.class);
      assertThat(read.keys().first()).isEqualTo(-113);
      assertThat(read.values().first()).isEqualTo(value.getValue());
      read.saveAsSequenceFile(folder + "/our" + name);
      assertThat(values("our" + name)).containsExactly(value.getKey());
    }
  }

  @Test
  void numbersOfVariableLengthAreRead() throws IOException {
    List<Long> numbers =
        IntStream.range(0, 64)
            .boxed()
            .flatMap(bit -> Stream.of(1L << bit, (1L << bit) - 1, -(1L << bit), -(1L << bit) - 1))
            .toList();
    write(
        "numbers",
        SequenceFile.CompressionType.RECORD,
        codec("snappy"),
        numbers.stream().map(n -> new Tuple2<>(new VLongWritable(n), NullWritable.get())).toList());
    assertThat(context.sequenceFile(folder + "/numbers", Long.class, Void.class).keys().collect())
        .isEqualTo(numbers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "lz4"})
  void eachReadsTheOthersText(String name) throws IOException {
    List<String> lines = lines(1200);
    byte[] text = (String.join("\n", lines) + "\n").getBytes(UTF_8);
    try (OutputStream out =
        codec(name).createOutputStream(Files.newOutputStream(folder.resolve("theirs." + name)))) {
      out.write(text);
    }
    codec(name).createOutputStream(Files.newOutputStream(folder.resolve("empty." + name))).close();
    RDD<String> read = context.textFile(folder + "/*." + name);
    assertThat(read.collect().equals(lines)).isTrue();

    read.coalesce(1).saveAsTextFile(folder + "/ours", codec(name).getClass());
    try (InputStream in =
        codec(name)
            .createInputStream(Files.newInputStream(folder.resolve("ours/part-00000." + name)))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), text)).isEqualTo(-1);
    }
  }
}
