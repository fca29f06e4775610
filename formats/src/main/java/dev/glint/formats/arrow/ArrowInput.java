package dev.glint.formats.arrow;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.scan.SplitFile;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the bytes of an Arrow file or stream lie. */
sealed interface ArrowInput extends Serializable {
  /** What errors call it. */
  String name();

  long size();

  /** The user's file, if it is one. */
  default @Nullable SplitFile origin() {
    return null;
  }

  /** Fails if the bytes are no longer those that were indexed. */
  default void checkUnchanged() {}

  Open open();

  default SqlError explain(Unreadable fault, String place) {
    return fault.in(name(), place);
  }

  /** The bytes, for one thread. */
  interface Open extends AutoCloseable {
    byte[] read(long position, int length);

    void read(long position, long address, int length);

    @Override
    default void close() {}
  }

  /** One of the user's files. */
  record OfFile(DataFile file) implements ArrowInput {
    @Override
    public String name() {
      return file.path();
    }

    @Override
    public long size() {
      return file.size();
    }

    @Override
    public SplitFile origin() {
      return file.origin();
    }

    @Override
    public void checkUnchanged() {
      file.checkReadUnchanged();
    }

    @Override
    public SqlError explain(Unreadable fault, String place) {
      return fault.in(file, place);
    }

    @Override
    public Open open() {
      OpenFile open = new OpenFile(file);
      return new Open() {
        @Override
        public byte[] read(long position, int length) {
          return open.read(position, length);
        }

        @Override
        public void read(long position, long address, int length) {
          open.read(position, address, length);
        }

        @Override
        public void close() {
          open.close();
        }
      };
    }
  }

  /** A stream that a program has handed over. */
  sealed interface Received extends ArrowInput {
    @Override
    default String name() {
      return "the Arrow stream";
    }
  }

  /** A received stream in a temporary file. */
  record Spilled(DataFile file) implements Received {
    @Override
    public long size() {
      return file.size();
    }

    @Override
    public Open open() {
      return new OfFile(file).open();
    }
  }

  /** A received stream on the heap. */
  record InMemory(byte[] bytes) implements Received, Open {
    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public Open open() {
      return this;
    }

    @Override
    public byte[] read(long position, int length) {
      return Arrays.copyOfRange(bytes, (int) position, (int) position + length);
    }

    @Override
    public void read(long position, long address, int length) {
      Memory.copy(bytes, (int) position, address, length);
    }
  }
}
