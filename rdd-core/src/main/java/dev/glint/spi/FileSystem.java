package dev.glint.spi;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store of files. RDD files, tables' files, checkpoints and the warehouse all go through one.
 * Implementations are found by {@link java.util.ServiceLoader}, and are used by many threads.
 *
 * <p>A path is absolute, has slashes between its names and none at its end, and escapes nothing. It
 * starts with {@code scheme://authority} unless it is local. Whatever makes a file also makes the
 * folders above it. A store need not keep empty folders, nor have links, permissions or a rename.
 */
@Evolving
public interface FileSystem {
  /** Some of a file's bytes. */
  record Range(long position, int length) implements Serializable {
    public long end() {
      return position + length;
    }
  }

  /** A file that is read by position, by any number of threads at once. */
  interface RangeReader extends Closeable {
    /** Reads at least one byte into a buffer that has room, and says how many; -1 at the end. */
    int read(long position, ByteBuffer into) throws IOException;

    /**
     * Starts to fetch all the ranges that a scan is about to need, and gives the bytes of each. The
     * caller has merged close ranges and reserved the memory, and cancels what it no longer needs.
     * A range past the end fails with {@link EOFException}.
     *
     * @param requests runs work that blocks, on more threads than there are cores
     */
    default List<CompletableFuture<byte[]>> readRanges(List<Range> ranges, Executor requests) {
      return ranges.stream()
          .map(range -> CompletableFuture.supplyAsync(() -> readFully(range), requests))
          .toList();
    }

    private byte[] readFully(Range range) {
      ByteBuffer bytes = ByteBuffer.allocate(range.length());
      try {
        while (bytes.hasRemaining()) {
          if (read(range.position() + bytes.position(), bytes) < 0) {
            throw new EOFException("The file ends before byte " + range.end());
          }
        }
      } catch (IOException e) {
        throw new CompletionException(e);
      }
      return bytes.array();
    }
  }

  /** The sole right to a name. It ends when it is closed, or when its process dies. */
  interface Lock extends AutoCloseable {
    /** Throws if the right has been lost, as a lease is when its holder stalls for too long. */
    default void check() throws IOException {}

    @Override
    void close();
  }

  /**
   * The schemes of its paths, in lower case; {@code *} stands for those that no other provider has.
   */
  Set<String> schemes();

  /**
   * The file system to use for one store under some settings. The provider itself is asked only
   * this and {@link #schemes}. An answer is kept for a while and never closed, and a bad setting is
   * an {@link IllegalArgumentException} that shows no secret.
   *
   * @param root {@code scheme://authority}, as the paths will have it
   * @param settings the {@code spark.hadoop.*} of a session or context, without that prefix
   */
  default FileSystem at(String root, Map<String, String> settings) {
    return this;
  }

  /** What is at a path, or null. */
  @Nullable FileStatus status(String path) throws IOException;

  /**
   * The entries of a folder whose names are wanted, in any order, and fetched as they are consumed;
   * none if there is no such folder. The caller closes the stream.
   */
  Stream<FileStatus> list(String folder, Predicate<String> wanted) throws IOException;

  /** Opens a file for reading ranges; {@link NoSuchFileException} if there is none. */
  RangeReader open(String path) throws IOException;

  /**
   * Opens the version of a file that was listed. If that has been replaced, this or a read fails
   * with {@link FileChangedException}. A store that gives {@link FileStatus#version}s must check on
   * every read, since it is not asked for the status again.
   */
  default RangeReader open(FileStatus file) throws IOException {
    FileStatus now = status(file.path());
    if (now == null) {
      throw new NoSuchFileException(file.path());
    } else if (!now.isSameVersion(file)) {
      throw new FileChangedException(file.path());
    }
    return open(file.path());
  }

  /** A file's bytes in order; {@link NoSuchFileException} if there is none. */
  InputStream read(String path) throws IOException;

  /** Writes a file, in place of any that is there. It is whole and durable once it is closed. */
  OutputStream create(String path) throws IOException;

  /** Makes a whole file in one step, unless the path is taken. Of racing callers, one gets true. */
  boolean createIfAbsent(String path, byte[] contents) throws IOException;

  /**
   * Deletes a file, a link or an empty folder. False if there is none, or the folder has entries.
   */
  boolean delete(String path) throws IOException;

  /** Deletes those of some files and links that exist, in any order. */
  default void deleteAll(List<String> paths) throws IOException {
    for (String path : paths) {
      delete(path);
    }
  }

  /**
   * Frees what dead writers have sent to files below a folder, in a store that hides it until
   * closed.
   */
  default void abandonWrites(String folder) throws IOException {}

  /**
   * The lock at a path, or null if another thread or process holds it. A file is at the path while
   * it is held, and after its holder has died.
   */
  @Nullable Lock tryLock(String path) throws IOException;

  /** Whether {@link #move} takes one step, and takes folders too. */
  default boolean hasAtomicRename() {
    return false;
  }

  /**
   * Gives a file another path, where it appears whole and replaces any file; if this throws, it has
   * not appeared. A folder replaces nothing: {@link FileAlreadyExistsException}. The default suits
   * a store in which a file appears only when its stream is closed.
   */
  default void move(String from, String to) throws IOException {
    try (InputStream in = read(from)) {
      // A failed copy is not closed, since that would make half of it appear.
      OutputStream out = create(to);
      in.transferTo(out);
      out.close();
    }
  }

  /** Makes a folder, in a store that keeps empty ones. */
  default void createFolder(String path) throws IOException {}

  /** Makes a folder's entries durable, as far as the store can. */
  default void sync(String folder) {}

  /** Throws if this process may not add and delete a folder's entries. */
  default void checkWritable(String folder) throws IOException {}

  /** Opens a file or folder to just those who may use the file {@code model}. */
  default void copyAccess(String model, String path) throws IOException {}

  /** Takes a file away from users who are neither its owner nor in its group. */
  default void closeToOthers(String path) throws IOException {}

  /** The path without symbolic links. What it leads to need not exist. */
  default String resolve(String path) throws IOException {
    return path;
  }
}
