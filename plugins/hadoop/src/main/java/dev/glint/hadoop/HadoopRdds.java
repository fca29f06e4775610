package dev.glint.hadoop;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.Commit;
import dev.glint.core.files.HadoopFormats;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.sequence.WritableType;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.FilterOutputFormat;

/** Serves the calls of the RDD API that take Hadoop's classes. */
public final class HadoopRdds implements HadoopFormats {
  static final String OLD_OUTPUT_FORMAT = "mapred.output.format.class";

  /** The formats, and their wrappers, whose output is nothing but the files of a folder. */
  private static boolean writesFiles(Class<?> format) {
    return Stream.of(
            FileOutputFormat.class,
            FilterOutputFormat.class,
            org.apache.hadoop.mapred.FileOutputFormat.class,
            org.apache.hadoop.mapred.lib.FilterOutputFormat.class)
        .anyMatch(kind -> kind.isAssignableFrom(format));
  }

  @Override
  public WritableType writable(Class<?> type) {
    return new WritableClass(type);
  }

  @Override
  public <T> Node<T> read(Request request, int minPartitions) {
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      Class<?> format =
          Objects.requireNonNullElse(
              request.format(), org.apache.hadoop.mapred.TextInputFormat.class);
      requireKind(
          format,
          request.newApi() ? InputFormat.class : org.apache.hadoop.mapred.InputFormat.class);
      JobConf conf = JobSettings.configure(request);
      if (request.path() != null) {
        org.apache.hadoop.mapred.FileInputFormat.setInputPaths(conf, request.path());
      }
      return new InputFormatNode<>(format, JobSettings.of(conf), minPartitions);
    }
  }

  @Override
  public <T> void write(Request request, Consumer<ResultStage.Action<T, String>> tasks) {
    String target = Objects.requireNonNullElse(request.path(), "the output format");
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      JobConf conf = configureOutput(request);
      String folder = conf.get(FileOutputFormat.OUTDIR);
      target = Objects.requireNonNullElse(folder, target);
      OutputFormatJob job = new OutputFormatJob(request.newApi(), JobSettings.of(conf));
      if (conf.getBoolean("validateOutputSpecs", true)) {
        job.check();
      }
      StorageSettings storage =
          FileSystems.settings().with(StorageSettings.among(job.settings().values().asMap()));
      try (Cancellation.Binding bound = FileSystems.use(storage)) {
        if (folder == null
            || !writesFiles(OutputFormatJob.formatOf(request.newApi(), conf))
            || !writeNewFolder(Locations.toPath(folder), request.newApi(), conf, tasks)) {
          job.run(tasks);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write to " + target + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The write to " + target + " was interrupted.");
    }
  }

  private static JobConf configureOutput(Request request) {
    JobConf conf = JobSettings.configure(request);
    if (request.format() != null) {
      Class<?> kind =
          request.newApi() ? OutputFormat.class : org.apache.hadoop.mapred.OutputFormat.class;
      requireKind(request.format(), kind);
      conf.setClass(
          request.newApi() ? JobContext.OUTPUT_FORMAT_CLASS_ATTR : OLD_OUTPUT_FORMAT,
          request.format(),
          kind);
      conf.setOutputKeyClass(request.keyClass());
      conf.setOutputValueClass(request.valueClass());
    }
    if (request.codec() != null) {
      requireKind(request.codec(), CompressionCodec.class);
      conf.setBoolean(FileOutputFormat.COMPRESS, true);
      conf.set(FileOutputFormat.COMPRESS_CODEC, request.codec().getName());
      conf.set(FileOutputFormat.COMPRESS_TYPE, "BLOCK");
    }
    if (request.path() != null) {
      conf.set(FileOutputFormat.OUTDIR, Locations.toUri(Locations.toPath(request.path())));
    }
    return conf;
  }

  /**
   * Has the format write among Glint's drafts, so that the folder appears whole or not at all.
   * False if it exists, and the format has allowed that.
   */
  private static <T> boolean writeNewFolder(
      String path, boolean newApi, JobConf conf, Consumer<ResultStage.Action<T, String>> tasks)
      throws IOException, InterruptedException {
    try (Commit commit = Commit.to(path)) {
      if (commit.exists()) {
        return false;
      }
      String drafts = Commit.draftIn(commit.drafts());
      conf.set(FileOutputFormat.OUTDIR, Locations.toUri(drafts));
      // With the second algorithm, an attempt that fails as it commits leaves some of its files.
      conf.setInt(FileOutputCommitter.FILEOUTPUTCOMMITTER_ALGORITHM_VERSION, 1);
      new OutputFormatJob(newApi, JobSettings.of(conf)).run(tasks);
      List<Commit.Addition> files = new ArrayList<>();
      collect(drafts, drafts, files);
      files.sort(Comparator.comparing(file -> file.path().equals(Commit.SUCCESS)));
      if (!commit.publish(exists -> exists ? null : new Commit.Changes(files, List.of()))) {
        throw new FileAlreadyExistsException(path, null, "another writer has made it");
      }
      return true;
    }
  }

  private static void collect(String drafts, String folder, List<Commit.Addition> files)
      throws IOException {
    for (FileStatus entry : FileSystems.list(folder, any -> true)) {
      if (entry.isFolder()) {
        collect(drafts, entry.path(), files);
      } else {
        files.add(
            new Commit.Addition(
                entry.path(), requireNonNull(Locations.relative(drafts, entry.path()))));
      }
    }
  }

  private static void requireKind(Class<?> given, Class<?> kind) {
    if (!kind.isAssignableFrom(given)) {
      throw new IllegalArgumentException(
          "This call needs an " + kind.getName() + ", which " + given.getName() + " is not.");
    }
  }
}
