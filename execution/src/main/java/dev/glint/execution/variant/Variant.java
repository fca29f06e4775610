package dev.glint.execution.variant;

import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Int128;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A cursor on one value inside a VARIANT, which is read in place from its vector. The bytes may
 * come from any file, so the cursor checks each value's extent as it moves there, and nothing
 * before. It belongs to one thread.
 */
public final class Variant {
  /** The most bytes of a value that is built, or of its metadata. */
  public static final int MAX_BYTES = 128 << 20;

  /** The deepest nesting of arrays and objects that is built or walked. */
  public static final int MAX_LEVELS = 500;

  // The two low bits of a value's first byte.
  static final int PRIMITIVE = 0;
  static final int SHORT_STRING = 1;
  static final int OBJECT = 2;
  static final int ARRAY = 3;

  /** A smaller object is searched in order, so its writer need not have sorted it. */
  private static final int FEWEST_BISECTED = 32;

  private static final String CUT_SHORT = "a value is cut short";

  private final VariantMetadata metadata;
  private final int level;
  private final Slice slice = new Slice();
  private @Nullable Variant inner;

  private int header;
  private VariantTag tag = VariantTag.NULL;
  private long start;
  private long payload;
  private long end;

  private int count;
  private long ids;
  private int idWidth;
  private long offsets;
  private int offsetWidth;

  public Variant() {
    this(new VariantMetadata(), 0);
  }

  private Variant(VariantMetadata metadata, int level) {
    this.metadata = metadata;
    this.level = level;
  }

  /** Moves to the whole value of a row that is not NULL. */
  public Variant open(Vector variants, int row) {
    BytesVector base = (BytesVector) variants.base();
    int index = variants.index(row);
    long address = base.address(index);
    int length = base.length(index) - Integer.BYTES;
    int split = length < 0 ? -1 : Memory.getInt(address);
    check(split >= 0 && split <= length, CUT_SHORT);
    address += Integer.BYTES;
    return open(address, split, address + split, length - split);
  }

  /** Moves to a value that lies apart from its metadata, both in {@link Buffer}s. */
  public Variant open(long metadataAddress, int metadataLength, long value, int valueLength) {
    metadata.open(metadataAddress, metadataLength);
    moveTo(value, value + valueLength);
    return this;
  }

  private void moveTo(long at, long limit) {
    check(at < limit, CUT_SHORT);
    start = at;
    header = Memory.getByte(at) & 0xFF;
    payload = at + 1;
    if ((header & 3) == SHORT_STRING) {
      tag = VariantTag.STRING;
      end = payload + (header >>> 2);
    } else if ((header & 3) == PRIMITIVE) {
      VariantPrimitive primitive = VariantPrimitive.of(header);
      tag = primitive.tag;
      end = payload + primitive.width;
      if (end <= limit && (tag == VariantTag.STRING || tag == VariantTag.BINARY)) {
        payload = end;
        end += unsigned(at + 1, Integer.BYTES);
      }
    } else {
      readContainer(limit);
    }
    check(end <= limit, CUT_SHORT);
  }

  private void readContainer(long limit) {
    boolean object = (header & 3) == OBJECT;
    int countWidth = (header & (object ? 0x40 : 0x10)) == 0 ? 1 : Integer.BYTES;
    tag = object ? VariantTag.OBJECT : VariantTag.ARRAY;
    offsetWidth = (header >>> 2 & 3) + 1;
    idWidth = object ? (header >>> 4 & 3) + 1 : 0;
    ids = start + 1 + countWidth;
    check(ids <= limit, CUT_SHORT);
    long members = unsigned(start + 1, countWidth);
    offsets = ids + members * idWidth;
    payload = offsets + (members + 1) * offsetWidth;
    check(payload <= limit, CUT_SHORT);
    count = (int) members;
    end = payload + offset(count);
  }

  private long offset(int position) {
    return unsigned(offsets + (long) position * offsetWidth, offsetWidth);
  }

  /** A number of up to four bytes. Buffers are padded, so a whole word can be read. */
  static long unsigned(long address, int width) {
    return Memory.getLong(address) & (1L << 8 * width) - 1;
  }

  static void check(boolean sound, String otherwise) {
    if (!sound) {
      throw VariantErrors.malformed(otherwise);
    }
  }

  static SqlError tooDeep() {
    return GeneralErrors.limitExceeded("A VARIANT", MAX_LEVELS + " levels of nesting");
  }

  public VariantTag tag() {
    return tag;
  }

  /** The elements of an array, or the members of an object. */
  public int count() {
    return count;
  }

  /**
   * {@link #count}, for a caller that visits them all. Members that shared their bytes would make
   * such a walk take exponential time, and are refused.
   */
  public int countForWalk() {
    Cancellation.checkCaller();
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      Variant member = child(i);
      bytes += member.end - member.start;
    }
    check(bytes <= end - payload, "its values overlap");
    return count;
  }

  /** Another cursor on an element, or on a member's value; valid until the next call. */
  public Variant child(int position) {
    Variant child = inner;
    if (child == null) {
      if (level == MAX_LEVELS) {
        throw tooDeep();
      }
      child = new Variant(metadata, level + 1);
      inner = child;
    }
    child.moveTo(payload + offset(position), end);
    return child;
  }

  /** Moves this cursor to an element, or to a member's value. */
  public void enter(int position) {
    moveTo(payload + offset(position), end);
  }

  /** The key of an object's member; valid until the next call on this cursor. */
  public Slice key(int position) {
    return metadata.key(unsigned(ids + (long) position * idWidth, idWidth), slice);
  }

  /** The position of an object's member, or -1. */
  public int find(VariantKey key) {
    int likely = key.likelyPosition;
    if (likely < count && key.matches(key(likely))) {
      return likely;
    }
    int found = count >= FEWEST_BISECTED && key.hasOneOrder() ? bisect(key) : scan(key);
    key.likelyPosition = found < 0 ? likely : found;
    return found;
  }

  private int scan(VariantKey key) {
    for (int i = 0; i < count; i++) {
      if (key.matches(key(i))) {
        return i;
      }
    }
    return -1;
  }

  private int bisect(VariantKey key) {
    int low = 0;
    int high = count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = key.compareTo(key(middle));
      if (order == 0) {
        return middle;
      } else if (order > 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  public boolean getBoolean() {
    return header == VariantPrimitive.TRUE.header();
  }

  /** An integer, the days of a date, or the bits of a float or a double. */
  public long getLong() {
    return signed(payload);
  }

  private long signed(long from) {
    int spare = Long.SIZE - Byte.SIZE * (int) (end - from);
    return Memory.getLong(from) << spare >> spare;
  }

  /** The microseconds of a timestamp of either kind. */
  public long getMicros() {
    return hasNanos() ? Math.floorDiv(getLong(), 1000) : getLong();
  }

  /** Whether {@link #getLong} of a timestamp is in nanoseconds. */
  boolean hasNanos() {
    return header >= VariantPrimitive.TIMESTAMP_NANOS.header();
  }

  /** The nanoseconds of a time of day. */
  public long getTime() {
    long micros = getLong();
    check(micros >= 0 && micros < Micros.DAY, "a time of day is out of range");
    return micros * TimesOfDay.MICROSECOND;
  }

  /** Gives a decimal's unscaled value to {@code into}, and returns its scale. */
  public int getDecimal(Int128 into) {
    if (header == VariantPrimitive.DECIMAL16.header()) {
      into.set(Memory.getLong(payload + 1 + Long.BYTES), Memory.getLong(payload + 1));
    } else {
      into.set(signed(payload + 1));
    }
    int scale = Memory.getByte(payload) & 0xFF;
    check(
        scale <= DecimalType.MAX_PRECISION && into.fits(DecimalType.MAX_PRECISION),
        "a decimal has over 38 digits");
    return scale;
  }

  /** A decimal without the zeros at the end of its fraction. */
  public BigDecimal getDecimal() {
    Int128 unscaled = new Int128();
    BigDecimal shortest = unscaled.toBigDecimal(getDecimal(unscaled)).stripTrailingZeros();
    return shortest.setScale(Math.max(shortest.scale(), 0));
  }

  /** The bytes of a string, a binary value or a UUID; valid until the next call on this cursor. */
  public Slice getBytes() {
    return slice.set(payload, (int) (end - payload));
  }

  public String getUuid() {
    return new UUID(
            Long.reverseBytes(Memory.getLong(payload)),
            Long.reverseBytes(Memory.getLong(payload + Long.BYTES)))
        .toString();
  }

  /** The value as it is stored, with its header; valid until the next call on this cursor. */
  Slice encoded() {
    return slice.set(start, (int) (end - start));
  }

  VariantMetadata metadata() {
    return metadata;
  }

  /** Fails unless all of this value can be read. */
  public void validate() {
    if (tag == VariantTag.DECIMAL) {
      getDecimal(new Int128());
    } else if (tag == VariantTag.TIME) {
      getTime();
    } else if (tag.isContainer()) {
      for (int i = 0, members = countForWalk(); i < members; i++) {
        if (tag == VariantTag.OBJECT) {
          key(i);
        }
        child(i).validate();
      }
    }
  }
}
