package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Bitmap;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.DictionaryLookup;
import dev.glint.formats.parquet.encoding.PlainDecoder;
import dev.glint.formats.parquet.encoding.PlainTranscoder;
import dev.glint.formats.parquet.encoding.RunDecoder;
import dev.glint.formats.parquet.metadata.Encoding;
import dev.glint.formats.parquet.metadata.PageHeader;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the values of one column that a window wants, page after page, without their NULLs.
 * Indices into the dictionary are kept as they are for as long as they can be.
 */
final class ValueDecoder {
  /** Below one wanted index in this many, each is fetched on its own. */
  private static final int SPARSE = 4;

  /** The same among repeated runs, which are cheap to fill and hard to predict when searched. */
  private static final int SPARSE_IN_RUNS = 16;

  private final PageReader pages;
  private final StoredValueConversion conversion;
  private final Arena arena;
  private final PlainTranscoder transcoder;
  private final PlainDecoder plain;
  private final RunDecoder runs = new RunDecoder();
  private final Buffer spanned;
  private final FlatVector stored;
  private final FlatVector dictionary;
  private final DictionaryVector encoded;
  private boolean hasDictionary;
  private int dictionarySize;
  private long identity;
  private @Nullable DictionaryLookup lookup;
  private boolean pageUsesDictionary;
  private int sparseBelow;

  /** Whether the page's indices are too narrow to point past the dictionary. */
  private boolean indicesFit;

  private int[] indices = {};
  private int indexCount;
  private int[] unpacked = {};

  ValueDecoder(
      ParquetField.Leaf leaf,
      DataType type,
      StoredValueConversion conversion,
      PageReader pages,
      Arena arena) {
    this.pages = pages;
    this.conversion = conversion;
    this.arena = arena;
    this.transcoder = new PlainTranscoder(leaf, arena);
    this.plain = new PlainDecoder(leaf);
    this.spanned = arena.newBuffer();
    this.stored = FlatVector.of(StoredTypes.physical(leaf), arena);
    this.dictionary = FlatVector.of(type, arena);
    this.encoded = new DictionaryVector(type, arena);
  }

  void open() {
    hasDictionary = false;
    indexCount = 0;
  }

  /** Loads the current page, after the dictionary if it needs that. */
  @OutOfLine
  ByteSpan loadPage() {
    if (pages.encoding().usesDictionary() && !hasDictionary) {
      loadDictionary(pages.dictionaryHeader());
    }
    return pages.load();
  }

  /** Starts on the {@code count} values of the loaded page, which has {@code entries} entries. */
  @OutOfLine
  void startPage(ByteSpan values, int count, int entries) {
    pageUsesDictionary = pages.encoding().usesDictionary();
    if (count == 0) {
      return;
    }
    if (pageUsesDictionary) {
      int width = values.takeByte();
      runs.reset(values.address(), values.remaining(), width);
      boolean mostlyRepeated = 16 * values.remaining() < (long) count * width;
      sparseBelow = mostlyRepeated ? SPARSE_IN_RUNS : SPARSE;
      // A repeated run stores its index in whole bytes.
      indicesFit = dictionarySize >= 1L << (width + 7 & -8);
    } else if (!pages.streamInto(plain)) {
      transcoder.toPlain(pages.encoding(), values, count, entries);
      plain.reset(values);
    }
  }

  /** Decodes the dictionary, before any page has been loaded; returns its values. */
  @OutOfLine
  FlatVector loadDictionary(@Nullable PageHeader header) {
    dictionary.reset();
    dictionarySize = header == null ? 0 : header.values();
    if (header != null && dictionarySize > 0) {
      ByteSpan values = pages.loadDictionary(header);
      transcoder.toPlain(Encoding.PLAIN, values, dictionarySize, dictionarySize);
      plain.reset(values);
      plain.read(0, dictionarySize, plainTarget(dictionary));
      convert(dictionary);
    }
    int width = Layout.of(dictionary.type()).width();
    if (width == 4 || width == 8) {
      lookup = new DictionaryLookup(dictionary.fixed().address(), dictionarySize, width);
    }
    identity = DictionaryVector.newIdentity();
    hasDictionary = true;
    return dictionary;
  }

  /** Takes consecutive values of the page. */
  @OutOfLine
  void read(int first, int count, FlatVector into) {
    if (count == 0) {
      return;
    }
    if (pageUsesDictionary && lookup != null) {
      flushIndices(into);
      runs.lookUp(first, count, lookup, into.fixed().extend(count));
    } else if (pageUsesDictionary) {
      indices = arena.grow(indices, indexCount + count);
      runs.read(first, count, indices, indexCount);
      acceptIndices(count);
    } else {
      flushIndices(into);
      plain.read(first, count, plainTarget(into));
      convert(into);
    }
  }

  /** Takes the values at ascending positions of the page. */
  @OutOfLine
  void gather(int[] positions, int count, FlatVector into) {
    if (count == 0) {
      return;
    }
    int first = positions[0];
    int span = positions[count - 1] - first + 1;
    if (span == count) {
      read(first, count, into);
    } else if (pageUsesDictionary && lookup != null && count >= span / sparseBelow) {
      flushIndices(into);
      long all = spanned.ensure((long) span * lookup.width());
      runs.lookUp(first, span, lookup, all);
      PlainDecoder.gather(all - (long) first * lookup.width(), positions, count, into.fixed());
    } else if (pageUsesDictionary) {
      indices = arena.grow(indices, indexCount + count);
      if (count < span / sparseBelow) {
        runs.gather(positions, count, indices, indexCount);
      } else {
        unpacked = arena.grow(unpacked, span);
        runs.read(first, span, unpacked, 0);
        pick(unpacked, positions, first, count, indices, indexCount);
      }
      acceptIndices(count);
    } else {
      flushIndices(into);
      plain.gather(positions, count, plainTarget(into));
      convert(into);
    }
  }

  /**
   * Completes a vector that was empty before the window's values were taken.
   *
   * @param validity a bit for every row, or null if none is NULL
   */
  @OutOfLine
  void finishFlat(FlatVector into, @Nullable Bitmap validity) {
    flushIndices(into);
    if (validity != null && validity.size() > into.size()) {
      NullSpacing.spread(into, validity);
    }
  }

  /** As {@link #finishFlat}, but strings that all came from the dictionary stay in it. */
  Vector finish(FlatVector into, @Nullable Bitmap validity) {
    if (!(into instanceof BytesVector) || into.size() > 0 || indexCount == 0) {
      finishFlat(into, validity);
      return into;
    }
    int rows = validity == null ? indexCount : validity.size();
    boolean hasNulls = rows > indexCount;
    if (validity != null && hasNulls) {
      if (dictionary.size() == dictionarySize) {
        dictionary.appendNull();
        identity = DictionaryVector.newIdentity();
      }
      indices = arena.grow(indices, rows);
      NullSpacing.spread(indices, indexCount, validity, dictionarySize);
    }
    indexCount = 0;
    return encoded.set(dictionary, identity, indices, rows, hasNulls);
  }

  private static void pick(int[] from, int[] positions, int first, int count, int[] to, int at) {
    for (int i = 0; i < count; i++) {
      to[at + i] = from[positions[i] - first];
    }
  }

  private void acceptIndices(int count) {
    if (!indicesFit) {
      Unreadable.unless(
          allAtMost(indices, indexCount, indexCount + count, dictionarySize - 1),
          DictionaryLookup.PAST_THE_END);
    }
    indexCount += count;
  }

  /** Without a branch, so that the JIT vectorizes it. */
  private static boolean allAtMost(int[] values, int from, int to, int greatest) {
    int signs = 0;
    for (int i = from; i < to; i++) {
      signs |= values[i] | greatest - values[i];
    }
    return signs >= 0;
  }

  private void flushIndices(FlatVector into) {
    into.appendRows(dictionary, indices, 0, indexCount);
    indexCount = 0;
  }

  private FlatVector plainTarget(FlatVector into) {
    stored.reset();
    return conversion == StoredValueConversion.NONE ? into : stored;
  }

  private void convert(FlatVector into) {
    if (conversion != StoredValueConversion.NONE) {
      conversion.apply(stored, into);
    }
  }
}
