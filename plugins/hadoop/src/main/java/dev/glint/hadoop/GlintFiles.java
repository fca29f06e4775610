package dev.glint.hadoop;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BufferedFSInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** One of Glint's own stores, such as S3, for Hadoop's formats, which then need no connector. */
public final class GlintFiles extends FileSystem {
  private static final long BLOCK_BYTES = 32L << 20;
  private static final int READ_BYTES = 1 << 20;

  private URI root = URI.create("/");
  private StorageSettings settings = StorageSettings.NONE;

  @Override
  public void initialize(URI name, Configuration conf) throws IOException {
    super.initialize(name, conf);
    setConf(conf);
    root = URI.create(name.getScheme() + "://" + name.getRawAuthority());
    // A job's other settings differ from task to task, and each set of them has a client.
    settings = StorageSettings.among(Configurations.explicit(conf));
  }

  @Override
  public URI getUri() {
    return root;
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    dev.glint.spi.FileStatus file = existing(path);
    return new FSDataInputStream(
        new BufferedFSInputStream(new Ranges(store().open(file)), READ_BYTES));
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    if (!overwrite && exists(path)) {
      throw new FileAlreadyExistsException(path + " already exists");
    }
    return new FSDataOutputStream(store().create(own(path)), statistics);
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
    throw new UnsupportedOperationException("Nothing can be appended to " + path + ".");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (existing(from).isFolder()) {
      for (FileStatus entry : listStatus(from)) {
        rename(entry.getPath(), new Path(to, entry.getPath().getName()));
      }
    } else {
      store().move(own(from), own(to));
    }
    store().delete(own(from));
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    dev.glint.spi.FileStatus status = store().status(own(path));
    if (status == null || !recursive) {
      return store().delete(own(path));
    }
    try (Cancellation.Binding ignored = FileSystems.use(settings)) {
      FileSystems.deleteTree(status);
    }
    return true;
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    dev.glint.spi.FileStatus status = store().status(own(path));
    // The committer lists the folder that it made, which such a store keeps only if it has files.
    if (status == null && own(path).contains("/_temporary/")) {
      return new FileStatus[0];
    }
    if (status == null || !status.isFolder()) {
      return new FileStatus[] {getFileStatus(path)};
    }
    try (Stream<dev.glint.spi.FileStatus> entries = store().list(own(path), any -> true)) {
      return entries.map(GlintFiles::describe).sorted().toArray(FileStatus[]::new);
    }
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return describe(existing(path));
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    store().createFolder(own(path));
    return true;
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(root + "/");
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    throw new UnsupportedOperationException("The working directory of " + root + " is its root.");
  }

  private dev.glint.spi.FileSystem store() {
    return FileSystems.of(root.toString(), settings);
  }

  private String own(Path path) {
    return Locations.toPathIgnoringDefault(makeQualified(path).toString());
  }

  private dev.glint.spi.FileStatus existing(Path path) throws IOException {
    dev.glint.spi.FileStatus status = store().status(own(path));
    if (status == null) {
      throw new FileNotFoundException("There is no file or folder " + path);
    }
    return status;
  }

  private static FileStatus describe(dev.glint.spi.FileStatus status) {
    return new FileStatus(
        status.size(),
        status.isFolder(),
        1,
        BLOCK_BYTES,
        TimeUnit.NANOSECONDS.toMillis(status.modified()),
        HadoopConnection.path(status.path()));
  }

  private static final class Ranges extends FSInputStream {
    private final dev.glint.spi.FileSystem.RangeReader file;
    private long position;

    Ranges(dev.glint.spi.FileSystem.RangeReader file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = read(position, into, offset, length);
      position += Math.max(count, 0);
      return count;
    }

    @Override
    public int read(long at, byte[] into, int offset, int length) throws IOException {
      return length == 0 ? 0 : file.read(at, ByteBuffer.wrap(into, offset, length));
    }

    @Override
    public void seek(long to) {
      position = to;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long at) {
      return false;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
