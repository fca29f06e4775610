package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BINARY;
import static dev.glint.formats.parquet.metadata.ThriftReader.I32;
import static dev.glint.formats.parquet.metadata.ThriftReader.I64;
import static dev.glint.formats.parquet.metadata.ThriftReader.LIST;
import static dev.glint.formats.parquet.metadata.ThriftReader.STRUCT;

import dev.glint.formats.file.Unreadable;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. */
public final class ColumnChunk {
  private static final int DICTIONARY_PAGE = 2;

  private PageCodec codec = PageCodec.UNKNOWN;
  private long values;
  private long storedBytes;
  private long decodedBytes;
  private long dataOffset;
  private long dictionaryOffset;
  private boolean onlyDictionary;
  private boolean severalPages;
  private Statistics statistics = Statistics.NONE;
  private long offsetIndexOffset;
  private int offsetIndexLength;
  private long columnIndexOffset;
  private int columnIndexLength;
  private @Nullable String obstacle;

  ColumnChunk(ThriftReader in) {
    boolean described = false;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case BINARY | 1 -> {
          if (!in.readString().isEmpty()) {
            obstacle = "its pages are in another file";
          }
        }
        case STRUCT | 3 -> {
          readDetails(in);
          described = true;
        }
        case I64 | 4 -> offsetIndexOffset = in.readLong();
        case I32 | 5 -> offsetIndexLength = in.readInt();
        case I64 | 6 -> columnIndexOffset = in.readLong();
        case I32 | 7 -> columnIndexLength = in.readInt();
        case STRUCT | 8 -> {
          in.skip(field);
          obstacle = "it is encrypted, and Glint does not read encrypted columns";
        }
        default -> in.skip(field);
      }
    }
    Unreadable.unless(described || obstacle != null, "a column has no metadata");
  }

  private void readDetails(ThriftReader in) {
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case LIST | 2 -> readEncodings(in);
        case I32 | 4 -> codec = PageCodec.of(in.readInt());
        case I64 | 5 -> values = in.readLong();
        case I64 | 6 -> decodedBytes = Math.max(0, in.readLong());
        case I64 | 7 -> storedBytes = Math.max(0, in.readLong());
        case I64 | 9 -> dataOffset = in.readLong();
        case I64 | 11 -> dictionaryOffset = in.readLong();
        case STRUCT | 12 -> statistics = Statistics.read(in);
        case LIST | 13 -> readPageCounts(in);
        default -> in.skip(field);
      }
    }
  }

  /**
   * PLAIN in this list may be the dictionary's own page, or a fall-back to plain values; the list
   * does not say which.
   */
  private void readEncodings(ThriftReader in) {
    boolean dictionary = false;
    boolean other = false;
    for (int left = in.list(); left > 0; left--) {
      Encoding encoding = Encoding.of(in.readInt());
      dictionary |= encoding == Encoding.PLAIN_DICTIONARY;
      other |=
          encoding != Encoding.PLAIN_DICTIONARY
              && encoding != Encoding.RLE
              && encoding != Encoding.BIT_PACKED;
    }
    onlyDictionary = dictionary && !other;
  }

  private void readPageCounts(ThriftReader in) {
    int kinds = in.list();
    onlyDictionary = kinds > 0;
    for (int i = 0; i < kinds; i++) {
      int pageType = 0;
      int count = 0;
      Encoding encoding = Encoding.UNKNOWN;
      for (int field = in.next(0); field != 0; field = in.next(field)) {
        switch (field) {
          case I32 | 1 -> pageType = in.readInt();
          case I32 | 2 -> encoding = Encoding.of(in.readInt());
          case I32 | 3 -> count = in.readInt();
          default -> in.skip(field);
        }
      }
      severalPages |= count > 1;
      onlyDictionary &= pageType == DICTIONARY_PAGE || encoding.usesDictionary();
    }
  }

  public PageCodec codec() {
    return codec;
  }

  /** The number of entries, NULLs and empty lists among them. */
  public long values() {
    return values;
  }

  public long storedBytes() {
    return storedBytes;
  }

  public long decodedBytes() {
    return decodedBytes;
  }

  /** Where the first page is. Some writers give 0 for a dictionary that is not there. */
  public long start() {
    boolean dictionaryFirst = dictionaryOffset < dataOffset || dataOffset == 0;
    return dictionaryOffset > 0 && dictionaryFirst ? dictionaryOffset : dataOffset;
  }

  /** Whether every value is known to be in the dictionary. */
  public boolean onlyDictionary() {
    return onlyDictionary;
  }

  /** Whether the footer shows no sign of more than one data page. */
  public boolean mayBeOnePage() {
    return !severalPages && offsetIndexLength < 32;
  }

  public Statistics statistics() {
    return statistics;
  }

  public FileRegion offsetIndex() {
    return new FileRegion(offsetIndexOffset, offsetIndexLength);
  }

  public FileRegion columnIndex() {
    return new FileRegion(columnIndexOffset, columnIndexLength);
  }

  /** Why the pages cannot be read, or null. */
  public @Nullable String obstacle() {
    return obstacle;
  }
}
