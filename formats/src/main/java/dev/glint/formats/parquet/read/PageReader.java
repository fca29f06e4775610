package dev.glint.formats.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.Levels;
import dev.glint.formats.parquet.encoding.PlainDecoder;
import dev.glint.formats.parquet.encoding.RunDecoder;
import dev.glint.formats.parquet.encoding.SnappyStream;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.Encoding;
import dev.glint.formats.parquet.metadata.PageHeader;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/** Steps through the pages of one column's chunk, and loads those that it is asked to. */
final class PageReader {
  private final ParquetField.Leaf leaf;
  private final PageInput input;
  private final Buffer buffer;
  private final SnappyStream stream;
  private final Levels repetitions;
  private final Levels definitions;
  private final ByteSpan values = new ByteSpan();
  private @Nullable ColumnChunk chunk;
  private @Nullable PageHeader header;
  private long position;
  private long nextPosition;
  private long entriesLeft;

  /** Where the values start in {@link #stream}, or -1 if the loaded page is in memory whole. */
  private long streamedValues;

  /** The page that an error would be about. */
  private long suspect;

  PageReader(ParquetField.Leaf leaf, PageInput input, Arena arena) {
    this.leaf = leaf;
    this.input = input;
    this.buffer = arena.newBuffer();
    this.stream = new SnappyStream(arena.newBuffer(), buffer);
    this.repetitions = new Levels(leaf.repetition(), arena);
    this.definitions = new Levels(leaf.defined(), arena);
  }

  void open(RowGroup group) {
    chunk = group.chunk(leaf);
    if (chunk.obstacle() != null) {
      throw FileErrors.unreadable(input.file().file().path(), column(), chunk.obstacle());
    }
    nextPosition = chunk.start();
    suspect = nextPosition;
    entriesLeft = chunk.values();
  }

  ColumnChunk chunk() {
    return requireNonNull(chunk);
  }

  boolean hasNext() {
    return entriesLeft > 0;
  }

  /** Moves to the next data page that has entries, reading only headers; returns their number. */
  @OutOfLine
  int next() {
    if (nextPosition == chunk().start()) {
      input.prefetch(chunk());
    }
    do {
      position = nextPosition;
      suspect = position;
      header = input.header(position, chunk());
      nextPosition += (long) header.length() + header.storedBytes();
    } while (!header.isData() || header.values() == 0);
    Unreadable.unless(header.values() <= entriesLeft, "it holds more values than its column");
    entriesLeft -= header.values();
    return header.values();
  }

  Encoding encoding() {
    return requireNonNull(header).encoding();
  }

  /** Decompresses the current page, starts its levels, and returns its encoded values. */
  @OutOfLine
  ByteSpan load() {
    PageHeader page = requireNonNull(header);
    suspect = position;
    if (isStreamable(page)) {
      openStream(page);
    } else {
      int length = input.load(position, page, chunk().codec(), buffer);
      values.set(buffer.address(), length);
      streamedValues = -1;
    }
    if (page.isVersion2()) {
      repetitions.take(values, page.repetitionBytes());
      definitions.take(values, page.definitionBytes());
    } else {
      repetitions.take(values, page.repetitionEncoding(), page.values());
      definitions.take(values, page.definitionEncoding(), page.values());
    }
    return values;
  }

  /** If the loaded page's values are still to be decompressed, points a decoder at them. */
  boolean streamInto(PlainDecoder decoder) {
    if (streamedValues >= 0) {
      decoder.reset(stream, streamedValues);
    }
    return streamedValues >= 0;
  }

  private boolean isStreamable(PageHeader page) {
    return input.streams(page, chunk().codec())
        && leaf.type() != PhysicalType.BOOLEAN
        && (leaf.repetition() == 0 || page.repetitionEncoding() == Encoding.RLE)
        && (leaf.defined() == 0 || page.definitionEncoding() == Encoding.RLE);
  }

  /** Decompresses only the levels, which stay until the first value is read. */
  private void openStream(PageHeader page) {
    stream.open(input.file(), position + page.length(), page.storedBytes(), page.decodedBytes());
    long end = 0;
    int kinds = Integer.signum(leaf.repetition()) + Integer.signum(leaf.defined());
    for (int kind = 0; kind < kinds; kind++) {
      end += 4 + Integer.toUnsignedLong(Memory.getInt(stream.load(0, end + 4) + end));
    }
    values.set(stream.load(0, end), end);
    streamedValues = end;
  }

  RunDecoder repetitions() {
    return repetitions.runs();
  }

  RunDecoder definitions() {
    return definitions.runs();
  }

  /** The header of the chunk's dictionary, or null if it has none. */
  @Nullable PageHeader dictionaryHeader() {
    suspect = chunk().start();
    PageHeader first = input.header(suspect, chunk());
    return first.isDictionary() ? first : null;
  }

  /** Decompresses the dictionary, in the place of the current page. */
  ByteSpan loadDictionary(PageHeader dictionary) {
    Unreadable.unless(
        dictionary.encoding() == Encoding.PLAIN
            || dictionary.encoding() == Encoding.PLAIN_DICTIONARY,
        "it is a dictionary in an unknown encoding");
    int length = input.load(chunk().start(), dictionary, chunk().codec(), buffer);
    return values.set(buffer.address(), length);
  }

  SqlError explain(Unreadable fault) {
    return fault.in(input.file().file(), "the page at byte " + suspect + " of " + column());
  }

  private String column() {
    return "the column `" + leaf.path() + "`";
  }
}
