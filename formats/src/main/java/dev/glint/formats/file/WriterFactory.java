package dev.glint.formats.file;

import dev.glint.execution.memory.Arena;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** Makes the writers of one output, a file at a time; it travels to the tasks. */
public interface WriterFactory extends Serializable {
  /** How a file's name ends, such as {@code .snappy.parquet}. */
  String suffix();

  /** Starts a file. The caller closes the stream and the arena, after a failure too. */
  BatchWriter create(OutputStream out, Arena arena) throws IOException;
}
