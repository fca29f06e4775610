package dev.glint.hadoop;

import static dev.glint.hadoop.HadoopCalls.call;
import static dev.glint.hadoop.HadoopCalls.uninterrupted;
import static dev.glint.hadoop.HadoopConnection.path;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import dev.glint.core.task.Lookahead;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterators;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** HDFS, and any other file system that Hadoop has a connector for. */
public final class HadoopFileSystem implements FileSystem {
  private final String root;
  private final @Nullable HadoopConnection connection;

  /** The provider, which only makes others. */
  public HadoopFileSystem() {
    this("", null);
  }

  private HadoopFileSystem(String root, @Nullable HadoopConnection connection) {
    this.root = root;
    this.connection = connection;
  }

  @Override
  public Set<String> schemes() {
    return Set.of("hdfs", "*");
  }

  @Override
  public FileSystem at(String root, Map<String, String> settings) {
    return new HadoopFileSystem(root, new HadoopConnection(root, settings));
  }

  @Override
  public @Nullable FileStatus status(String path) throws IOException {
    return call(path, () -> find(path)).orElse(null);
  }

  private Optional<FileStatus> find(String path) throws IOException {
    try {
      return Optional.of(describe(path, client().getFileStatus(path(path))));
    } catch (IOException e) {
      if (meansAbsent(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  @Override
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) {
    Path own = path(folder);
    Iterator<FileStatus> entries =
        new Lookahead<>() {
          private @Nullable RemoteIterator<org.apache.hadoop.fs.FileStatus> pages;

          @Override
          protected boolean advance() {
            try {
              return call(folder, this::findWanted);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          private boolean findWanted() throws IOException {
            try {
              if (pages == null) {
                pages = client().listStatusIterator(own);
              }
              while (pages.hasNext()) {
                org.apache.hadoop.fs.FileStatus entry = pages.next();
                String name = entry.getPath().getName();
                // Hadoop lists a file as its own entry.
                if (entry.getPath().depth() > own.depth() && wanted.test(name)) {
                  return found(describe(Locations.child(folder, name), entry));
                }
              }
            } catch (IOException e) {
              if (!meansAbsent(e)) {
                throw e;
              }
            }
            return false;
          }
        };
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(entries, 0), false);
  }

  @Override
  public RangeReader open(String path) throws IOException {
    return input(path);
  }

  @Override
  public InputStream read(String path) throws IOException {
    return input(path);
  }

  private HadoopInput input(String path) throws IOException {
    return call(path, () -> new HadoopInput(path, client().open(path(path)), this));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return call(path, () -> new HadoopOutput(path, client().create(path(path), true), this));
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) throws IOException {
    String draft = hiddenBeside(path, UUID.randomUUID().toString());
    boolean moved = false;
    try {
      try (OutputStream out = create(draft)) {
        out.write(contents);
      }
      rename(draft, path, Options.Rename.NONE);
      moved = true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    } finally {
      if (!moved) {
        delete(draft);
      }
    }
    return true;
  }

  @Override
  public boolean delete(String path) throws IOException {
    try {
      return uninterrupted(path, () -> client().delete(path(path), false));
    } catch (java.nio.file.AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      // Connectors do not agree on how to say that a folder has entries.
      try (Stream<FileStatus> entries = list(path, any -> true)) {
        if (entries.iterator().hasNext()) {
          return false;
        }
      } catch (UncheckedIOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  @Override
  public @Nullable Lock tryLock(String path) throws IOException {
    return call(path, this::client) instanceof DistributedFileSystem hdfs
        ? uninterrupted(path, () -> Optional.ofNullable(LeaseLock.tryAcquire(hdfs, path, this)))
            .orElse(null)
        : RenewedLock.tryAcquire(this, path, RenewedLock.EXPIRY);
  }

  @Override
  public boolean hasAtomicRename() {
    return root.regionMatches(true, 0, "hdfs:", 0, 5) || root.matches("(?i)s?webhdfs:.*");
  }

  @Override
  public void move(String from, String to) throws IOException {
    try {
      rename(from, to, Options.Rename.NONE);
    } catch (FileAlreadyExistsException taken) {
      FileStatus source = status(from);
      if (source == null || source.isFolder()) {
        throw taken;
      }
      rename(from, to, Options.Rename.OVERWRITE);
    }
  }

  private void rename(String from, String to, Options.Rename option) throws IOException {
    HadoopCalls.Call<Boolean> rename =
        () -> {
          FileUtil.rename(client(), path(from), path(to), option);
          return true;
        };
    try {
      try {
        uninterrupted(to, rename);
      } catch (NoSuchFileException noFolder) {
        createFolder(requireNonNull(Locations.parent(to)));
        uninterrupted(to, rename);
      }
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      throw e;
    } catch (IOException e) {
      if (status(to) == null) {
        throw e;
      } else if (status(from) != null) {
        // Most connectors do not tell a lost race from any other failure.
        throw option == Options.Rename.NONE
            ? new FileAlreadyExistsException(to, null, e.getMessage())
            : e;
      }
      // Only the answer was lost.
    }
  }

  @Override
  public void createFolder(String path) throws IOException {
    if (!call(path, () -> client().mkdirs(path(path)))) {
      throw new IOException(path + ": the folder cannot be made");
    }
  }

  @Override
  public void checkWritable(String folder) throws IOException {
    if (hasAtomicRename()) {
      HadoopCalls.run(folder, () -> client().access(path(folder), FsAction.WRITE_EXECUTE));
    }
  }

  @Override
  public void copyAccess(String model, String path) throws IOException {
    HadoopCalls.run(
        path,
        () -> {
          org.apache.hadoop.fs.FileStatus wanted = client().getFileStatus(path(model));
          org.apache.hadoop.fs.FileStatus present = client().getFileStatus(path(path));
          int mode = wanted.getPermission().toShort();
          client()
              .setPermission(
                  path(path),
                  new FsPermission(
                      (short) (present.isDirectory() ? mode | 0700 | (mode & 0044) >> 2 : mode)));
          try {
            if (!present.getGroup().equals(wanted.getGroup())) {
              client().setOwner(path(path), null, wanted.getGroup());
            }
            if (present.isFile() && !present.getOwner().equals(wanted.getOwner())) {
              client().setOwner(path(path), wanted.getOwner(), null);
            }
          } catch (AccessControlException ignored) {
            // Only the superuser gives a file away.
          }
        });
  }

  @Override
  public void closeToOthers(String path) throws IOException {
    HadoopCalls.run(
        path,
        () -> {
          int mode = client().getFileStatus(path(path)).getPermission().toShort();
          client().setPermission(path(path), new FsPermission((short) (mode & ~0007)));
        });
  }

  /** A name that readers of the folder pass over. */
  static String hiddenBeside(String path, String role) {
    return Locations.child(
        requireNonNull(Locations.parent(path)), "." + Locations.name(path) + ".glint-" + role);
  }

  private org.apache.hadoop.fs.FileSystem client() throws IOException {
    return requireNonNull(connection).get();
  }

  /** HDFS refuses to look below a file as if for want of permission. */
  private static boolean meansAbsent(IOException failure) {
    return failure instanceof FileNotFoundException
        || failure instanceof ParentNotDirectoryException
        || (failure instanceof AccessControlException
            && String.valueOf(failure.getMessage()).contains("is not a directory"));
  }

  private FileStatus describe(String path, org.apache.hadoop.fs.FileStatus status) {
    long modified = TimeUnit.MILLISECONDS.toNanos(status.getModificationTime());
    if (status.isDirectory()) {
      // On an object store, a folder's time says nothing of its entries.
      return new FileStatus(
          path, FileStatus.Kind.FOLDER, 0, hasAtomicRename() ? modified : 0, false);
    }
    String version =
        status instanceof HdfsFileStatus file
            ? file.getFileId() + "@" + modified
            : status instanceof EtagSource object
                ? Objects.requireNonNullElse(object.getEtag(), "")
                : "";
    return new FileStatus(
        path,
        status.isFile() ? FileStatus.Kind.FILE : FileStatus.Kind.OTHER,
        status.getLen(),
        modified,
        false,
        version);
  }
}
