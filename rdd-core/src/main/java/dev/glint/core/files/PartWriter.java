package dev.glint.core.files;

import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;

/** Writes one partition as one file of some format. */
public interface PartWriter extends Serializable {
  /** What the file's name ends in. */
  default String extension() {
    return "";
  }

  /** Writes all elements, and closes {@code out}. */
  void write(Iterator<?> elements, OutputStream out, Task task) throws IOException;
}
