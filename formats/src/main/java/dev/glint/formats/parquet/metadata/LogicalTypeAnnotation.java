package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BYTE;
import static dev.glint.formats.parquet.metadata.ThriftReader.I32;
import static dev.glint.formats.parquet.metadata.ThriftReader.STRUCT;
import static dev.glint.formats.parquet.metadata.ThriftReader.TRUE;

/**
 * What stored values mean: a logical type, or the older converted type that stands for one.
 *
 * @param size the bits of an integer, the precision of a decimal, or the digits of a second that a
 *     time has
 */
public record LogicalTypeAnnotation(Meaning meaning, int size, int scale) {
  public static final LogicalTypeAnnotation NONE = of(Meaning.NONE);

  /** The logical types that change how a column is read. */
  public enum Meaning {
    NONE,
    TEXT,
    MAP,
    LIST,
    SIGNED,
    UNSIGNED,
    DECIMAL,
    DATE,
    TIME,
    INSTANT,
    WALL_CLOCK,
    INTERVAL,
    UUID,
    FLOAT16,
    VARIANT,
    /** A column that holds only NULL. */
    UNKNOWN,
    /** Bytes whose statistics have an order of their own, or none. */
    OPAQUE
  }

  private static LogicalTypeAnnotation of(Meaning meaning) {
    return new LogicalTypeAnnotation(meaning, 0, 0);
  }

  static LogicalTypeAnnotation ofConverted(int code, int precision, int scale) {
    return switch (code) {
      case 0, 4, 19 -> of(Meaning.TEXT);
      case 1, 2 -> of(Meaning.MAP);
      case 3 -> of(Meaning.LIST);
      case 5 -> new LogicalTypeAnnotation(Meaning.DECIMAL, precision, scale);
      case 6 -> of(Meaning.DATE);
      case 7, 8 -> new LogicalTypeAnnotation(Meaning.TIME, 3 * (code - 6), 0);
      case 9, 10 -> new LogicalTypeAnnotation(Meaning.INSTANT, 3 * (code - 8), 0);
      case 11, 12, 13, 14 -> new LogicalTypeAnnotation(Meaning.UNSIGNED, 8 << (code - 11), 0);
      case 15, 16, 17, 18 -> new LogicalTypeAnnotation(Meaning.SIGNED, 8 << (code - 15), 0);
      case 21 -> of(Meaning.INTERVAL);
      default -> NONE;
    };
  }

  /** Reads a logical type; one that is not known gives {@link #NONE}. */
  static LogicalTypeAnnotation read(ThriftReader in) {
    LogicalTypeAnnotation result = NONE;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case STRUCT | 5 -> result = readDecimal(in);
        case STRUCT | 7 -> result = readTime(in, Meaning.TIME, Meaning.TIME);
        case STRUCT | 8 -> result = readTime(in, Meaning.INSTANT, Meaning.WALL_CLOCK);
        case STRUCT | 10 -> result = readInteger(in);
        default -> {
          result = of(plainMeaning(field));
          in.skip(field);
        }
      }
    }
    return result;
  }

  private static Meaning plainMeaning(int field) {
    return switch (field ^ STRUCT) {
      case 1, 4, 12 -> Meaning.TEXT;
      case 2 -> Meaning.MAP;
      case 3 -> Meaning.LIST;
      case 6 -> Meaning.DATE;
      case 11 -> Meaning.UNKNOWN;
      case 14 -> Meaning.UUID;
      case 15 -> Meaning.FLOAT16;
      case 16 -> Meaning.VARIANT;
      case 17, 18 -> Meaning.OPAQUE;
      default -> Meaning.NONE;
    };
  }

  private static LogicalTypeAnnotation readDecimal(ThriftReader in) {
    int scale = 0;
    int precision = 0;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case I32 | 1 -> scale = in.readInt();
        case I32 | 2 -> precision = in.readInt();
        default -> in.skip(field);
      }
    }
    return new LogicalTypeAnnotation(Meaning.DECIMAL, precision, scale);
  }

  private static LogicalTypeAnnotation readTime(ThriftReader in, Meaning inUtc, Meaning local) {
    Meaning meaning = local;
    int unit = 0;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case TRUE | 1 -> meaning = inUtc;
        case STRUCT | 2 -> unit = in.readChoice();
        default -> in.skip(field);
      }
    }
    return unit >= 1 && unit <= 3 ? new LogicalTypeAnnotation(meaning, 3 * unit, 0) : NONE;
  }

  private static LogicalTypeAnnotation readInteger(ThriftReader in) {
    Meaning meaning = Meaning.UNSIGNED;
    int bits = 0;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case BYTE | 1 -> bits = in.readByte();
        case TRUE | 2 -> meaning = Meaning.SIGNED;
        default -> in.skip(field);
      }
    }
    return new LogicalTypeAnnotation(meaning, bits, 0);
  }
}
