package dev.glint.core.fs;

import dev.glint.core.disk.TempFolder;
import dev.glint.spi.FileStatus;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The copies of the files that were added to a context, in one temporary folder. */
public final class AddedFiles {
  private final TempFolder temp;
  private final Map<String, String> sourceByName = new HashMap<>();
  private @Nullable Path root;

  public AddedFiles(TempFolder temp) {
    this.temp = temp;
  }

  /** The absolute path of the copy of a name; of the folder itself for the empty one. */
  public String pathOf(String name) {
    return Path.of(root().toString(), name).toAbsolutePath().toString();
  }

  private synchronized Path root() {
    if (root == null) {
      root = temp.newFolder();
    }
    return root;
  }

  /** Copies a file or a folder, with the calling thread's storage settings, unless that is done. */
  public synchronized void add(String location, boolean recursive) {
    String path = Locations.toPathIgnoringDefault(location);
    String name = Locations.name(Locations.withoutQuery(path));
    String shown = Locations.withoutSecrets(location);
    String earlier = sourceByName.get(name);
    if (path.equals(earlier)) {
      return;
    } else if (earlier != null) {
      throw new IllegalArgumentException(
          "Cannot add " + shown + ": another file is named " + name + ".");
    }

    try {
      FileStatus status = FileSystems.statuses(List.of(path)).get(path);
      if (status == null) {
        throw new FileNotFoundException("it does not exist");
      } else if (status.isFolder() && !recursive) {
        throw new IllegalArgumentException(
            shown + " is a folder. Add it with recursive set to true.");
      }
      // A copy that fails half way leaves nothing under the name.
      Path draft = temp.newFolder().resolve("copy");
      copy(status, draft);
      Files.move(draft, inside(root(), name));
      sourceByName.put(name, path);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot add " + shown + ": " + e.getMessage(), e);
    }
  }

  private static void copy(FileStatus source, Path target) throws IOException {
    if (source.isFolder()) {
      Files.createDirectory(target);
      for (FileStatus child : FileSystems.list(source.path(), any -> true)) {
        copy(child, inside(target, child.name()));
      }
      return;
    }
    try (InputStream bytes = FileSystems.of(source.path()).read(source.path())) {
      Files.copy(bytes, target);
    }
    // Added scripts are run by pipe(). The temporary folder is closed to other users.
    target.toFile().setExecutable(true);
  }

  private static Path inside(Path folder, String name) throws IOException {
    if (name.isEmpty() || !Locations.staysInside(name)) {
      throw new IOException("'" + name + "' is not the name of a file");
    }
    return folder.resolve(name);
  }
}
