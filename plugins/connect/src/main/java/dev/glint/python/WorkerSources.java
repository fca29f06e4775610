package dev.glint.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The worker's Python code. A new process reads it from its standard input, so nothing is installed
 * or unpacked, and nothing is left behind.
 *
 * @param bootstrap the program that reads {@code modules} and runs them
 * @param modules the number of files, and then each one's path and text, with their lengths
 */
@SuppressWarnings("ArrayRecordComponent")
record WorkerSources(byte[] bootstrap, byte[] modules) {
  private static final String FOLDER = "dev/glint/python";
  private static @Nullable WorkerSources loaded;

  static synchronized WorkerSources get() throws IOException {
    if (loaded == null) {
      loaded = load();
    }
    return loaded;
  }

  private static WorkerSources load() throws IOException {
    String url = Objects.requireNonNull(WorkerSources.class.getResource("bootstrap.py")).toString();
    try {
      if (!url.startsWith("jar:")) {
        return read(Path.of(new URI(url)).resolveSibling(""));
      }
      Path jar = Path.of(new URI(url.substring("jar:".length(), url.lastIndexOf("!/"))));
      try (FileSystem entries = FileSystems.newFileSystem(jar)) {
        return read(entries.getPath(FOLDER));
      }
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static WorkerSources read(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder.resolve("glint_worker"))) {
      files = tree.filter(file -> file.toString().endsWith(".py")).toList();
    }
    var modules = new ByteArrayOutputStream();
    var out = new DataOutputStream(modules);
    out.writeInt(files.size());
    for (Path file : files) {
      byte[] name = folder.relativize(file).toString().getBytes(UTF_8);
      for (byte[] field : List.of(name, Files.readAllBytes(file))) {
        out.writeInt(field.length);
        out.write(field);
      }
    }
    return new WorkerSources(
        Files.readAllBytes(folder.resolve("bootstrap.py")), modules.toByteArray());
  }
}
