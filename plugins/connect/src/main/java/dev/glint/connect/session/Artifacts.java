package dev.glint.connect.session;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.glint.core.disk.TempFolder;
import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SessionErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files that a client has sent. They lie in a folder of its session, and end with it. */
public final class Artifacts implements AutoCloseable {
  private static final String FILES = "files";
  private static final Pattern PYTHON_PACKAGE = Pattern.compile(".*\\.(zip|egg|jar|whl)");

  private final TempFolder temp;

  /** By their names, in the order in which they came. */
  private final Map<String, Path> added = new LinkedHashMap<>();

  private final List<URLClassLoader> loaders = new ArrayList<>();
  private @Nullable Path root;
  private int loadedJars;
  private boolean closed;

  Artifacts(TempFolder temp) {
    this.temp = temp;
  }

  /** The folder of the files, Python files and unpacked archives; null while there are none. */
  public synchronized @Nullable Path files() {
    return root != null && Files.isDirectory(root.resolve(FILES)) ? root.resolve(FILES) : null;
  }

  /** The packages that Python is to import from, besides {@link #files}. */
  public List<Path> pythonPackages() {
    return ofKind("pyfiles/").stream()
        .filter(file -> PYTHON_PACKAGE.matcher(file.toString()).matches())
        .toList();
  }

  public synchronized boolean has(String name) {
    return added.containsKey(name);
  }

  /** A piece of a large local relation. */
  public synchronized Path cached(String hash) {
    Path file = added.get("cache/" + hash);
    if (file == null) {
      throw ConnectErrors.invalidRequest("The session has no cached data " + hash + ".");
    }
    return file;
  }

  /** An empty file in which to gather an artifact, whose name is checked now. */
  public synchronized Path draft(String name) throws IOException {
    place(name);
    return Files.createTempFile(root(), "draft", "");
  }

  /** Moves a draft into its place. Sending the same artifact again does nothing. */
  public synchronized void add(String name, Path draft) throws IOException {
    Path file = place(name);
    try {
      if (!Files.exists(file)) {
        if (name.startsWith("archives/")) {
          unpack(name, draft);
        }
        Files.createDirectories(file.getParent());
        Files.move(draft, file);
      } else if (Files.isDirectory(file) || Files.mismatch(draft, file) >= 0) {
        throw ConnectErrors.artifactExists(name);
      }
      added.put(name, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path place(String name) {
    int slash = name.indexOf('/');
    String kind = name.substring(0, Math.max(slash, 0));
    return switch (kind) {
      case FILES, "pyfiles" -> inside(root().resolve(FILES), name.substring(slash + 1), name);
      case "archives", "cache", "classes", "jars" ->
          inside(root().resolve(kind), name.substring(slash + 1), name);
      case "forward_to_fs" -> throw GeneralErrors.unsupported("copyFromLocalToFs");
      default -> throw ConnectErrors.invalidArtifactName(name);
    };
  }

  /** An archive becomes a folder, which is named by what follows a {@code #} or else as it is. */
  private void unpack(String name, Path archive) throws IOException {
    String[] parts = name.substring(name.indexOf('/') + 1).split("#", 2);
    if (!parts[0].endsWith(".zip") && !parts[0].endsWith(".jar")) {
      throw GeneralErrors.unsupported("archives other than .zip and .jar, such as " + parts[0]);
    }
    Path folder = inside(root().resolve(FILES), parts[parts.length - 1], name);
    if (Files.exists(folder)) {
      throw ConnectErrors.artifactExists(name);
    }
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      Map<Path, ZipEntry> entries = new LinkedHashMap<>();
      zip.stream()
          .filter(entry -> !entry.isDirectory())
          .forEach(
              entry ->
                  entries.put(
                      inside(folder, entry.getName(), name + "!" + entry.getName()), entry));
      for (Map.Entry<Path, ZipEntry> entry : entries.entrySet()) {
        Files.createDirectories(entry.getKey().getParent());
        try (InputStream content = zip.getInputStream(entry.getValue())) {
          Files.copy(content, entry.getKey());
        }
      }
    }
  }

  private static Path inside(Path folder, String relative, String name) {
    try {
      Path path = folder.resolve(relative).normalize();
      if (path.startsWith(folder) && !path.equals(folder)) {
        return path;
      }
      throw ConnectErrors.invalidArtifactName(name);
    } catch (InvalidPathException e) {
      throw ConnectErrors.invalidArtifactName(name).causedBy(e);
    }
  }

  /** Finds the session's jars, such as a JDBC driver, besides what {@code parent} does. */
  synchronized ClassLoader classLoader(ClassLoader parent) {
    List<Path> jars = ofKind("jars/");
    ClassLoader last = loaders.isEmpty() ? parent : loaders.get(loaders.size() - 1);
    if (jars.size() == loadedJars) {
      return last;
    }
    try {
      List<URL> urls = new ArrayList<>();
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
      loaders.add(new URLClassLoader(urls.toArray(URL[]::new), parent));
      loadedJars = jars.size();
      return loaders.get(loaders.size() - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void copyFrom(Artifacts other) {
    try {
      for (Map.Entry<String, Path> artifact : other.snapshot().entrySet()) {
        Path draft = draft(artifact.getKey());
        Files.copy(artifact.getValue(), draft, StandardCopyOption.REPLACE_EXISTING);
        add(artifact.getKey(), draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized Map<String, Path> snapshot() {
    return new LinkedHashMap<>(added);
  }

  private synchronized List<Path> ofKind(String prefix) {
    return added.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(Map.Entry::getValue)
        .toList();
  }

  private Path root() {
    if (closed) {
      throw SessionErrors.stopped();
    } else if (root == null) {
      root = temp.newFolder().toAbsolutePath().normalize();
    }
    return root;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    for (URLClassLoader loader : loaders) {
      loader.close();
    }
    if (root != null && Files.exists(root)) {
      MoreFiles.deleteRecursively(root, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
