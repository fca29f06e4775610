package dev.glint.core.disk;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Owns temporary files: closing it deletes those that are left. Safe for any thread. */
public final class SpillScope implements AutoCloseable {
  private final TempFolder folder;
  private final Set<SpillFile> files = ConcurrentHashMap.newKeySet();
  private boolean closed;

  public SpillScope(TempFolder folder) {
    this.folder = folder;
  }

  /** A new, empty file, which may be closed before the scope is. */
  public synchronized SpillFile newFile() {
    if (closed) {
      throw new IllegalStateException("The spill scope is closed.");
    }
    SpillFile file = folder.newFile(files::remove);
    files.add(file);
    return file;
  }

  @Override
  public synchronized void close() {
    closed = true;
    files.forEach(SpillFile::close);
  }
}
