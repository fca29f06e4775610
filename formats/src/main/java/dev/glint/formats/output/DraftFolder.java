package dev.glint.formats.output;

import dev.glint.core.commit.Commit;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Where tasks write. A commit's is made when a task needs it, or is sent to another process. */
final class DraftFolder implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Commit commit;
  private @Nullable String path;

  DraftFolder(String path) {
    this.path = path;
  }

  DraftFolder(Commit commit) {
    this.commit = commit;
  }

  synchronized String path() throws IOException {
    if (path == null) {
      if (commit == null) {
        throw new IOException("the write has ended");
      }
      path = commit.drafts();
    }
    return path;
  }

  /** Keeps a task that outlives its job from making a folder that nobody would remove. */
  @Override
  public synchronized void close() {
    commit = null;
  }

  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    path();
    out.defaultWriteObject();
  }
}
