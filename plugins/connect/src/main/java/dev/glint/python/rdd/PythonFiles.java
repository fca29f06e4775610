package dev.glint.python.rdd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.access.Internals;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.sequence.SequenceCodecs;
import dev.glint.core.task.Cancellation;
import dev.glint.core.text.Compression;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.spi.FileStatus;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The files that Python reads and writes through the JVM, on any file system. */
final class PythonFiles {
  private PythonFiles() {}

  static RDD<byte[]> binaryFiles(GlintContext context, String path, int minPartitions) {
    return BatchLineage.pickled(
        context.binaryFiles(path, minPartitions).mapValues(file -> file.toArray()).rdd());
  }

  static RDD<byte[]> sequenceFile(GlintContext context, String path, int minPartitions) {
    return BatchLineage.pickled(
        context.sequenceFile(path, Object.class, Object.class, minPartitions).rdd());
  }

  static void saveSequence(RDD<byte[]> pairs, String path, String codec) {
    BatchLineage.unpickledPairs(pairs).saveAsSequenceFile(path, compressionOf(codec));
  }

  /** Each block is some lines in UTF-8, with a line end before each instead of after it. */
  static void saveText(RDD<byte[]> blocks, String path, String codec) {
    blocks
        .map(block -> new String(block, 1, block.length - 1, UTF_8))
        .saveAsTextFile(path, compressionOf(codec));
  }

  /** A codec is named as Glint names it, or by Hadoop's class. */
  private static String compressionOf(String codec) {
    Compression compression = SequenceCodecs.ofClass(codec);
    return compression == null ? codec : compression.toString();
  }

  /** Copies a file, or if {@code recursive} a folder, to this machine. */
  static void fetch(GlintContext context, String location, Path target, boolean recursive)
      throws IOException {
    try (Cancellation.Binding ignored = FileSystems.use(Internals.jobs(context).storage())) {
      String path = Locations.toPath(location);
      FileStatus source = FileSystems.of(path).status(path);
      if (source == null) {
        throw new FileNotFoundException("There is no file or folder " + location);
      } else if (source.isFolder() && !recursive) {
        throw new IllegalArgumentException(location + " is a folder. Add it with recursive=True.");
      }
      copy(source, target);
    }
  }

  private static void copy(FileStatus source, Path target) throws IOException {
    Cancellation.checkCaller();
    if (source.isFolder()) {
      Files.createDirectories(target);
      for (FileStatus child : FileSystems.list(source.path(), Locations::staysInside)) {
        copy(child, target.resolve(child.name()));
      }
    } else if (source.isFile()) {
      try (InputStream in = FileSystems.of(source.path()).read(source.path())) {
        Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
      }
      // As in Spark, so that `pipe` can run an added script.
      target.toFile().setExecutable(true);
    }
  }
}
