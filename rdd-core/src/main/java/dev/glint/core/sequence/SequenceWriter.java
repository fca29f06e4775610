package dev.glint.core.sequence;

import dev.glint.core.text.Compression;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a sequence file. */
public final class SequenceWriter implements Closeable {
  private static final int BLOCK_BYTES = 1_000_000;

  private static final class Buffer extends ByteArrayOutputStream {
    final DataOutputStream data = new DataOutputStream(this);
  }

  private final DataOutputStream out;
  private final SequenceHeader header;
  private final WritableType keyType;
  private final WritableType valueType;
  private final Buffer keyLengths = new Buffer();
  private final Buffer keys = new Buffer();
  private final Buffer valueLengths = new Buffer();
  private final Buffer values = new Buffer();
  private final Buffer compressed = new Buffer();
  private int recordsInBlock;
  private long bytesSinceSync;

  public SequenceWriter(
      OutputStream file,
      WritableType keyType,
      WritableType valueType,
      Compression compression,
      boolean blocks,
      Map<String, String> metadata)
      throws IOException {
    this.out = new DataOutputStream(new BufferedOutputStream(file, 64 << 10));
    this.keyType = keyType;
    this.valueType = valueType;
    this.header =
        new SequenceHeader(
            keyType.className(),
            valueType.className(),
            compression,
            blocks && compression != Compression.NONE,
            metadata,
            UUID.randomUUID());
    writeHeader();
  }

  public SequenceHeader header() {
    return header;
  }

  public void append(@Nullable Object key, @Nullable Object value) throws IOException {
    int keyLength = encode(key, keyType, keys);
    int valueLength = encode(value, valueType, values);
    if (header.blocks()) {
      VarInts.write(keyLength, keyLengths.data);
      VarInts.write(valueLength, valueLengths.data);
      recordsInBlock++;
      if ((long) keys.size() + values.size() + recordsInBlock >= BLOCK_BYTES) {
        writeBlock();
      }
      return;
    }
    if (bytesSinceSync >= SequenceHeader.SYNC_INTERVAL) {
      out.writeInt(SequenceHeader.SYNC_ESCAPE);
      writeSync();
    }
    Buffer stored = header.compression() == Compression.NONE ? values : compress(values);
    int length = Math.addExact(keyLength, stored.size());
    out.writeInt(length);
    out.writeInt(keyLength);
    keys.writeTo(out);
    stored.writeTo(out);
    bytesSinceSync += 8L + length;
    keys.reset();
    values.reset();
  }

  /** Ends the file, and closes its stream. */
  @Override
  public void close() throws IOException {
    try (out) {
      writeBlock();
    }
  }

  private static int encode(@Nullable Object item, WritableType type, Buffer into)
      throws IOException {
    if (!type.holds(item)) {
      throw new IllegalArgumentException(
          "A sequence file has one class of keys and one of values, so %s cannot follow a %s."
              .formatted(
                  item == null ? "null" : "a " + item.getClass().getName(), type.className()));
    }
    int before = into.size();
    type.write(item, into.data);
    return into.size() - before;
  }

  private void writeHeader() throws IOException {
    out.writeInt(SequenceHeader.SIGNATURE);
    PlainWritable.TEXT.write(header.keyClass(), out);
    PlainWritable.TEXT.write(header.valueClass(), out);
    out.writeBoolean(header.compression() != Compression.NONE);
    out.writeBoolean(header.blocks());
    if (header.compression() != Compression.NONE) {
      PlainWritable.TEXT.write(SequenceCodecs.className(header.compression()), out);
    }
    out.writeInt(header.metadata().size());
    for (Map.Entry<String, String> entry : header.metadata().entrySet()) {
      PlainWritable.TEXT.write(entry.getKey(), out);
      PlainWritable.TEXT.write(entry.getValue(), out);
    }
    writeSync();
  }

  private void writeSync() throws IOException {
    out.writeLong(header.sync().getMostSignificantBits());
    out.writeLong(header.sync().getLeastSignificantBits());
    bytesSinceSync = 0;
  }

  private void writeBlock() throws IOException {
    if (recordsInBlock == 0) {
      return;
    }
    out.writeInt(SequenceHeader.SYNC_ESCAPE);
    writeSync();
    VarInts.write(recordsInBlock, out);
    recordsInBlock = 0;
    for (Buffer part : List.of(keyLengths, keys, valueLengths, values)) {
      VarInts.write(compress(part).size(), out);
      compressed.writeTo(out);
      part.reset();
    }
  }

  private Buffer compress(Buffer plain) throws IOException {
    compressed.reset();
    try (OutputStream codec = header.compression().compress(compressed)) {
      plain.writeTo(codec);
    }
    return compressed;
  }
}
