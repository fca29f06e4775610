package dev.glint.cli.print;

import dev.glint.execution.vector.Batch;
import java.io.IOException;

/**
 * Prints one result. Nothing is printed before the first batch, so a query that fails early prints
 * nothing.
 */
public interface ResultPrinter {
  void print(Batch batch) throws IOException;

  /** Prints whatever follows the last row. */
  default void finish() throws IOException {}
}
