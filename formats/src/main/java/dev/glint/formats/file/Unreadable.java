package dev.glint.formats.file;

import dev.glint.core.task.PermanentFailure;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are damaged, past a limit, or of a kind that Glint does not read. Whoever knows the
 * file and the place turns it into an error of the catalogue.
 */
public final class Unreadable extends RuntimeException implements PermanentFailure {
  private static final long serialVersionUID = 1;
  private final String reason;

  public Unreadable(String reason) {
    this(reason, null);
  }

  public Unreadable(String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.reason = reason;
  }

  public static void unless(boolean sound, String reason) {
    if (!sound) {
      throw new Unreadable(reason);
    }
  }

  /** The error for a place in a file; a file that has changed is reported as that instead. */
  public SqlError in(DataFile file, String place) {
    file.checkUnchanged();
    return in(file.path(), place);
  }

  /** The error for a place in the bytes that {@code name} stands for. */
  public SqlError in(String name, String place) {
    return FileErrors.unreadable(name, place, reason).causedBy(this);
  }
}
