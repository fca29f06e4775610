package dev.glint.hadoop;

import dev.glint.spi.FileSystem;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.EnumSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsCreateModes;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.client.HdfsDataOutputStream;
import org.apache.hadoop.ipc.RemoteException;
import org.jspecify.annotations.Nullable;

/**
 * A lock on HDFS: an empty file that is kept open. The name node lets one client write a file, and
 * passes it to the next who asks once that client has been silent for a minute.
 */
final class LeaseLock implements FileSystem.Lock {
  /** Whoever may write the folder must be able to take the lock over from a dead holder. */
  private static final FsPermission OPEN_TO_ALL =
      FsCreateModes.create(new FsPermission("666"), new FsPermission("666"));

  /** Callers ask again at once, and the name node logs each refusal. */
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final DistributedFileSystem hdfs;
  private final String path;
  private final FSDataOutputStream file;
  private final FileSystem store;
  private boolean closed;

  private LeaseLock(
      DistributedFileSystem hdfs, String path, FSDataOutputStream file, FileSystem store) {
    this.hdfs = hdfs;
    this.path = path;
    this.file = file;
    this.store = store;
  }

  static @Nullable LeaseLock tryAcquire(DistributedFileSystem hdfs, String path, FileSystem store)
      throws IOException {
    FSDataOutputStream file = open(hdfs, HadoopConnection.path(path));
    if (file == null) {
      LockSupport.parkNanos(PAUSE_NANOS);
      return null;
    }
    return new LeaseLock(hdfs, path, file, store);
  }

  private static @Nullable FSDataOutputStream open(DistributedFileSystem hdfs, Path path)
      throws IOException {

    try {
      return hdfs.createFile(path)
          .permission(OPEN_TO_ALL)
          .overwrite(false)
          .recursive()
          .replicate()
          .build();

    } catch (IOException e) {
      if (!(e instanceof FileAlreadyExistsException) && !isLeased(e)) {
        throw e;
      }
    }
    try {
      return hdfs.append(path);
    } catch (FileNotFoundException released) {
      return null;
    } catch (IOException e) {
      if (!isLeased(e)) {
        throw e;
      }
      return null;
    }
  }

  private static boolean isLeased(IOException failure) {
    String name =
        failure instanceof RemoteException remote
            ? remote.getClassName()
            : failure.getClass().getName();
    return name.endsWith(".AlreadyBeingCreatedException")
        || name.endsWith(".RecoveryInProgressException");
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      HadoopCalls.uninterrupted(path, this::deleteIfHeld);
    } catch (IOException ignored) {
      // Closing a deleted file fails. One that is still there is taken over by the next holder.
    } finally {
      Reference.reachabilityFence(store);
    }
  }

  private boolean deleteIfHeld() throws IOException {
    try {
      // This fails if the lease has passed to another, whose file must stay.
      ((HdfsDataOutputStream) file).hsync(EnumSet.of(HdfsDataOutputStream.SyncFlag.UPDATE_LENGTH));
      return hdfs.delete(HadoopConnection.path(path), false);
    } finally {
      file.close();
    }
  }
}
