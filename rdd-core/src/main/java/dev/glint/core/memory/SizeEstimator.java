package dev.glint.core.memory;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that an object graph holds. Large arrays and collections are sampled, and the
 * JDK's own classes, whose fields are closed to reflection, are measured through their interfaces.
 */
public final class SizeEstimator {
  private static final int HEADER = 12;
  private static final int ARRAY_HEADER = 16;
  private static final int REFERENCE = 4;
  private static final int HASH_ENTRY = 44;
  private static final int SAMPLES = 32;
  private static final int MAX_VISITS = 200_000;

  private record Layout(long shallowSize, List<Field> references) {}

  /** An object still to be measured, which stands for {@code weight} objects like it. */
  private record Sample(Object value, double weight) {}

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return layout(type);
        }
      };

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
  private final Deque<Sample> pending = new ArrayDeque<>(8);

  /**
   * The approximate bytes reachable from {@code root}, leaving out what this estimator has measured
   * before: values often share something large, such as a schema or a model.
   */
  public long sizeOfNew(@Nullable Object root) {
    if (root == null) {
      return 0;
    }
    long leaf = leafSize(root);
    return leaf >= 0 ? leaf : walk(root);
  }

  /** The size of a value that needs no walk, or -1. */
  private static long leafSize(Object value) {
    if (value instanceof String text) {
      return 24 + align(ARRAY_HEADER + (long) text.length());
    } else if (value instanceof Long || value instanceof Double) {
      return 24;
    } else if (value instanceof Integer) {
      return 16;
    } else if (value instanceof SizedValue sized) {
      return sized.sizeInBytes();
    } else if (value instanceof Enum<?> || value instanceof Class<?>) {
      return 0;
    }
    return value instanceof ClassLoader || value instanceof Thread ? 0 : -1;
  }

  private long walk(Object root) {
    double total = add(root, 1);
    for (int visits = 0; !pending.isEmpty() && visits < MAX_VISITS; visits++) {
      Sample next = pending.pop();
      total += measure(next.value(), next.weight());
    }
    pending.clear();
    return (long) total;
  }

  /** Queues a value, and answers the part of its size that is known at once. */
  private double add(@Nullable Object value, double weight) {
    if (value == null || !seen.add(value)) {
      return 0;
    }
    long leaf = leafSize(value);
    if (leaf < 0) {
      pending.push(new Sample(value, weight));
    }
    return Math.max(leaf, 0) * weight;
  }

  private double measure(Object value, double weight) {
    Class<?> type = value.getClass();
    if (type.isArray()) {
      long own = align(ARRAY_HEADER + (long) Array.getLength(value) * width(type.componentType()));
      return own * weight
          + (value instanceof Object[] array ? addElements(Arrays.asList(array), weight) : 0);
    }
    Layout layout = LAYOUTS.get(type);
    double total = layout.shallowSize() * weight;
    for (Field field : layout.references()) {
      try {
        total += add(field.get(value), weight);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return layout.references().isEmpty() ? total + contents(value, weight) : total;
  }

  private double contents(Object value, double weight) {
    if (value instanceof Collection<?> items) {
      int each = items instanceof RandomAccess ? REFERENCE + 2 : HASH_ENTRY;
      return (ARRAY_HEADER + (double) each * items.size()) * weight + addElements(items, weight);
    } else if (value instanceof Map<?, ?> map) {
      return (ARRAY_HEADER + (double) HASH_ENTRY * map.size()) * weight
          + addElements(map.keySet(), weight)
          + addElements(map.values(), weight);
    } else if (value instanceof Optional<?> optional) {
      return add(optional.orElse(null), weight);
    } else if (value instanceof CharSequence text) {
      return (ARRAY_HEADER + 1.5 * text.length()) * weight;
    } else if (value instanceof BitSet bits) {
      return (ARRAY_HEADER + bits.size() / 8.0) * weight;
    } else if (value instanceof BigInteger number) {
      return (ARRAY_HEADER + 8 + number.bitLength() / 8.0) * weight;
    } else if (value instanceof ByteBuffer buffer) {
      return buffer.capacity() * weight;
    }
    return 0;
  }

  private double addElements(Collection<?> items, double weight) {
    int size = items.size();
    int samples = Math.min(size, SAMPLES);
    double each = weight * size / Math.max(samples, 1);
    double total = 0;
    if (items instanceof List<?> list && items instanceof RandomAccess) {
      for (int i = 0; i < samples; i++) {
        total += add(list.get((int) ((long) i * size / samples)), each);
      }
    } else {
      Iterator<?> iterator = items.iterator();
      for (int i = 0; i < samples && iterator.hasNext(); i++) {
        total += add(iterator.next(), each);
      }
    }
    return total;
  }

  private static Layout layout(Class<?> type) {
    long size = HEADER;
    List<Field> references = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      boolean jdk = level.getName().startsWith("java.");
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          size += width(field.getType());
          if (!jdk && !field.getType().isPrimitive() && field.trySetAccessible()) {
            references.add(field);
          }
        }
      }
    }
    return new Layout(align(size), references);
  }

  private static int width(Class<?> type) {
    if (type == long.class || type == double.class) {
      return 8;
    } else if (type == short.class || type == char.class) {
      return 2;
    }
    return type == byte.class || type == boolean.class ? 1 : REFERENCE;
  }

  private static long align(long size) {
    return (size + 7) & ~7L;
  }
}
