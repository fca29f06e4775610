package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.plugin.Plugins;
import dev.glint.core.sequence.WritableType;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the RDD API needs of Hadoop's own classes, which the plug-in {@code hadoop} provides. Its
 * methods use the storage settings of the calling thread.
 */
public interface HadoopFormats {
  /**
   * A read or a write through one of Hadoop's formats. Whatever is null is left to the
   * configuration.
   *
   * @param newApi whether the format is of the package {@code mapreduce}, or else {@code mapred}
   * @param configuration Hadoop's {@code Configuration}, or any other iterable of settings
   */
  record Request(
      boolean newApi,
      @Nullable String path,
      @Nullable Class<?> format,
      @Nullable Class<?> keyClass,
      @Nullable Class<?> valueClass,
      @Nullable Iterable<Map.Entry<String, String>> configuration,
      @Nullable Class<?> codec) {}

  /** A node whose partitions are an input format's splits. */
  interface Splits extends Serializable {
    /** Hadoop's {@code InputSplit} of a task's partition. */
    Object split(int partition, Task task) throws IOException;
  }

  /** The plug-in's provider. {@code what} names the call, for the error if it is absent. */
  static HadoopFormats load(String what) {
    HadoopFormats formats = Plugins.find(HadoopFormats.class, any -> true);
    if (formats == null) {
      throw new UnsupportedOperationException(Plugins.missing("hadoop", what));
    }
    return formats;
  }

  /** Whether a class is a {@code Writable}, told without loading Hadoop. */
  static boolean isWritable(@Nullable Class<?> type) {
    return type != null
        && (type.getName().equals("org.apache.hadoop.io.Writable")
            || isWritable(type.getSuperclass())
            || Arrays.stream(type.getInterfaces()).anyMatch(HadoopFormats::isWritable));
  }

  WritableType writable(Class<?> type);

  /** The pairs that an input format gives; without one, the offsets and records of text. */
  <T> Node<T> read(Request request, int minPartitions);

  /** Writes pairs through an output format; {@code job} runs an action on every partition. */
  <T> void write(Request request, Consumer<ResultStage.Action<T, String>> job);
}
