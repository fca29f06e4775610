package dev.glint.avro;

import dev.glint.execution.vector.FlatVector;

/** Reads values of one Avro schema as one SQL type. */
@FunctionalInterface
interface AvroDecoder {
  /** Appends the next value, or throws {@link dev.glint.formats.file.Unreadable}. */
  void read(AvroInput in, FlatVector out);
}
