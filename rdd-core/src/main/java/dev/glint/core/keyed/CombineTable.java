package dev.glint.core.keyed;

import dev.glint.core.memory.SizeEstimator;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An open-addressing table from keys to running results.
 *
 * <p>A slot is three words: two for the key and one for the result. Numbers and short Latin-1
 * strings are packed into the key's words, and results are kept unboxed while all are numbers of
 * one type. Counting words then costs one cache miss for each, and leaves no object for the
 * collector to trace. Other keys and results go to arrays beside the slots.
 */
final class CombineTable {
  private static final int WORDS = 3;
  private static final int INITIAL_SLOTS = 16;
  private static final int MAX_SLOTS = 1 << 28;
  private static final int SAMPLES = 16;

  // The top byte of a key's second word tags its kind. A string's tag is its length plus one.
  private static final int MAX_PACKED_CHARS = 15;
  private static final long LONG_KEY = 17L << 56;
  private static final long INT_KEY = 18L << 56;
  private static final long OBJECT_KEY = 19L << 56;

  private enum Results {
    NONE,
    LONGS,
    INTS,
    DOUBLES,
    OBJECTS
  }

  private static final @Nullable Object[] UNUSED = {};

  private final long seed;
  private long[] slots = new long[WORDS * INITIAL_SLOTS];
  private @Nullable Object[] keys = UNUSED;
  private @Nullable Object[] objects = UNUSED;
  private Results results = Results.NONE;
  private int capacity = INITIAL_SLOTS;
  private int size;

  // The words of the key that was last packed.
  private long low;
  private long high;

  /** Keeps the loads of {@link #prefetch} from being optimized away. */
  private long loaded;

  /**
   * @param seed must differ between a table and one that is filled in its order, or the second
   *     would fill up from one end, in quadratic time
   */
  CombineTable(long seed) {
    this.seed = seed;
  }

  int size() {
    return size;
  }

  int capacity() {
    return capacity;
  }

  /** Whether the table must grow, or be emptied, before another key is added. */
  boolean isFull() {
    return size >= capacity / 2 + capacity / 8;
  }

  boolean canGrow() {
    return capacity < MAX_SLOTS;
  }

  /** The slot of a key with these packed words, or the free slot where it belongs. */
  int find(long low, long high, @Nullable Object key) {
    long[] table = slots;
    int mask = capacity - 1;
    for (int slot = home(low, high); ; slot = (slot + 1) & mask) {
      long second = table[WORDS * slot + 1];
      if (second == 0
          || second == high
              && table[WORDS * slot] == low
              && (high != OBJECT_KEY || Objects.equals(keys[slot], key))) {
        return slot;
      }
    }
  }

  /** Loads the slots of keys, given as pairs of words, in a loop whose cache misses overlap. */
  void prefetch(long[] words, int end) {
    long sum = loaded;
    for (int i = 0; i < end; i += 2) {
      int at = WORDS * home(words[i], words[i + 1]);
      sum += slots[at] + slots[at + 2];
    }
    loaded = sum;
  }

  long packedLow() {
    return low;
  }

  long packedHigh() {
    return high;
  }

  private int home(long first, long second) {
    long hash = (first + seed) * 0x9e3779b97f4a7c15L;
    hash = (hash ^ (hash >>> 32) ^ second) * 0xd6e8feb86659fd93L;
    // The slot is the hash's top bits, so that rehashing writes the new table in order.
    return (int) (hash >>> (Integer.numberOfLeadingZeros(capacity) + 33));
  }

  /** Finds a key's two words, for {@link #packedLow} and {@link #packedHigh}. */
  void pack(@Nullable Object key) {
    if (key instanceof String text && packString(text)) {
      return;
    }
    if (key instanceof Long number) {
      low = number;
      high = LONG_KEY;
    } else if (key instanceof Integer number) {
      low = number;
      high = INT_KEY;
    } else {
      low = KeyHash.of(key);
      high = OBJECT_KEY;
    }
  }

  private boolean packString(String text) {
    int length = text.length();
    if (length > MAX_PACKED_CHARS) {
      return false;
    }
    long first = 0;
    long second = 0;
    int bits = 0;
    // The characters are shifted in from below, so the last eight end up in the first word.
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      bits |= c;
      second = second << 8 | first >>> 56;
      first = first << 8 | c;
    }
    low = first;
    high = second | (length + 1L) << 56;
    return bits <= 0xff;
  }

  boolean isUsed(int slot) {
    return slots[WORDS * slot + 1] != 0;
  }

  /** Puts a key into the free slot that was found for it. */
  void claim(int slot, long low, long high, @Nullable Object key) {
    slots[WORDS * slot] = low;
    slots[WORDS * slot + 1] = high;
    if (high == OBJECT_KEY) {
      if (keys == UNUSED) {
        keys = new Object[capacity];
      }
      keys[slot] = key;
    }
    size++;
  }

  @Nullable Object key(int slot) {
    long first = slots[WORDS * slot];
    long second = slots[WORDS * slot + 1];
    if (second == OBJECT_KEY) {
      return keys[slot];
    } else if (second == LONG_KEY) {
      return first;
    } else if (second == INT_KEY) {
      return (int) first;
    }
    byte[] text = new byte[(int) (second >>> 56) - 1];
    for (int i = text.length - 1; i >= 0; i--) {
      text[i] = (byte) first;
      first = first >>> 8 | second << 56;
      second >>>= 8;
    }
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  @Nullable Object result(int slot) {
    long word = slots[WORDS * slot + 2];
    if (results == Results.LONGS) {
      return word;
    } else if (results == Results.DOUBLES) {
      return Double.longBitsToDouble(word);
    } else if (results == Results.INTS) {
      return (int) word;
    }
    return objects[slot];
  }

  void setResult(int slot, @Nullable Object result) {
    if (results == Results.LONGS && result instanceof Long number) {
      slots[WORDS * slot + 2] = number;
    } else if (results == Results.DOUBLES && result instanceof Double number) {
      slots[WORDS * slot + 2] = Double.doubleToRawLongBits(number);
    } else if (results == Results.INTS && result instanceof Integer number) {
      slots[WORDS * slot + 2] = number;
    } else if (results != Results.OBJECTS) {
      makeRoomFor(result);
      setResult(slot, result);
    } else if (objects[slot] != result) {
      objects[slot] = result;
    }
  }

  private void makeRoomFor(@Nullable Object result) {
    if (results == Results.NONE && result instanceof Long) {
      results = Results.LONGS;
    } else if (results == Results.NONE && result instanceof Double) {
      results = Results.DOUBLES;
    } else if (results == Results.NONE && result instanceof Integer) {
      results = Results.INTS;
    } else {
      @Nullable Object[] boxed = new Object[capacity];
      for (int slot = 0; slot < capacity && results != Results.NONE; slot++) {
        boxed[slot] = isUsed(slot) ? result(slot) : null;
      }
      objects = boxed;
      results = Results.OBJECTS;
    }
  }

  /** Doubles the capacity. Slots that were found before are no longer valid. */
  void grow() {
    long[] oldSlots = slots;
    @Nullable Object[] oldKeys = keys;
    @Nullable Object[] oldObjects = objects;
    int oldCapacity = capacity;
    capacity *= 2;
    slots = new long[WORDS * capacity];
    keys = oldKeys == UNUSED ? UNUSED : new Object[capacity];
    objects = oldObjects == UNUSED ? UNUSED : new Object[capacity];
    for (int old = 0; old < oldCapacity; old++) {
      if (oldSlots[WORDS * old + 1] != 0) {
        int slot = home(oldSlots[WORDS * old], oldSlots[WORDS * old + 1]);
        while (isUsed(slot)) {
          slot = (slot + 1) & (capacity - 1);
        }
        System.arraycopy(oldSlots, WORDS * old, slots, WORDS * slot, WORDS);
        if (keys != UNUSED) {
          keys[slot] = oldKeys[old];
        }
        if (objects != UNUSED) {
          objects[slot] = oldObjects[old];
        }
      }
    }
  }

  /** The size of the table's own arrays. */
  long arrayBytes() {
    return 8L * slots.length + 4L * keys.length + 4L * objects.length;
  }

  /**
   * The estimated size of the keys and results that are objects.
   *
   * @param recent a slot that was just changed. It is measured on its own, since under skew it is
   *     probably the largest. The other slots are estimated from its neighbours.
   */
  long objectBytes(int recent) {
    if (keys == UNUSED && objects == UNUSED) {
      return 0;
    }
    int samples = Math.min(SAMPLES, size - 1);
    SizeEstimator estimator = new SizeEstimator();
    long recentBytes = objectBytesAt(recent, estimator);
    long sampled = 0;
    for (int slot = recent, left = samples; left > 0; ) {
      slot = (slot + 1) & (capacity - 1);
      if (isUsed(slot)) {
        sampled += objectBytesAt(slot, estimator);
        left--;
      }
    }
    return recentBytes + sampled * (size - 1) / Math.max(samples, 1);
  }

  private long objectBytesAt(int slot, SizeEstimator estimator) {
    return (keys == UNUSED ? 0 : estimator.sizeOfNew(keys[slot]))
        + (objects == UNUSED ? 0 : estimator.sizeOfNew(objects[slot]));
  }
}
