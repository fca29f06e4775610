package dev.glint.python.rdd;

import dev.glint.core.files.HadoopFormats;
import dev.glint.core.plugin.Plugins;
import dev.glint.core.sequence.PlainWritable;
import dev.glint.core.sequence.WritableType;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes Python's pairs through Hadoop's formats, which Python names as text.
 *
 * @param newApi whether the format is of the package {@code mapreduce}, or else {@code mapred}
 * @param path null if the settings name the data
 */
@SuppressWarnings("NullAway") // A pair may hold nulls.
record HadoopPairs(boolean newApi, @Nullable String path, Map<String, String> settings) {
  static HadoopPairs of(GatewayRequest call) {
    return new HadoopPairs(call.flag(), call.optional(), call.next());
  }

  RDD<byte[]> read(GlintContext context, String format) {
    Set<Map.Entry<String, String>> conf = settings.entrySet();
    Class<?> type = load(format);
    PairRDD<Object, Object> pairs;
    if (!newApi) {
      Map<String, String> withPath = new HashMap<>(settings);
      if (path != null) {
        withPath.put("mapreduce.input.fileinputformat.inputdir", path);
      }
      pairs = context.hadoopRDD(withPath.entrySet(), type, Object.class, Object.class);
    } else if (path == null) {
      pairs = context.newAPIHadoopRDD(conf, type, Object.class, Object.class);
    } else {
      pairs = context.newAPIHadoopFile(path, type, Object.class, Object.class, conf);
    }
    return BatchLineage.pickled(
        pairs.mapWith(
            index -> new Recoder(),
            (pair, recoder) ->
                new Tuple2<>(recoder.toPlain(pair._1()), recoder.toPlain(pair._2()))));
  }

  /** Without a path, the settings name the format and the classes too. */
  void write(RDD<byte[]> batches, GatewayRequest call) {
    HadoopFormats.load("Saving through an output format");
    Class<?> keys = loadOrNull(call.optional());
    Class<?> values = loadOrNull(call.optional());
    PairRDD<Object, Object> pairs =
        BatchLineage.unpickledPairs(batches)
            .mapWithToPair(
                index -> new Recoder(),
                (pair, recoder) ->
                    new Tuple2<>(
                        recoder.toWritable(pair._1(), keys),
                        recoder.toWritable(pair._2(), values)));
    Set<Map.Entry<String, String>> conf = settings.entrySet();
    if (path == null && newApi) {
      pairs.saveAsNewAPIHadoopDataset(conf);
    } else if (path == null) {
      pairs.saveAsHadoopDataset(conf);
    } else {
      Tuple2<?, ?> first = keys == null || values == null ? firstOf(batches) : new Tuple2<>(0, 0);
      Class<?> keyClass = keys != null ? keys : writableOf(first._1());
      Class<?> valueClass = values != null ? values : writableOf(first._2());
      if (newApi) {
        pairs.saveAsNewAPIHadoopFile(path, keyClass, valueClass, load(call.text()), conf);
      } else {
        pairs.saveAsHadoopFile(path, keyClass, valueClass, load(call.text()), conf);
      }
    }
  }

  private static Tuple2<?, ?> firstOf(RDD<byte[]> batches) {
    return BatchLineage.unpickledPairs(batches).take(1).stream()
        .findFirst()
        .orElse(new Tuple2<>(null, null));
  }

  private static Class<?> writableOf(@Nullable Object value) {
    return load(PlainWritable.of(value).className());
  }

  private static @Nullable Class<?> loadOrNull(@Nullable String name) {
    return name == null ? null : load(name);
  }

  private static Class<?> load(String name) {
    for (ClassLoader loader :
        List.of(Plugins.loader(), Thread.currentThread().getContextClassLoader())) {
      try {
        return Class.forName(name, false, loader);
      } catch (ClassNotFoundException e) {
        // The next loader may have it.
      }
    }
    HadoopFormats.load("The class " + name);
    throw new IllegalArgumentException(
        "There is no class " + name + ". Name its jar in spark.jars.");
  }

  /** Converts between Writables and plain values, through their common bytes. For one task. */
  private static final class Recoder {
    private final Map<Class<?>, WritableType> types = new HashMap<>();

    @Nullable Object toPlain(@Nullable Object value) throws IOException {
      PlainWritable plain = value == null ? null : PlainWritable.named(value.getClass().getName());
      return plain == null ? value : recode(value, typeOf(value.getClass()), plain);
    }

    /** A small int is widened if the class is that of long ones. */
    @Nullable Object toWritable(@Nullable Object value, @Nullable Class<?> wanted)
        throws IOException {
      boolean widens = wanted != null && wanted.getName().equals(PlainWritable.LONG.className());
      Object plain = widens && value instanceof Integer small ? (Object) small.longValue() : value;
      return recode(plain, PlainWritable.of(plain), typeOf(writableOf(plain)));
    }

    private static @Nullable Object recode(
        @Nullable Object value, WritableType from, WritableType to) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      from.write(value, new DataOutputStream(bytes));
      return to.read(ByteBuffer.wrap(bytes.toByteArray()));
    }

    private WritableType typeOf(Class<?> writable) {
      return types.computeIfAbsent(
          writable, type -> HadoopFormats.load("A Writable").writable(type));
    }
  }
}
