package dev.glint.core.serial;

/** The byte that opens an encoded value. Stored files depend on these numbers. */
final class Tag {
  static final byte NULL = 0;
  static final byte LATIN1 = 1;
  static final byte UTF16 = 2;
  static final byte INT = 3;
  static final byte LONG = 4;
  static final byte DOUBLE = 5;
  static final byte FLOAT = 6;
  static final byte TRUE = 7;
  static final byte FALSE = 8;
  static final byte BYTES = 9;
  static final byte PAIR = 10;
  static final byte TUPLE = 11;
  static final byte LIST = 12;
  static final byte STRINGS = 13;
  static final byte DOUBLES = 14;

  /** An index into the block's references. */
  static final byte REFERENCE = 15;

  /** The index of a class in the block's references, then Kryo's bytes. */
  static final byte OBJECT = 16;

  /** A class, by name. */
  static final byte CLASS = 17;

  /** Java serialization's bytes. */
  static final byte SERIALIZED = 18;

  /** The index of a record's class in the block's references, its field count, and its fields. */
  static final byte RECORD = 19;

  /**
   * The index of a schema in the block's references, a count, and the values. In no stored file.
   */
  static final byte WITH_SCHEMA = 20;

  private Tag() {}
}
