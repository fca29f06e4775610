package dev.glint.formats.file;

import dev.glint.execution.vector.Batch;
import java.io.IOException;

/** Writes one file, in one task. */
public interface BatchWriter {
  /** Adds rows; the batch is not kept. */
  void write(Batch batch) throws IOException;

  /** Writes whatever is held back, so that the stream holds a whole file. */
  void finish() throws IOException;
}
