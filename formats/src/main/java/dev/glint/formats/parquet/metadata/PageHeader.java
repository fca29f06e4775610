package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.FALSE;
import static dev.glint.formats.parquet.metadata.ThriftReader.I32;
import static dev.glint.formats.parquet.metadata.ThriftReader.STRUCT;

import dev.glint.formats.file.Unreadable;
import org.jspecify.annotations.Nullable;

/** What stands before a page. Its sizes have been checked against the limits and each other. */
public final class PageHeader {
  private static final int DATA = 0;
  private static final int DICTIONARY = 2;
  private static final int DATA_VERSION_2 = 3;

  private int type = -1;
  private int length;
  private int decodedBytes = -1;
  private int storedBytes = -1;
  private long checksum = -1;
  private int values;
  private Encoding encoding = Encoding.UNKNOWN;
  private Encoding definitionEncoding = Encoding.RLE;
  private Encoding repetitionEncoding = Encoding.RLE;
  private int definitionBytes;
  private int repetitionBytes;
  private boolean compressed = true;

  private PageHeader() {}

  /** The header at the start of some bytes, or null if it goes on past them. */
  public static @Nullable PageHeader parse(byte[] bytes, int length) {
    ThriftReader in = new ThriftReader(bytes, length);
    PageHeader header = new PageHeader();
    try {
      header.read(in);
    } catch (Unreadable e) {
      if (in.ranOut()) {
        return null;
      }
      throw e;
    }
    header.check();
    return header;
  }

  private void read(ThriftReader in) {
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case I32 | 1 -> type = in.readInt();
        case I32 | 2 -> decodedBytes = in.readInt();
        case I32 | 3 -> storedBytes = in.readInt();
        case I32 | 4 -> checksum = Integer.toUnsignedLong(in.readInt());
        case STRUCT | 5, STRUCT | 7 -> readVersion1(in);
        case STRUCT | 8 -> readVersion2(in);
        default -> in.skip(field);
      }
    }
    length = in.position();
  }

  /** A dictionary's header begins as a data page's does. */
  private void readVersion1(ThriftReader in) {
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case I32 | 1 -> values = in.readInt();
        case I32 | 2 -> encoding = Encoding.of(in.readInt());
        case I32 | 3 -> definitionEncoding = Encoding.of(in.readInt());
        case I32 | 4 -> repetitionEncoding = Encoding.of(in.readInt());
        default -> in.skip(field);
      }
    }
  }

  private void readVersion2(ThriftReader in) {
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case I32 | 1 -> values = in.readInt();
        case I32 | 4 -> encoding = Encoding.of(in.readInt());
        case I32 | 5 -> definitionBytes = in.readInt();
        case I32 | 6 -> repetitionBytes = in.readInt();
        case FALSE | 7 -> compressed = false;
        default -> in.skip(field);
      }
    }
  }

  private void check() {
    Unreadable.unless(type >= 0, "its header names no type");
    ParquetLimits.check(storedBytes, ParquetLimits.PAGE_BYTES, "stored bytes");
    ParquetLimits.check(decodedBytes, ParquetLimits.PAGE_BYTES, "uncompressed bytes");
    ParquetLimits.check(values, ParquetLimits.PAGE_VALUES, "values");
    Unreadable.unless(
        definitionBytes >= 0
            && repetitionBytes >= 0
            && (long) definitionBytes + repetitionBytes <= Math.min(storedBytes, decodedBytes),
        "its levels are longer than the page");
  }

  public boolean isData() {
    return type == DATA || type == DATA_VERSION_2;
  }

  public boolean isVersion2() {
    return type == DATA_VERSION_2;
  }

  public boolean isDictionary() {
    return type == DICTIONARY;
  }

  /** The bytes of the header itself. */
  public int length() {
    return length;
  }

  public int decodedBytes() {
    return decodedBytes;
  }

  public int storedBytes() {
    return storedBytes;
  }

  /** The CRC-32 of the stored bytes, or -1. */
  public long checksum() {
    return checksum;
  }

  /** The number of entries, NULLs among them. */
  public int values() {
    return values;
  }

  public Encoding encoding() {
    return encoding;
  }

  public Encoding definitionEncoding() {
    return definitionEncoding;
  }

  public Encoding repetitionEncoding() {
    return repetitionEncoding;
  }

  /** In version 2, the repetition and then the definition levels come first, uncompressed. */
  public int repetitionBytes() {
    return repetitionBytes;
  }

  public int definitionBytes() {
    return definitionBytes;
  }

  public boolean isCompressed() {
    return compressed;
  }
}
