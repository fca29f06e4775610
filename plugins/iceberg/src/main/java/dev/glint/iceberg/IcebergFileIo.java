package dev.glint.iceberg;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.formats.file.DataFile;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.iceberg.ContentFile;
import org.apache.iceberg.exceptions.NotFoundException;
import org.apache.iceberg.io.FileIO;
import org.apache.iceberg.io.InputFile;
import org.apache.iceberg.io.OutputFile;
import org.jspecify.annotations.Nullable;

/**
 * The library's way to files, over Glint's file systems. It keeps its storage settings, since the
 * library calls it on threads of its own.
 */
final class IcebergFileIo implements FileIO {
  private static final long serialVersionUID = 1;

  /**
   * The settings of S3A for the properties of Iceberg's S3FileIO, which REST catalogs also hand
   * out.
   */
  private static final Map<String, String> S3_SETTINGS =
      Map.of(
          "s3.endpoint", "fs.s3a.endpoint",
          "s3.access-key-id", "fs.s3a.access.key",
          "s3.secret-access-key", "fs.s3a.secret.key",
          "s3.session-token", "fs.s3a.session.token",
          "s3.path-style-access", "fs.s3a.path.style.access",
          "client.region", "fs.s3a.endpoint.region");

  private static final String HADOOP_PREFIX = "hadoop.";

  private final StorageSettings storage;

  /** The location that a moved table's metadata has, and where it is now; else both null. */
  private final @Nullable String oldLocation;

  private final @Nullable String folder;

  IcebergFileIo(StorageSettings storage) {
    this(storage, null, null);
  }

  private IcebergFileIo(
      StorageSettings storage, @Nullable String oldLocation, @Nullable String folder) {
    this.storage = storage;
    this.oldLocation = oldLocation;
    this.folder = folder;
  }

  /**
   * With the options {@code hadoop.*} of a catalog, which only the user's own settings may give.
   */
  static IcebergFileIo ofCatalog(Map<String, String> options) {
    Map<String, String> more = new HashMap<>();
    options.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            more.put(key.substring(HADOOP_PREFIX.length()), value);
          }
        });
    return new IcebergFileIo(FileSystems.settings().with(StorageSettings.of(more)));
  }

  /** With what a catalog's or a table's properties say about S3. */
  IcebergFileIo with(Map<String, String> properties) {
    if (Boolean.parseBoolean(properties.get("s3.remote-signing-enabled"))) {
      throw GeneralErrors.unsupported("remote signing of requests to S3");
    }
    Map<String, String> more = new HashMap<>();
    S3_SETTINGS.forEach(
        (property, setting) -> more.compute(setting, (key, none) -> properties.get(property)));
    return new IcebergFileIo(storage.with(StorageSettings.of(more)));
  }

  /** For a table whose metadata has one location, and was found in a folder. */
  IcebergFileIo foundAt(String location, String found) {
    String old = new IcebergFileIo(storage).path(location);
    return old.equals(found) ? new IcebergFileIo(storage) : new IcebergFileIo(storage, old, found);
  }

  StorageSettings storage() {
    return storage;
  }

  /** Where a location of the metadata is. Unlike a URI, it escapes nothing. */
  String path(String location) {
    String path =
        location.startsWith("file:")
            ? Locations.toPathIgnoringDefault(
                location.substring(
                    (location.startsWith("file:///") ? "file://" : "file:").length()))
            : FileSystems.using(storage, () -> Locations.toPath(location));
    String inside = oldLocation == null ? null : Locations.relative(oldLocation, path);
    return inside == null || folder == null
        ? path
        : inside.isEmpty() ? folder : Locations.child(folder, inside);
  }

  /** A data or delete file, for Glint's readers. */
  DataFile dataFile(ContentFile<?> file) {
    return FileSystems.using(
        storage, () -> DataFile.logged(path(file.location()), file.fileSizeInBytes(), 0));
  }

  FileSystem fileSystem(String path) {
    return FileSystems.of(path, storage);
  }

  @Nullable FileStatus status(String path) {
    return unchecked(() -> Optional.ofNullable(fileSystem(path).status(path))).orElse(null);
  }

  List<FileStatus> list(String path, Predicate<String> wanted) {
    try (Cancellation.Binding ignored = FileSystems.use(storage)) {
      return unchecked(() -> FileSystems.list(path, wanted));
    }
  }

  byte[] read(String path) {
    try (InputStream in = fileSystem(path).read(path)) {
      return in.readAllBytes();
    } catch (NoSuchFileException e) {
      throw new NotFoundException(e, "There is no file %s", path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Work on files. */
  interface Access<T> {
    T run() throws IOException;
  }

  static <T> T unchecked(Access<T> access) {
    try {
      return access.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public InputFile newInputFile(String location) {
    return new MetadataFile(this, location, -1);
  }

  @Override
  public InputFile newInputFile(String location, long length) {
    return new MetadataFile(this, location, length);
  }

  @Override
  public OutputFile newOutputFile(String location) {
    return new MetadataFile(this, location, -1);
  }

  @Override
  public void deleteFile(String location) {
    String path = path(location);
    unchecked(() -> fileSystem(path).delete(path));
  }

  @Override
  public Map<String, String> properties() {
    return Map.of();
  }
}
