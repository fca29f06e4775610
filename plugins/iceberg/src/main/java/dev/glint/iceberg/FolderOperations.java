package dev.glint.iceberg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import dev.glint.error.IcebergErrors;
import dev.glint.formats.table.CommitFile;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.iceberg.CatalogUtil;
import org.apache.iceberg.LocationProviders;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.TableMetadataParser;
import org.apache.iceberg.TableOperations;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.exceptions.CommitFailedException;
import org.apache.iceberg.exceptions.CommitStateUnknownException;
import org.apache.iceberg.exceptions.NoSuchTableException;
import org.apache.iceberg.exceptions.NotFoundException;
import org.apache.iceberg.exceptions.ValidationException;
import org.apache.iceberg.io.FileIO;
import org.apache.iceberg.io.LocationProvider;
import org.jspecify.annotations.Nullable;

/**
 * A table that only its folder keeps, as in Iceberg's Hadoop catalog. Version N is the file {@code
 * metadata/vN.metadata.json}, and to make that file if it is absent is to commit.
 *
 * <p>It also reads a table that a catalog keeps, by the highest number among its metadata files or
 * by one such file. That catalog would miss a commit, so none is made.
 */
final class FolderOperations implements TableOperations {
  private static final String SUFFIX = ".metadata.json";
  private static final String HINT = "version-hint.text";
  private static final Pattern METADATA_FILE =
      Pattern.compile("(v(\\d{1,9})|(\\d{1,9})-.*?)(\\.gz)?\\.metadata\\.json(\\.gz)?");

  private static final RecentValues<List<Object>, TableMetadata> PARSED = new RecentValues<>();

  private final String folder;
  private final @Nullable String chosenFile;
  private final IcebergFileIo plain;
  private IcebergFileIo io;
  private boolean loaded;
  private @Nullable FileStatus file;
  private @Nullable TableMetadata metadata;

  /** {@code path} is the table's folder or one of its metadata files. */
  FolderOperations(String path, IcebergFileIo io) {
    this.chosenFile = path.endsWith(SUFFIX) ? path : null;
    this.folder =
        chosenFile == null
            ? path
            : Objects.requireNonNullElse(
                Locations.parent(requireNonNull(Locations.parent(path))), "/");
    this.plain = io;
    this.io = io;
  }

  static boolean isMetadataFile(String name) {
    return METADATA_FILE.matcher(name).matches();
  }

  /** Hadoop's catalog names a draft by a UUID. */
  private static boolean isDraft(String name) {
    return name.endsWith(SUFFIX) && name.indexOf('-') == 8 && name.indexOf('.') == 36;
  }

  /** Whether a commit here is one that every reader will see. */
  synchronized boolean takesCommits() {
    return chosenFile == null && (file == null || file.name().startsWith("v"));
  }

  @Override
  public synchronized @Nullable TableMetadata current() {
    return loaded ? metadata : refresh();
  }

  @Override
  public synchronized @Nullable TableMetadata refresh() {
    FileStatus newest = chosenFile != null ? plain.status(chosenFile) : newest();
    if (newest == null && metadata != null) {
      throw new NoSuchTableException("The table at %s is gone", folder);
    } else if (newest != null && !newest.equals(file)) {
      TableMetadata next =
          PARSED.get(
              List.of(newest, plain.storage()),
              () -> TableMetadataParser.read(plain, Locations.toUri(newest.path())));
      if (metadata != null && metadata.uuid() != null && !metadata.uuid().equals(next.uuid())) {
        throw new CommitFailedException("It was dropped and made again.");
      }
      boolean inFolder =
          newest.path().startsWith(inMetadata(""))
              && !next.properties().containsKey(TableProperties.WRITE_METADATA_LOCATION);
      io = inFolder ? plain.foundAt(next.location(), folder) : plain;
      metadata = next;
      file = newest;
    }
    loaded = true;
    return metadata;
  }

  @Override
  public synchronized void commit(@Nullable TableMetadata base, TableMetadata next) {
    // An old version's file may have been deleted, so its absence alone proves nothing.
    if (!Objects.equals(base, refresh())) {
      throw new CommitFailedException("Its metadata is no longer the newest.");
    } else if (next.equals(base)) {
      return;
    }
    ValidationException.check(
        takesCommits(), "A catalog keeps this table, so change it by its name there.");
    ValidationException.check(
        (base == null || base.location().equals(next.location()))
            && !next.properties().containsKey(TableProperties.WRITE_METADATA_LOCATION),
        "A table that no catalog keeps cannot move its metadata.");

    int version = file == null ? 1 : version(file) + 1;
    // All who build on one version must contend for the same name.
    boolean zipped =
        (base == null ? next : base)
            .property(TableProperties.METADATA_COMPRESSION, "none")
            .equalsIgnoreCase("gzip");
    String path = inMetadata("v" + version + (zipped ? ".gz" : "") + SUFFIX);
    byte[] contents = IcebergFileIo.unchecked(() -> encode(next, zipped));
    FileSystem files = plain.fileSystem(path);
    boolean won;
    try {
      won = CommitFile.create(files, path, contents, FolderOperations::isDraft);
    } catch (IOException | RuntimeException e) {
      throw new CommitStateUnknownException(e);
    }
    if (!won) {
      throw new CommitFailedException("Version %d exists already.", version);
    }
    loaded = false;
    try {
      writeHint(files, version);
      CatalogUtil.deleteRemovedMetadataFiles(io, base, next);
    } catch (IOException | RuntimeException ignored) {
      // The commit stands, and readers look past an old hint.
    }
  }

  @Override
  public synchronized FileIO io() {
    return io;
  }

  /** A moved table keeps its old location throughout, so that one rule finds all its files. */
  @Override
  public synchronized String metadataFileLocation(String name) {
    return Locations.child(
        metadata == null ? Locations.toUri(folder) : metadata.location(), "metadata/" + name);
  }

  @Override
  public LocationProvider locationProvider() {
    TableMetadata table = requireNonNull(current());
    return LocationProviders.locationsFor(table.location(), table.properties());
  }

  private @Nullable FileStatus newest() {
    int version = file != null && takesCommits() ? version(file) : hint();
    FileStatus found = version < 0 ? null : numbered(version);
    if (found == null) {
      return listed();
    }
    for (FileStatus next = numbered(++version); next != null; next = numbered(++version)) {
      found = next;
    }
    return found;
  }

  private int hint() {
    try {
      return Integer.parseInt(new String(plain.read(inMetadata(HINT)), UTF_8).strip());
    } catch (NotFoundException | NumberFormatException | UncheckedIOException unusable) {
      return -1;
    }
  }

  private @Nullable FileStatus numbered(int version) {
    FileStatus found = plain.status(inMetadata("v" + version + SUFFIX));
    return found != null ? found : plain.status(inMetadata("v" + version + ".gz" + SUFFIX));
  }

  private @Nullable FileStatus listed() {
    List<FileStatus> all =
        new ArrayList<>(
            plain.list(Locations.child(folder, "metadata"), FolderOperations::isMetadataFile));
    all.sort(Comparator.comparingInt(FolderOperations::version).reversed());
    if (all.size() > 1 && version(all.get(0)) == version(all.get(1))) {
      throw IcebergErrors.failed(
          folder,
          "only its catalog knows which of "
              + all.get(0).name()
              + " and "
              + all.get(1).name()
              + " counts. Name the table in that catalog, or give the path of one of those files.");
    }
    return all.isEmpty() ? null : all.get(0);
  }

  private static int version(FileStatus file) {
    Matcher name = METADATA_FILE.matcher(file.name());
    return name.matches() ? Integer.parseInt(name.group(name.group(2) != null ? 2 : 3)) : -1;
  }

  private static byte[] encode(TableMetadata metadata, boolean zipped) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = zipped ? new GZIPOutputStream(bytes) : bytes) {
      out.write(TableMetadataParser.toJson(metadata).getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private void writeHint(FileSystem files, int version) throws IOException {
    String draft =
        files.hasAtomicRename()
            ? inMetadata(UUID.randomUUID() + "-version-hint.temp")
            : inMetadata(HINT);
    try (OutputStream out = files.create(draft)) {
      out.write(Integer.toString(version).getBytes(UTF_8));
    }
    if (files.hasAtomicRename()) {
      // Hadoop's local file system would check the new hint against the old one's checksum.
      files.delete(inMetadata("." + HINT + ".crc"));
      files.move(draft, inMetadata(HINT));
    }
  }

  private String inMetadata(String name) {
    return Locations.child(folder, "metadata/" + name);
  }
}
