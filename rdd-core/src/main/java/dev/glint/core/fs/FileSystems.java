package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.plugin.Plugins;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file system of a path. Local paths load no other. Its settings are those of the work
 * that asks: a statement, an action or a task {@link #use}s those of its session or context, and
 * they follow it to other threads and to executors. A listed file keeps the settings that found it.
 */
public final class FileSystems {
  private static final FileSystem LOCAL = new LocalFileSystem();
  private static final int MAX_CONFIGURED = 256;
  private static final Map<String, FileSystem> BY_SCHEME = new ConcurrentHashMap<>();
  private static final Map<Store, FileSystem> CONFIGURED = new ConcurrentHashMap<>();

  private record Store(String root, StorageSettings settings) {}

  private FileSystems() {}

  public static FileSystem of(String path) {
    return of(path, settingsFor(path));
  }

  public static FileSystem of(String path, StorageSettings settings) {
    String scheme = Locations.scheme(path);
    if (scheme == null) {
      return LOCAL;
    }
    Store store = new Store(Locations.root(path), settings);
    FileSystem known = CONFIGURED.get(store);
    if (known != null) {
      return known;
    }
    FileSystem made =
        BY_SCHEME.computeIfAbsent(scheme, key -> load(key, path)).at(store.root, settings.asMap());
    if (CONFIGURED.size() >= MAX_CONFIGURED) {
      CONFIGURED.clear();
    }
    return Objects.requireNonNullElse(CONFIGURED.putIfAbsent(store, made), made);
  }

  /** The settings of this thread's work. */
  public static StorageSettings settings() {
    return Objects.requireNonNullElse(Cancellation.currentStorage(), StorageSettings.NONE);
  }

  /** What a file that is listed now must keep, to be opened later or elsewhere. */
  public static StorageSettings settingsFor(String path) {
    return Locations.scheme(path) == null ? StorageSettings.NONE : settings();
  }

  /** Gives settings to this thread's work, and all that it starts, until the binding is closed. */
  public static Cancellation.Binding use(StorageSettings settings) {
    if (settings.equals(settings())) {
      return () -> {};
    }
    Cancellation scope = new Cancellation();
    scope.reachFilesWith(settings);
    return scope.bind();
  }

  /** The result of work that {@link #use}s the settings. */
  public static <T extends @Nullable Object> T using(StorageSettings settings, Supplier<T> work) {
    try (Cancellation.Binding ignored = use(settings)) {
      return work.get();
    }
  }

  /** What is at those of some paths that exist. A remote store is asked about them side by side. */
  public static Map<String, FileStatus> statuses(List<String> paths) throws IOException {
    Map<String, FileStatus> found = new HashMap<>();
    List<Optional<FileStatus>> answers =
        ParallelIo.map(
            paths.isEmpty() ? "/" : paths.get(0),
            paths,
            path -> Optional.ofNullable(of(path).status(path)));
    for (int i = 0; i < paths.size(); i++) {
      String path = paths.get(i);
      answers.get(i).ifPresent(status -> found.put(path, status));
    }
    return found;
  }

  /** The entries of a folder whose names are wanted. */
  public static List<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    try (Stream<FileStatus> entries = of(folder).list(folder, wanted)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Deletes a file, or a folder with all that is in it, without following links. */
  public static void deleteTree(FileStatus root) throws IOException {
    if (root.isFolder() && !root.link()) {
      List<String> files = new ArrayList<>();
      for (FileStatus entry : list(root.path(), name -> true)) {
        if (entry.isFolder() && !entry.link()) {
          deleteTree(entry);
        } else {
          files.add(entry.path());
        }
      }
      of(root.path()).deleteAll(files);
    }
    of(root.path()).delete(root.path());
  }

  private static FileSystem load(String scheme, String path) {
    FileSystem system = Plugins.find(FileSystem.class, found -> found.schemes().contains(scheme));
    if (system == null && Locations.isUrl(path)) {
      return new HttpFileSystem();
    } else if (system == null) {
      String plugin = scheme.matches("s3[an]?") ? "s3" : "hadoop";
      system =
          plugin.equals("s3")
              ? null
              : Plugins.find(FileSystem.class, found -> found.schemes().contains("*"));
      if (system == null) {
        throw new IllegalArgumentException(
            Plugins.missing(plugin, "The path " + Locations.withoutSecrets(path)));
      }
    }
    return system;
  }
}
