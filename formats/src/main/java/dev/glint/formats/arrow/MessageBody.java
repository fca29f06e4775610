package dev.glint.formats.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.file.Zstandard;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands out the field lengths and the buffers of one batch, in the order of the schema. */
final class MessageBody {
  private static final String MISMATCH = "its fields are not those of the schema";
  private static final int MAX_BYTES = Integer.MAX_VALUE - 64;
  private static final int MAX_READ_AHEAD = 128 << 10;
  private static final int NOT_COMPRESSED = -1;

  private final Arena arena;
  private final Buffer stored;
  private final List<Bytes> pool = new ArrayList<>();
  private ArrowInput.@Nullable Open file;
  private @Nullable ArrowBlock block;
  private @Nullable StructVector variantParts;
  private int nextField;
  private int nextBuffer;
  private int nextView;
  private int used;

  MessageBody(Arena arena) {
    this.arena = arena;
    this.stored = arena.newBuffer();
  }

  /** Starts on a batch; the buffers of the one before are reused. */
  void open(ArrowInput.Open source, ArrowBlock batch) {
    file = source;
    block = batch;
    nextField = 0;
    nextBuffer = 0;
    nextView = 0;
    used = 0;
  }

  /** An empty vector in which to collect the parts of variants. */
  StructVector variantParts() {
    if (variantParts == null) {
      variantParts = new StructVector(Variants.PARTS, arena);
    }
    variantParts.reset();
    return variantParts;
  }

  /** The number of values of the next field. */
  long nextLength() {
    return next(requireNonNull(block).lengths(), nextField++);
  }

  long nextViewCount() {
    return next(requireNonNull(block).viewBuffers(), nextView++);
  }

  Bytes nextBytes() {
    if (used == pool.size()) {
      pool.add(new Bytes());
    }
    long[] buffers = requireNonNull(block).buffers();
    Bytes bytes = pool.get(used++);
    bytes.reset(next(buffers, nextBuffer++), next(buffers, nextBuffer++));
    return bytes;
  }

  /** Passes a field that is not read. */
  void skip(ArrowField field) {
    nextLength();
    for (long left = field.bufferCount() + (field.isView() ? nextViewCount() : 0);
        left > 0;
        left--) {
      nextBytes();
    }
    if (field.indices() == null) {
      field.children().forEach(this::skip);
    }
  }

  private static long next(long[] values, int index) {
    Unreadable.unless(index < values.length, MISMATCH);
    return values[index];
  }

  /** One buffer. A compressed one is loaded whole when first used, and any other in pieces. */
  final class Bytes {
    private final Buffer memory = arena.newBuffer();
    private long position;
    private long length;
    private boolean compressed;
    private long loadedFrom;
    private long loadedTo;

    private void reset(long start, long size) {
      position = start;
      length = size;
      compressed = requireNonNull(block).codec() != BodyCodec.NONE && size > 0;
      loadedFrom = 0;
      loadedTo = -1;
    }

    long length() {
      if (compressed) {
        decompress();
      }
      return length;
    }

    /** The address of some of the bytes, which is valid until this is called again. */
    long at(long offset, long count) {
      Unreadable.unless(
          offset >= 0 && count >= 0 && count <= length() - offset, "a buffer is too short");
      if (offset < loadedFrom || offset + count > loadedTo) {
        long readAhead = Math.min(MAX_READ_AHEAD, arena.limits().batchBytes() / used);
        int amount = limited(Math.min(Math.max(count, readAhead), length - offset));
        read(position + offset, amount, memory);
        loadedFrom = offset;
        loadedTo = offset + amount;
      }
      return memory.address() + offset - loadedFrom;
    }

    private void decompress() {
      Unreadable.unless(length >= 8, "a buffer is too short");
      long claimed = Memory.getLong(read(position, 8, stored));
      compressed = false;
      position += 8;
      length -= 8;
      if (claimed == NOT_COMPRESSED) {
        return;
      }
      int size = limited(length);
      long from = read(position, size, stored);
      long to = memory.ensure(limited(claimed));
      if (requireNonNull(block).codec() == BodyCodec.LZ4_FRAME) {
        Lz4Frames.decompress(from, size, to, (int) claimed);
      } else if (claimed > 0) {
        Zstandard.decompress(from, size, to, (int) claimed);
      }
      length = claimed;
      loadedTo = claimed;
    }
  }

  private long read(long position, int length, Buffer into) {
    requireNonNull(file).read(position, into.ensure(length), length);
    return into.address();
  }

  private static int limited(long bytes) {
    Unreadable.unless(bytes >= 0 && bytes <= MAX_BYTES, "a buffer passes the limit of 2 GB");
    return (int) bytes;
  }
}
