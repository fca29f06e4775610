package dev.glint.hadoop;

import dev.glint.core.lineage.ResultStage;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.JobContextImpl;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Writes pairs through a Hadoop {@code OutputFormat} of either API, under its own committer. */
record OutputFormatJob(boolean newApi, JobSettings settings) implements Serializable {
  private interface PairWriter {
    void write(@Nullable Object key, @Nullable Object value)
        throws IOException, InterruptedException;
  }

  /** A format as one attempt sees it. The driver acts as an attempt too. */
  private record Attempt(
      JobConf conf, Object format, TaskAttemptContext context, OutputCommitter committer) {
    JobContext job() {
      return new JobContextImpl(conf, context.getJobID());
    }
  }

  static Class<?> formatOf(boolean newApi, JobConf conf) {
    return newApi
        ? conf.getClass(
            JobContext.OUTPUT_FORMAT_CLASS_ATTR,
            org.apache.hadoop.mapreduce.lib.output.TextOutputFormat.class)
        : conf.getClass(
            HadoopRdds.OLD_OUTPUT_FORMAT, org.apache.hadoop.mapred.TextOutputFormat.class);
  }

  /** Has the format refuse an output that it cannot write, such as a folder that exists. */
  void check() throws IOException, InterruptedException {
    JobConf conf = settings.forAttempt(settings.attempt(TaskType.REDUCE, 0, 0));
    Object format = ReflectionUtils.newInstance(formatOf(newApi, conf), conf);
    if (newApi) {
      ((OutputFormat<?, ?>) format)
          .checkOutputSpecs(
              new JobContextImpl(conf, settings.attempt(TaskType.REDUCE, 0, 0).getJobID()));
    } else {
      ((org.apache.hadoop.mapred.OutputFormat<?, ?>) format).checkOutputSpecs(filesOf(conf), conf);
    }
  }

  <T> void run(Consumer<ResultStage.Action<T, String>> tasks)
      throws IOException, InterruptedException {
    Attempt driver = attempt(0, 0);
    driver.committer.setupJob(driver.job());
    try {
      tasks.accept(this::write);
      driver.committer.commitJob(driver.job());
    } catch (IOException | RuntimeException e) {
      try {
        driver.committer.abortJob(driver.job(), JobStatus.State.FAILED);
      } catch (IOException | RuntimeException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  private String write(Iterator<?> pairs, Task task) throws Exception {
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      Attempt attempt = attempt(task.partition(), task.id().serial());
      attempt.committer.setupTask(attempt.context);
      try {
        write(pairs, attempt, task);
        task.checkCancelled();
        if (attempt.committer.needsTaskCommit(attempt.context)) {
          attempt.committer.commitTask(attempt.context);
        }
      } catch (Exception e) {
        try {
          attempt.committer.abortTask(attempt.context);
        } catch (IOException | RuntimeException also) {
          e.addSuppressed(also);
        }
        throw e;
      }
      return attempt.context.getTaskAttemptID().toString();
    }
  }

  @SuppressWarnings("unchecked") // As in Hadoop, the format checks the classes that it is given.
  private void write(Iterator<?> pairs, Attempt attempt, Task task) throws Exception {
    if (newApi) {
      RecordWriter<@Nullable Object, @Nullable Object> out =
          ((OutputFormat<@Nullable Object, @Nullable Object>) attempt.format)
              .getRecordWriter(attempt.context);
      copy(pairs, out::write, () -> out.close(attempt.context), task);
    } else {
      String name = String.format(Locale.ROOT, "part-%05d", task.partition());
      org.apache.hadoop.mapred.RecordWriter<@Nullable Object, @Nullable Object> out =
          ((org.apache.hadoop.mapred.OutputFormat<@Nullable Object, @Nullable Object>)
                  attempt.format)
              .getRecordWriter(filesOf(attempt.conf), attempt.conf, name, Reporter.NULL);
      copy(pairs, out::write, () -> out.close(Reporter.NULL), task);
    }
  }

  private static void copy(Iterator<?> pairs, PairWriter out, AutoCloseable closing, Task task)
      throws Exception {
    Tuples tuples = task.codec().tuples();
    try (closing) {
      while (pairs.hasNext()) {
        Object pair = pairs.next();
        out.write(tuples.key(pair), tuples.value(pair));
      }
    }
  }

  private Attempt attempt(int partition, long serial) throws IOException, InterruptedException {
    TaskAttemptID id = settings.attempt(TaskType.REDUCE, partition, serial);
    JobConf conf = settings.forAttempt(id);
    Object format = ReflectionUtils.newInstance(formatOf(newApi, conf), conf);
    if (!newApi) {
      return new Attempt(
          conf,
          format,
          new org.apache.hadoop.mapred.TaskAttemptContextImpl(conf, id),
          conf.getOutputCommitter());
    }
    TaskAttemptContext context = new TaskAttemptContextImpl(conf, id);
    return new Attempt(
        conf, format, context, ((OutputFormat<?, ?>) format).getOutputCommitter(context));
  }

  private static FileSystem filesOf(JobConf conf) throws IOException {
    Path folder = org.apache.hadoop.mapred.FileOutputFormat.getOutputPath(conf);
    return folder == null ? FileSystem.get(conf) : folder.getFileSystem(conf);
  }
}
