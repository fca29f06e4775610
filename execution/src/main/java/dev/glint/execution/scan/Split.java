package dev.glint.execution.scan;

import dev.glint.core.serial.SharedAcrossTasks;
import org.jspecify.annotations.Nullable;

/**
 * A part of a source that can be read on its own, such as a row group or some megabytes of text.
 */
public interface Split extends SharedAcrossTasks {
  /** The work of reading it, in a unit that the splits of one scan share. */
  long weight();

  /** The file that it is a part of, if any. */
  default @Nullable SplitFile origin() {
    return null;
  }
}
