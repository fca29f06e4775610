package dev.glint.formats.parquet.write;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.parquet.encoding.RunEncoder;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnIndex;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.OffsetIndex;
import org.apache.parquet.format.PageEncodingStats;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageLocation;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column of a row group as compressed pages. They use a dictionary if the first one
 * gains by it, and until it is full.
 */
final class ChunkWriter {
  private final StoredColumn column;
  private final WriteOptions options;
  private final PageBuilder builder;
  private final Arena fileArena;
  private final ChunkStatistics statistics;

  private final boolean mayUseDictionary;
  private final long maxPageBytes;
  private final @Nullable SplitBlockBloomFilter bloom;
  private final @Nullable LongUnaryOperator mapping;

  /** Is freed after each chunk, or every column would keep the most that it ever needed. */
  private Arena arena;

  private FlatVector values;
  private Dictionary dictionary;
  private Sink pages;
  private int[] repetitions = {};
  private int[] definitions = {};
  private int[] indices = {};
  private int pageEntries;
  private int pageRows;

  private List<PageLocation> locations = new ArrayList<>();
  private long chunkEntries;
  private long chunkRows;
  private long uncompressedBytes;
  private int dictionaryPages;
  private int plainPages;

  /** A chunk in the file, with the indexes that are written after all row groups. */
  record Written(ColumnChunk chunk, @Nullable ColumnIndex bounds, OffsetIndex offsets) {}

  ChunkWriter(
      StoredColumn column,
      WriteOptions options,
      TimeEncoding times,
      PageBuilder builder,
      Arena arena) {
    this.column = column;
    this.options = options;
    this.builder = builder;
    this.fileArena = arena;
    this.maxPageBytes = Math.min(options.pageBytes(), arena.limits().writerBytes() / 4);

    this.statistics = new ChunkStatistics(column, arena);

    this.mapping = times.mapping(column.type(), column.path().get(0));
    ColumnOptions own = ColumnOptions.of(options.given(), column.path());
    boolean bits = column.physical() == Type.BOOLEAN;
    this.mayUseDictionary =
        own.dictionary() && !bits && column.physical() != Type.FIXED_LEN_BYTE_ARRAY;
    this.bloom =
        own.bloomValues() == 0 || bits
            ? null
            : new SplitBlockBloomFilter(column, own.bloomValues(), arena);
    allocate();
  }

  /** Adds whole rows, whose values lie in {@code source}. */
  void add(FieldEntries entries, Vector source) throws IOException {
    int count = entries.size;
    if (count > ParquetLimits.PAGE_VALUES - pageEntries) {
      throw GeneralErrors.limitExceeded("A Parquet page", ParquetLimits.PAGE_VALUES + " values");
    }
    definitions = arena.grow(definitions, pageEntries + count);
    System.arraycopy(entries.definitions, 0, definitions, pageEntries, count);
    if (column.repetition() > 0) {
      repetitions = arena.grow(repetitions, pageEntries + count);
      System.arraycopy(entries.repetitions, 0, repetitions, pageEntries, count);
    }
    indices = arena.grow(indices, count);
    int present = 0;
    for (int i = 0; i < count; i++) {
      indices[present] = entries.rows[i];
      present += ~entries.rows[i] >>> 31;
      pageRows += entries.repetitions[i] == 0 ? 1 : 0;
    }
    values.appendRows(source, indices, 0, present);
    pageEntries += count;
    if (pageRows >= options.pageRows() || pageBytes() >= maxPageBytes) {
      endPage();
    }
  }

  /** What the chunk holds in memory. */
  long bufferedBytes() {
    long hashes = bloom == null ? 0 : bloom.bufferedBytes();
    return pages.length() + pageBytes() + dictionary.values().sizeInBytes() + hashes;
  }

  /** What the levels and the dictionary's slots take besides, until they are encoded. */
  long workingBytes() {
    return (column.repetition() > 0 ? 8L : 4L) * pageEntries + dictionary.tableBytes();
  }

  /** Appends the Bloom filter of the chunk that was last finished, if it is to have one. */
  void finishBloomFilter(Sink out) throws IOException {
    if (bloom != null) {
      bloom.finish(out);
    }
  }

  /** Writes the chunk at {@code offset} in the file, and starts the next one. */
  Written finish(long offset, OutputStream out, Sink spare) throws IOException {
    if (pageEntries > 0) {
      endPage();
    }
    spare.truncate(0);
    if (dictionaryPages > 0) {
      column.encode(dictionary.values(), builder.start());
      PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
      header.setDictionary_page_header(
          new DictionaryPageHeader(dictionary.values().size(), Encoding.PLAIN));
      uncompressedBytes += builder.finish(header, spare);
    }
    spare.transferTo(out);
    pages.transferTo(out);
    long dataOffset = offset + spare.length();
    for (PageLocation location : locations) {
      location.offset += dataOffset;
    }
    ColumnChunk chunk = new ColumnChunk(0).setMeta_data(describe(offset, dataOffset));
    Written written = new Written(chunk, statistics.ofPages(), new OffsetIndex(locations));
    clear();
    return written;
  }

  private long pageBytes() {
    return values.sizeInBytes() + (column.repetition() > 0 ? 2L * pageEntries : 0);
  }

  private void endPage() throws IOException {
    if (mapping != null) {
      map(values.fixed(), mapping);
    }
    if (bloom != null) {
      bloom.add(values, builder.start());
    }
    statistics.addPage(values, pageEntries - values.size());
    Sink body = builder.start();
    builder.addLevels(repetitions, pageEntries, column.repetition());
    builder.addLevels(definitions, pageEntries, column.defined());
    Encoding encoding = encodeWithDictionary(body) ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
    if (encoding == Encoding.PLAIN) {
      column.encode(values, body);
      plainPages++;
    } else {
      dictionaryPages++;
    }
    PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
    header.setData_page_header(
        new DataPageHeader(pageEntries, encoding, Encoding.RLE, Encoding.RLE));
    long start = pages.length();
    uncompressedBytes += builder.finish(header, pages);
    locations.add(new PageLocation(start, (int) (pages.length() - start), chunkRows));
    chunkEntries += pageEntries;
    chunkRows += pageRows;
    pageEntries = 0;
    pageRows = 0;
    values.reset();
  }

  private static void map(FixedVector values, LongUnaryOperator mapping) {
    for (int row = 0; row < values.size(); row++) {
      long stored = mapping.applyAsLong(values.getInteger(row));
      if (values.layout() == Layout.INT32) {
        Memory.putInt(values.address() + 4L * row, Math.toIntExact(stored));
      } else {
        Memory.putLong(values.address() + 8L * row, stored);
      }
    }
  }

  private boolean encodeWithDictionary(Sink body) {
    int count = values.size();
    if (!mayUseDictionary || plainPages > 0 || dictionaryPages + count == 0) {
      return false;
    }
    indices = arena.grow(indices, count);
    if (!dictionary.encode(values, indices)) {
      return false;
    }
    int width = Math.max(1, RunEncoder.width(dictionary.values().size() - 1));
    long encodedBytes = plainBytes(dictionary.values()) + (long) count * width / 8;
    if (dictionaryPages == 0 && encodedBytes >= plainBytes(values)) {
      return false;
    }
    body.writeNumber(width, 1);
    RunEncoder.encode(indices, count, width, body);
    return true;
  }

  private long plainBytes(FlatVector vector) {
    return column.width() == 0 ? vector.sizeInBytes() : (long) column.width() * vector.size();
  }

  private ColumnMetaData describe(long offset, long dataOffset) {
    ColumnMetaData chunk =
        new ColumnMetaData(
            column.physical(),
            new ArrayList<>(List.of(Encoding.RLE, Encoding.PLAIN)),
            column.path(),
            CompressionCodec.valueOf(options.codec().name()),
            chunkEntries,
            uncompressedBytes,
            dataOffset - offset + pages.length(),
            dataOffset);
    chunk.setStatistics(statistics.ofChunk());
    if (dictionaryPages > 0) {
      chunk.setDictionary_page_offset(offset).addToEncodings(Encoding.RLE_DICTIONARY);
      chunk.addToEncoding_stats(new PageEncodingStats(PageType.DICTIONARY_PAGE, Encoding.PLAIN, 1));
      chunk.addToEncoding_stats(
          new PageEncodingStats(PageType.DATA_PAGE, Encoding.RLE_DICTIONARY, dictionaryPages));
    }
    if (plainPages > 0) {
      chunk.addToEncoding_stats(
          new PageEncodingStats(PageType.DATA_PAGE, Encoding.PLAIN, plainPages));
    } else {
      chunk.statistics.setDistinct_count(dictionary.values().size());
    }
    return chunk;
  }

  private void allocate() {
    arena = fileArena.child();
    values = FlatVector.of(column.type(), arena);
    dictionary = new Dictionary(column.type(), arena);
    pages = new Sink(arena);
    repetitions = new int[0];
    definitions = new int[0];
    indices = new int[0];
  }

  private void clear() {
    arena.close();
    allocate();
    statistics.clear();
    locations = new ArrayList<>();
    chunkEntries = 0;
    chunkRows = 0;
    uncompressedBytes = 0;
    dictionaryPages = 0;
    plainPages = 0;
  }
}
