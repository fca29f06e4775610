package dev.glint.hadoop;

import dev.glint.core.files.HadoopFormats;
import dev.glint.core.lineage.Node;
import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.task.JobContextImpl;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of a Hadoop {@code InputFormat} of either API, in a partition for each of its splits.
 */
final class InputFormatNode<T> extends Node<T> implements HadoopFormats.Splits {
  private static final long serialVersionUID = 1;

  private record StoredSplit(Class<?> type, byte[] bytes) implements SharedAcrossTasks {}

  private final Class<?> format;
  private final JobSettings settings;
  private final int minPartitions;
  private final List<StoredSplit> splits = new ArrayList<>();

  InputFormatNode(Class<?> format, JobSettings settings, int minPartitions) {
    super("hadoopRDD", List.of(), List.of());
    this.format = format;
    this.settings = settings;
    this.minPartitions = minPartitions;
  }

  @Override
  protected int countPartitions() {
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      TaskAttemptID attempt = settings.attempt(TaskType.MAP, 0, 0);
      JobConf conf = settings.forAttempt(attempt);
      Object made = ReflectionUtils.newInstance(format, conf);
      List<?> found =
          made instanceof org.apache.hadoop.mapred.InputFormat<?, ?> old
              ? List.of(old.getSplits(conf, minPartitions))
              : ((InputFormat<?, ?>) made).getSplits(new JobContextImpl(conf, attempt.getJobID()));
      SerializationFactory serializations = new SerializationFactory(conf);
      splits.clear();
      for (Object split : found) {
        splits.add(store(split, serializations));
      }
      return splits.size();
    } catch (IOException e) {
      String paths =
          settings.values().get(org.apache.hadoop.mapreduce.lib.input.FileInputFormat.INPUT_DIR);
      throw new UncheckedIOException(
          "Cannot list "
              + (paths == null ? "the input of " + format.getName() : paths)
              + ": "
              + e.getMessage(),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new java.util.concurrent.CancellationException("The listing was interrupted.");
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The caller has said what the format gives.
  protected Iterator<T> compute(int partition, Task task) throws IOException, InterruptedException {
    task.onCompletion(HadoopCalls.enter());
    TaskAttemptID attempt = settings.attempt(TaskType.MAP, partition, task.id().serial());
    JobConf conf = settings.forAttempt(attempt);
    Object made = ReflectionUtils.newInstance(format, conf);
    Object split = restore(splits.get(partition), conf);
    Records records = new Records(split, task);
    try {
      if (made instanceof org.apache.hadoop.mapred.InputFormat<?, ?> old) {
        records.from(
            old.getRecordReader((org.apache.hadoop.mapred.InputSplit) split, conf, Reporter.NULL));
      } else {
        TaskAttemptContext context = new TaskAttemptContextImpl(conf, attempt);
        RecordReader<?, ?> reader =
            ((InputFormat<?, ?>) made).createRecordReader((InputSplit) split, context);
        records.from(reader);
        reader.initialize((InputSplit) split, context);
      }
    } catch (IOException e) {
      throw records.failure(e);
    }
    return (Iterator<T>) records;
  }

  @Override
  public Object split(int partition, Task task) throws IOException {
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      return restore(
          splits.get(partition),
          settings.forAttempt(settings.attempt(TaskType.MAP, partition, task.id().serial())));
    }
  }

  @SuppressWarnings("unchecked") // An object is of its own class.
  private static <S> StoredSplit store(S split, SerializationFactory serializations)
      throws IOException {
    Serializer<S> serializer = serializations.getSerializer((Class<S>) split.getClass());
    if (serializer == null) {
      throw new IllegalArgumentException(
          "The split " + split.getClass().getName() + " must be a Writable.");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    serializer.open(bytes);
    serializer.serialize(split);
    serializer.close();
    return new StoredSplit(split.getClass(), bytes.toByteArray());
  }

  private static Object restore(StoredSplit split, JobConf conf) throws IOException {
    Deserializer<?> deserializer = new SerializationFactory(conf).getDeserializer(split.type);
    deserializer.open(new ByteArrayInputStream(split.bytes));
    return deserializer.deserialize(null);
  }

  /** A reader fills the same objects again and again, so each pair gets copies of its Writables. */
  private static final class Records extends Lookahead<Object> implements Closeable {
    private final Object split;
    private final Task task;
    private final Map<Class<?>, WritableClass> classes = new HashMap<>();
    private Callable<@Nullable Object> reading = () -> null;
    private @Nullable Closeable reader;

    Records(Object split, Task task) {
      this.split = split;
      this.task = task;
      task.onCompletion(this);
    }

    <K, V> void from(org.apache.hadoop.mapred.RecordReader<K, V> old) {
      reader = old;
      K key = old.createKey();
      V value = old.createValue();
      reading = () -> old.next(key, value) ? pair(key, value) : null;
    }

    void from(RecordReader<?, ?> records) {
      reader = records;
      reading =
          () ->
              records.nextKeyValue()
                  ? pair(records.getCurrentKey(), records.getCurrentValue())
                  : null;
    }

    @Override
    protected boolean advance() throws Exception {
      task.checkCancelled();
      try {
        Object pair = reading.call();
        if (pair != null) {
          return found(pair);
        }
        close();
        return false;
      } catch (IOException e) {
        throw failure(e);
      }
    }

    IOException failure(IOException cause) {
      return new IOException("Cannot read " + split + ": " + cause, cause);
    }

    private Object pair(@Nullable Object key, @Nullable Object value) throws IOException {
      return task.codec().tuples().pair(copy(key), copy(value));
    }

    private @Nullable Object copy(@Nullable Object item) throws IOException {
      if (!(item instanceof Writable writable)) {
        return item;
      }
      WritableClass type = classes.computeIfAbsent(item.getClass(), WritableClass::new);
      return type.canCreate() ? type.copy(writable) : task.codec().copier(item).get();
    }

    @Override
    public void close() throws IOException {
      Closeable open = reader;
      reader = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
