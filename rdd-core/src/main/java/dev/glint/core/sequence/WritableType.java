package dev.glint.core.sequence;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** How the keys or the values of a sequence file are encoded. For one thread. */
public interface WritableType {
  /** The Hadoop class that a file's header names. */
  String className();

  /** Whether {@link #write} takes the value. */
  boolean holds(@Nullable Object value);

  void write(@Nullable Object value, DataOutput out) throws IOException;

  /** A new object, from the bytes at the position of a buffer that has an array. */
  @Nullable Object read(ByteBuffer in) throws IOException;
}
