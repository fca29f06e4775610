package dev.glint.formats.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.Decompression;
import dev.glint.formats.parquet.encoding.PageChecksum;
import dev.glint.formats.parquet.encoding.SnappyStream;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.Encoding;
import dev.glint.formats.parquet.metadata.FileRegion;
import dev.glint.formats.parquet.metadata.PageCodec;
import dev.glint.formats.parquet.metadata.PageHeader;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * The file that a task is reading. Its columns share one buffer for stored bytes, which are needed
 * only until their page is decompressed.
 */
final class PageInput implements AutoCloseable {
  /** Enough to bring the next header along with a page, or several tiny pages with one read. */
  private static final int READ_AHEAD = 4096;

  private static final int SMALL_CHUNK = 512 << 10;
  private static final int USUAL_HEADER = 128;
  private static final int MAGIC_LENGTH = 4;

  private final boolean verifyChecksums;
  private final Buffer window;
  private final ByteSpan stored = new ByteSpan();
  private byte[] headerBytes = new byte[USUAL_HEADER];
  private @Nullable OpenFile open;
  private long limit;
  private int readAhead;
  private long windowStart;
  private long windowEnd;

  PageInput(boolean verifyChecksums, Arena arena) {
    this.verifyChecksums = verifyChecksums;
    this.window = arena.newBuffer();
  }

  void open(ColumnMapping binding) {
    close();
    open = new OpenFile(binding.file());
    limit = binding.footer().offset();
    // Beyond its chunks, nothing of a remote file has been fetched.
    readAhead = binding.file().isRemote() ? 0 : READ_AHEAD;
    windowEnd = 0;
  }

  OpenFile file() {
    return requireNonNull(open);
  }

  /**
   * The header at a position, whose page lies before the footer. The chunk's own length is only the
   * first bound that is tried, since old writers left the dictionary's header out of it.
   */
  @OutOfLine
  PageHeader header(long position, ColumnChunk chunk) {
    Unreadable.unless(position >= MAGIC_LENGTH && position < limit, "it lies outside the file");
    long inChunk = chunk.start() + chunk.storedBytes() - position;
    for (int wanted = USUAL_HEADER;
        ;
        wanted = Math.min(8 * wanted, ParquetLimits.PAGE_HEADER_BYTES)) {
      int length = (int) Math.min(wanted, limit - position);
      PageHeader header =
          inChunk > 0 && inChunk < length ? parseHeader(position, (int) inChunk) : null;
      header = header != null ? header : parseHeader(position, length);
      if (header != null) {
        Unreadable.unless(
            header.storedBytes() <= limit - position - header.length(),
            "it runs past the end of the file's pages");
        return header;
      }
      Unreadable.unless(length == wanted, "its header runs past the end of the file's pages");
      Unreadable.unless(
          wanted < ParquetLimits.PAGE_HEADER_BYTES, "its header passes the limit of 16 MB");
    }
  }

  private @Nullable PageHeader parseHeader(long position, int length) {
    if (headerBytes.length < length) {
      headerBytes = new byte[length];
    }
    Memory.copy(fetch(position, length), headerBytes, 0, length);
    return PageHeader.parse(headerBytes, length);
  }

  /** Reads a small chunk of a dictionary and one page with one call, instead of five. */
  void prefetch(ColumnChunk chunk) {
    if (chunk.onlyDictionary()
        && chunk.mayBeOnePage()
        && chunk.codec() != PageCodec.UNCOMPRESSED
        && chunk.storedBytes() <= SMALL_CHUNK
        && new FileRegion(chunk.start(), chunk.storedBytes()).liesIn(limit)) {
      fetch(chunk.start(), (int) chunk.storedBytes());
    }
  }

  /** Puts the uncompressed page whose header is at a position into a buffer; returns its length. */
  @OutOfLine
  int load(long position, PageHeader header, PageCodec codec, Buffer into) {
    long start = position + header.length();
    int length = header.storedBytes();
    if (codec == PageCodec.UNCOMPRESSED || !header.isCompressed()) {
      long to = into.ensure(length);
      if (holds(start, length)) {
        Memory.copy(fetch(start, length), to, length);
      } else {
        file().read(start, to, length);
      }
      verify(header, to);
      return length;
    }
    long from = fetch(start, length);
    verify(header, from);
    int levels = header.repetitionBytes() + header.definitionBytes();
    long to = into.ensure(header.decodedBytes());
    Memory.copy(stored.set(from, length).take(levels), to, levels);
    if (header.decodedBytes() > levels) {
      Decompression.decompress(codec, stored, to + levels, header.decodedBytes() - levels);
    }
    return header.decodedBytes();
  }

  /** Whether a data page is better decompressed piece by piece; a checksum needs it whole. */
  boolean streams(PageHeader header, PageCodec codec) {
    return codec == PageCodec.SNAPPY
        && header.decodedBytes() > SnappyStream.WINDOW
        && !(verifyChecksums && header.checksum() >= 0)
        && !header.isVersion2()
        && header.encoding() == Encoding.PLAIN;
  }

  private void verify(PageHeader header, long address) {
    if (verifyChecksums && header.checksum() >= 0) {
      Unreadable.unless(
          PageChecksum.of(address, header.storedBytes()) == header.checksum(),
          "its checksum is wrong (the option verifyChecksums=false reads it anyway)");
    }
  }

  private boolean holds(long position, int length) {
    return position >= windowStart && position + length <= windowEnd;
  }

  private long fetch(long position, int length) {
    if (!holds(position, length)) {
      int amount = (int) Math.min(length + readAhead, limit - position);
      windowEnd = 0;
      file().read(position, window.ensure(amount), amount);
      windowStart = position;
      windowEnd = position + amount;
    }
    return window.address() + (position - windowStart);
  }

  @Override
  public void close() {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
