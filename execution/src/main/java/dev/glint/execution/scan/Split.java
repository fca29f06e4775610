package dev.glint.execution.scan;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.serial.SharedAcrossTasks;
import org.jspecify.annotations.Nullable;

/**
 * A part of a source that can be read on its own, such as a row group or some megabytes of text.
 */
public interface Split extends SharedAcrossTasks {
  /** The work of reading it, in a unit that the splits of one scan share. */
  long weight();

  /**
   * The bytes that reading it takes from a remote file, which the scan fetches ahead; null if there
   * are none. It is asked in the task, and makes no request.
   */
  default @Nullable FileRanges remoteBytes() {
    return null;
  }

  /** The file that it is a part of, if any. */
  default @Nullable SplitFile origin() {
    return null;
  }
}
