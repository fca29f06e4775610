package dev.glint.core.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.task.Cancellation;
import dev.glint.core.text.Compression;
import dev.glint.core.text.DamagedDataException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Reads one split of a sequence file: the records that follow the markers which start in it. The
 * first split also has those before any marker.
 */
public final class SequenceReader {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private final String path;
  private final InputStream in;
  private final long end;
  private final SequenceHeader header;
  private final ByteBuffer word = ByteBuffer.allocate(1 + Long.BYTES);
  private long position;
  private boolean afterSync;
  private boolean ended;
  private boolean endedWithFile;
  private ByteBuffer key = EMPTY;
  private ByteBuffer value = EMPTY;

  private long leftInBlock;
  private ByteBuffer keyLengths = EMPTY;
  private ByteBuffer keys = EMPTY;
  private ByteBuffer valueLengths = EMPTY;
  private ByteBuffer values = EMPTY;

  /** The stream stands at the start of the file. It is closed after the split's last record. */
  public SequenceReader(String path, InputStream file, long start, long end) throws IOException {
    this.path = path;
    this.in = new BufferedInputStream(file, 64 << 10);
    this.end = end;
    header = readHeader();
    if (start > 0) {
      afterSync = findSync(start);
      ended = !afterSync;
    }
  }

  public SequenceHeader header() {
    return header;
  }

  /** Moves to the next record; false after the split's last. */
  public boolean next() throws IOException {
    while (leftInBlock == 0) {
      if (afterSync && header.blocks()) {
        readBlock();
      } else if (ended || !readEscapeOrLength()) {
        ended = true;
        in.close();
        return false;
      } else if (!afterSync) {
        readRecord(word.getInt(0));
        return true;
      }
    }
    leftInBlock--;
    key = cut(keys, keyLengths);
    value = cut(values, valueLengths);
    return true;
  }

  /** Whether the split's records were the last of the file, once {@link #next} has been false. */
  public boolean endedWithFile() {
    return endedWithFile;
  }

  public @Nullable Object key(WritableType type) throws IOException {
    return decode(key, type);
  }

  public @Nullable Object value(WritableType type) throws IOException {
    return decode(value, type);
  }

  public DamagedDataException damaged(String how) {
    return new DamagedDataException(
        "The file " + path + " is damaged before byte " + position + ": " + how + ".");
  }

  private @Nullable Object decode(ByteBuffer bytes, WritableType type) throws IOException {
    try {
      return type.read(bytes);
    } catch (IOException | RuntimeException e) {
      String why = e.getMessage() == null ? "it is too short" : e.getMessage();
      DamagedDataException failure =
          new DamagedDataException(
              "The file %s is damaged before byte %d, or its %s cannot be read: %s."
                  .formatted(path, position, type.className(), why));
      failure.initCause(e);
      throw failure;
    }
  }

  private SequenceHeader readHeader() throws IOException {
    position = in.readNBytes(word.array(), 0, 4);
    if (position < 4 || word.getInt(0) != SequenceHeader.SIGNATURE) {
      throw new DamagedDataException(
          "The file " + path + " is damaged, or is not a sequence file of version 6.");
    }
    String keyClass = readText();
    String valueClass = readText();
    boolean compressed = fill(0, 2).get(0) != 0;
    boolean blocks = word.get(1) != 0;
    String codec = compressed ? readText() : null;
    if (blocks && !compressed) {
      throw damaged("it has blocks but no codec");
    }
    Map<String, String> metadata = new HashMap<>();
    for (int left = fill(0, 4).getInt(0); left != 0; left--) {
      metadata.put(readText(), readText());
    }
    UUID sync = readSync();
    Compression compression = codec == null ? Compression.NONE : SequenceCodecs.ofClass(codec);
    if (compression == null) {
      throw new UnsupportedOperationException(
          "Cannot read %s: Glint lacks its codec %s. Use hadoopFile with SequenceFileInputFormat."
              .formatted(path, codec));
    }
    return new SequenceHeader(keyClass, valueClass, compression, blocks, metadata, sync);
  }

  /** Moves past the first marker whose escape starts in the split, if there is one. */
  private boolean findSync(long start) throws IOException {
    long first = Math.max(start, position);
    in.skipNBytes(first - position);
    position = first;
    long high = 0;
    long low = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      high = high << 8 | low >>> 56;
      low = low << 8 | next;
      long escape = ++position - 2 * Long.BYTES - Integer.BYTES;
      if (escape >= end) {
        return false;
      } else if (low == header.sync().getLeastSignificantBits()
          && high == header.sync().getMostSignificantBits()
          && escape >= first) {
        return true;
      }
    }
    return false;
  }

  /** Reads a marker, or leaves a record's length in {@link #word}. False at the split's end. */
  private boolean readEscapeOrLength() throws IOException {
    Cancellation.checkCaller();
    long start = position;
    int first = in.read();
    if (first < 0) {
      endedWithFile = true;
      return false;
    }
    position++;
    word.put(0, (byte) first);
    afterSync = fill(1, 3).getInt(0) == SequenceHeader.SYNC_ESCAPE;
    // The next split would pass over a marker that is damaged, so this one checks it.
    if (afterSync ? !readSync().equals(header.sync()) : header.blocks()) {
      throw damaged("a marker does not match");
    }
    return !afterSync || start < end;
  }

  private void readRecord(int length) throws IOException {
    int keyLength = fill(0, 4).getInt(0);
    key = ByteBuffer.wrap(readBytes(keyLength));
    value = decompress(readBytes((long) length - keyLength));
  }

  private void readBlock() throws IOException {
    afterSync = false;
    leftInBlock = readVarInt();
    keyLengths = decompress(readBytes(readVarInt()));
    keys = decompress(readBytes(readVarInt()));
    valueLengths = decompress(readBytes(readVarInt()));
    values = decompress(readBytes(readVarInt()));
    checkBlockIsSpent();
  }

  private void checkBlockIsSpent() throws IOException {
    if (leftInBlock == 0 && keyLengths.hasRemaining()) {
      throw damaged("a block has more records than it says");
    }
  }

  private ByteBuffer cut(ByteBuffer data, ByteBuffer lengths) throws IOException {
    ByteBuffer part;
    try {
      part = data.slice(data.position(), Math.toIntExact(VarInts.read(lengths)));
    } catch (BufferUnderflowException | IndexOutOfBoundsException | ArithmeticException e) {
      throw damaged("a block's records do not fit it");
    }
    data.position(data.position() + part.limit());
    checkBlockIsSpent();
    return part;
  }

  private ByteBuffer decompress(byte[] stored) throws IOException {
    try {
      return ByteBuffer.wrap(header.compression().decompress(stored));
    } catch (DamagedDataException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private UUID readSync() throws IOException {
    long high = fill(0, Long.BYTES).getLong(0);
    return new UUID(high, fill(0, Long.BYTES).getLong(0));
  }

  private String readText() throws IOException {
    return new String(readBytes(readVarInt()), UTF_8);
  }

  private long readVarInt() throws IOException {
    fill(1, VarInts.bytesAfter(fill(0, 1).get(0)));
    return VarInts.read(word.clear());
  }

  /** The array grows as bytes arrive, so a false length takes no more memory than the file has. */
  private byte[] readBytes(long length) throws IOException {
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw damaged("a length is impossible");
    }
    byte[] bytes = in.readNBytes((int) length);
    advance(bytes.length, length);
    return bytes;
  }

  private ByteBuffer fill(int offset, int length) throws IOException {
    advance(in.readNBytes(word.array(), offset, length), length);
    return word;
  }

  private void advance(int read, long wanted) throws IOException {
    position += read;
    if (read < wanted) {
      throw damaged("it ends too soon");
    }
  }
}
