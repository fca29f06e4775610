package dev.glint.execution.variant;

import dev.glint.error.VariantErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Slice;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Builds one VARIANT after another: {@link #start}, append one value, and {@link #finish}. In an
 * object, each value follows its {@code key}. A builder belongs to one thread.
 */
public final class VariantBuilder {
  private static final int LONGEST_SHORT_STRING = 63;
  public static final int MOST_IN_ONE_BYTE = 255;
  private static final int MOST_SORTED_BY_INSERTION = 48;
  private static final int DECIMAL4_DIGITS = 9;

  /** A part keeps the metadata of its whole if that is no longer than this, or than the part. */
  private static final int SMALL_METADATA = 256;

  /** The length of metadata without keys, and that metadata. */
  private static final long NO_KEYS = 3 | (long) VariantMetadata.VERSION << 32;

  private static final int NO_KEYS_BYTES = 7;

  /** The header of an object whose key numbers and offsets have four bytes. */
  private static final int WIDE_OBJECT = 3 << 4 | 3 << 2 | Variant.OBJECT;

  private final boolean lastKeyWins;
  private final KeyDictionary keys = new KeyDictionary();
  private final EncodedBytes value = new EncodedBytes();
  private final EncodedBytes head = new EncodedBytes();

  /** The members of all open containers: a key's number in the high half, a start in the low. */
  private long[] members = new long[32];

  private int memberCount;
  private int nextKey;

  /** For each open container, the number of its first member and where its bytes start. */
  private int[] open = new int[16];

  private int level;

  /** A builder for which a key that occurs twice in an object is an error. */
  public VariantBuilder() {
    this(false);
  }

  public VariantBuilder(boolean lastKeyWins) {
    this.lastKeyWins = lastKeyWins;
  }

  /** A builder that treats repeated keys as the settings say for text. */
  public static VariantBuilder forText(Semantics semantics) {
    return new VariantBuilder(semantics.flag("spark.sql.variant.allowDuplicateKeys", false));
  }

  /** Drops whatever was appended so far. */
  public VariantBuilder start() {
    keys.clear();
    value.length = 0;
    memberCount = 0;
    level = 0;
    return this;
  }

  /** Appends the value to a vector of variants. */
  public void finish(FlatVector variants) {
    BytesVector out = (BytesVector) variants;
    keys.write(out);
    out.appendBytes(value.array, 0, value.length);
  }

  /** Appends a part of another VARIANT to a vector, as a value of its own. */
  public void copy(Variant part, FlatVector variants) {
    BytesVector out = (BytesVector) variants;
    VariantMetadata metadata = part.metadata();
    Slice bytes = part.encoded();
    if (!part.tag().isContainer()) {
      Memory.putLong(out.room(Long.BYTES), NO_KEYS);
      out.wrote(NO_KEYS_BYTES);
      out.appendBytes(bytes.address(), bytes.length());
    } else if (metadata.length() <= Math.max(SMALL_METADATA, bytes.length())) {
      Variants.append(metadata.address(), metadata.length(), bytes.address(), bytes.length(), out);
    } else {
      start().append(part);
      finish(out);
    }
  }

  private void beginValue() {
    if (memberCount == members.length) {
      members = Arrays.copyOf(members, 2 * memberCount);
    }
    members[memberCount++] = (long) nextKey << 32 | value.length;
  }

  /** Appends a primitive of up to eight bytes. */
  public void append(VariantPrimitive type, long bits) {
    beginValue();
    value.add(type.header(), 1);
    value.add(bits, type.width);
  }

  public void appendNull() {
    append(VariantPrimitive.NULL, 0);
  }

  public void appendBoolean(boolean truth) {
    append(truth ? VariantPrimitive.TRUE : VariantPrimitive.FALSE, 0);
  }

  public void appendLong(long number) {
    append(
        number == (byte) number
            ? VariantPrimitive.INT8
            : number == (short) number
                ? VariantPrimitive.INT16
                : number == (int) number ? VariantPrimitive.INT32 : VariantPrimitive.INT64,
        number);
  }

  public void appendDouble(double number) {
    append(VariantPrimitive.DOUBLE, Double.doubleToLongBits(number));
  }

  /** Appends a decimal of at most 38 digits. */
  public void appendDecimal(long high, long low, int scale) {
    VariantPrimitive type =
        scale <= DECIMAL4_DIGITS && Int128.fits(high, low, DECIMAL4_DIGITS)
            ? VariantPrimitive.DECIMAL4
            : scale <= Decimals.LONG_DIGITS && Int128.fits(high, low, Decimals.LONG_DIGITS)
                ? VariantPrimitive.DECIMAL8
                : VariantPrimitive.DECIMAL16;
    beginValue();
    value.add(type.header() | scale << 8, 2);
    value.add(low, Math.min(type.width - 1, Long.BYTES));
    if (type == VariantPrimitive.DECIMAL16) {
      value.add(high, Long.BYTES);
    }
  }

  /** Appends a decimal if it has at most 38 digits, and says whether it has. */
  public boolean tryAppendDecimal(BigDecimal number) {
    int scale = Math.max(number.scale(), 0);
    if (Math.max((long) number.precision() - number.scale(), 0) + scale
        > DecimalType.MAX_PRECISION) {
      return false;
    }
    BigInteger unscaled = number.setScale(scale).unscaledValue();
    appendDecimal(unscaled.shiftRight(Long.SIZE).longValue(), unscaled.longValue(), scale);
    return true;
  }

  public void appendString(byte[] text, int from, int length) {
    beginString(length);
    value.add(text, from, length);
  }

  public void appendString(Slice text) {
    beginString(text.length());
    value.add(text);
  }

  private void beginString(int length) {
    if (length > LONGEST_SHORT_STRING) {
      append(VariantPrimitive.STRING, length);
    } else {
      beginValue();
      value.add(length << 2 | Variant.SHORT_STRING, 1);
    }
  }

  public void appendBinary(Slice bytes) {
    append(VariantPrimitive.BINARY, bytes.length());
    value.add(bytes);
  }

  /** Appends the 16 bytes of a UUID. */
  public void appendUuid(Slice bytes) {
    beginValue();
    value.add(VariantPrimitive.UUID.header(), 1);
    value.add(bytes);
  }

  /** Appends a value of another VARIANT, with all that it holds. */
  public void append(Variant other) {
    if (!other.tag().isContainer()) {
      beginValue();
      value.add(other.encoded());
      return;
    }
    begin();
    for (int i = 0, count = other.countForWalk(); i < count; i++) {
      appendMember(other, i);
    }
    end(other.tag());
  }

  /** Appends an element of another VARIANT's array, or a member of its object with the key. */
  public void appendMember(Variant container, int position) {
    if (container.tag() == VariantTag.OBJECT) {
      key(container.key(position));
    }
    append(container.child(position));
  }

  public void key(byte[] text, int from, int length) {
    nextKey = keys.add(text, from, length);
  }

  public void key(Slice text) {
    nextKey = keys.add(text);
  }

  public void key(VariantKey key) {
    key(key.bytes(), 0, key.bytes().length);
  }

  /** Names the next member by the number that {@link #pin} gave. */
  public void key(int pinned) {
    nextKey = pinned;
  }

  /** Puts a key in the dictionary of every later VARIANT, which spares looking it up for each. */
  public int pin(VariantKey key) {
    return keys.pin(key.bytes());
  }

  /** Begins an array or an object. */
  public void begin() {
    if (level == Variant.MAX_LEVELS) {
      throw Variant.tooDeep();
    } else if (2 * level == open.length) {
      open = Arrays.copyOf(open, 4 * level);
    }
    beginValue();
    open[2 * level] = memberCount;
    open[2 * level++ + 1] = value.length;
  }

  /** Ends the innermost container, as an array or as an object. */
  public void end(VariantTag tag) {
    int first = open[2 * --level];
    int start = open[2 * level + 1];
    boolean object = tag == VariantTag.OBJECT;
    if (object && sortMembers(first)) {
      dropRepeatedKeys(first, start);
    }
    int count = memberCount - first;
    int large = count > MOST_IN_ONE_BYTE ? 1 : 0;
    int offsetWidth = EncodedBytes.widthOf(value.length - start);
    int allIds = 0;
    for (int i = first; object && i < memberCount; i++) {
      allIds |= keyOf(members[i]);
    }
    int idWidth = EncodedBytes.widthOf(allIds);
    head.length = 0;
    head.add(
        (offsetWidth - 1) << 2
            | (object
                ? large << 6 | (idWidth - 1) << 4 | Variant.OBJECT
                : large << 4 | Variant.ARRAY),
        1);
    head.add(count, large == 1 ? Integer.BYTES : 1);
    for (int i = first; object && i < memberCount; i++) {
      head.add(keyOf(members[i]), idWidth);
    }
    for (int i = first; i < memberCount; i++) {
      head.add((int) members[i] - start, offsetWidth);
    }
    head.add(value.length - start, offsetWidth);
    value.insert(start, head);
    memberCount = first;
  }

  /**
   * Begins an object of at most 255 members that will come in the order of their keys, each after
   * {@link #sortedKey}. That spares sorting and moving them, at the price of a wider head. Returns
   * where the object starts.
   */
  public int beginSorted(int count) {
    beginValue();
    int start = value.length;
    value.add(WIDE_OBJECT | count << 8, 2);
    value.extend((2L * count + 1) * Integer.BYTES);
    return start;
  }

  /** Names the member at a position by the number that {@link #pin} gave. */
  public void sortedKey(int object, int count, int position, int pinned) {
    value.setInt(object + 2 + position * Integer.BYTES, pinned);
    setOffset(object, count, position);
  }

  public void endSorted(int object, int count) {
    setOffset(object, count, count);
    memberCount -= count;
  }

  private void setOffset(int object, int count, int position) {
    int offsets = object + 2 + count * Integer.BYTES;
    value.setInt(
        offsets + position * Integer.BYTES, value.length - offsets - (count + 1) * Integer.BYTES);
  }

  private static int keyOf(long member) {
    return (int) (member >>> 32);
  }

  /**
   * Sorts an object's members by key, equal ones in their order, and says whether any are equal.
   */
  private boolean sortMembers(int first) {
    if (memberCount - first > MOST_SORTED_BY_INSERTION) {
      sortManyMembers(first);
    }
    boolean repeats = false;
    for (int i = first + 1; i < memberCount; i++) {
      long member = members[i];
      int at = i;
      for (; at > first && keys.compare(keyOf(members[at - 1]), keyOf(member)) > 0; at--) {
        members[at] = members[at - 1];
      }
      members[at] = member;
      repeats |= at > first && keyOf(members[at - 1]) == keyOf(member);
    }
    return repeats;
  }

  @OutOfLine
  private void sortManyMembers(int first) {
    Long[] sorted = new Long[memberCount - first];
    Arrays.setAll(sorted, i -> members[first + i]);
    Arrays.sort(sorted, (a, b) -> keys.compare(keyOf(a), keyOf(b)));
    for (int i = 0; i < sorted.length; i++) {
      members[first + i] = sorted[i];
    }
  }

  /** Keeps the last member of each key, and only the bytes of those. */
  @OutOfLine
  private void dropRepeatedKeys(int first, int start) {
    int[] bounds = new int[memberCount - first + 1];
    Arrays.setAll(bounds, i -> first + i < memberCount ? (int) members[first + i] : value.length);
    Arrays.sort(bounds);
    byte[] before = Arrays.copyOfRange(value.array, start, value.length);
    value.length = start;
    int kept = first;
    for (int i = first; i < memberCount; i++) {
      int key = keyOf(members[i]);
      int from = (int) members[i];
      if (i + 1 == memberCount || keyOf(members[i + 1]) != key) {
        members[kept++] = (long) key << 32 | value.length;
        value.add(before, from - start, bounds[Arrays.binarySearch(bounds, from) + 1] - from);
      } else if (!lastKeyWins) {
        throw VariantErrors.duplicateKey(keys.name(key));
      }
    }
    memberCount = kept;
  }
}
