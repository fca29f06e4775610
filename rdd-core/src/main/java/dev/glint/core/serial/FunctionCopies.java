package dev.glint.core.serial;

import dev.glint.core.memory.SizedValue;
import dev.glint.jit.OutOfLine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One task's copies of functions and of what they capture, as serializing them would give. What
 * nobody can change is not copied, and neither is what cannot be serialized. An object that several
 * functions capture has one copy.
 */
public final class FunctionCopies {
  private static final int MAX_DEPTH = 16;

  /** Stands, in serialized form, for an object whose copy is at hand. */
  private record Kept(int index) implements Serializable {}

  private final SerializationContext codec;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>(4);

  public FunctionCopies(SerializationContext codec) {
    this.codec = codec;
  }

  /** The same copy each time that it is asked for. */
  @SuppressWarnings("unchecked") // A copy has the type of its original.
  public <F> F of(F function) {
    return (F) copy(function, 0);
  }

  @OutOfLine
  private Object copy(Object value, int depth) {
    if (isKept(value)) {
      return value;
    }
    Object copy = copies.get(value);
    if (copy == null) {
      CapturedFields shape = depth < MAX_DEPTH ? CapturedFields.of(value.getClass()) : null;
      copy = shape == null ? flatCopy(value) : fieldwiseCopy(value, shape, depth + 1);
      copy = copy == null ? serializedCopy(value) : copy;
      copies.put(value, copy);
    }
    return copy;
  }

  private boolean isKept(Object value) {
    return isNeverCopied(value)
        || (!value.getClass().isHidden() && Immutability.holdsFor(value, codec.tuples()));
  }

  private static boolean isNeverCopied(Object value) {
    return value instanceof Reentrant
        || !(value instanceof Serializable)
        || value instanceof SharedAcrossTasks
        || value instanceof SizedValue;
  }

  /** Null if the object needs a copy that its constructor cannot make. */
  @OutOfLine
  private @Nullable Object fieldwiseCopy(Object value, CapturedFields shape, int depth) {
    Constructor<?> constructor = shape.constructor();
    try {
      if (constructor == null) {
        return isFixed(value, Collections.newSetFromMap(new IdentityHashMap<>()), depth)
            ? value
            : null;
      }
      @Nullable Object[] fields = shape.read(value);
      boolean changed = false;
      for (int i = 0; i < fields.length; i++) {
        Object field = fields[i];
        fields[i] = field == null ? null : copy(field, depth);
        changed |= fields[i] != field;
      }
      return changed ? constructor.newInstance(fields) : value;
    } catch (ReflectiveOperationException | IllegalArgumentException refused) {
      return null;
    }
  }

  /** Whether final fields lead from an object only to what is kept. */
  private boolean isFixed(@Nullable Object value, Set<Object> seen, int depth)
      throws IllegalAccessException {
    if (value == null || isKept(value) || !seen.add(value)) {
      return true;
    }
    CapturedFields shape = depth < MAX_DEPTH ? CapturedFields.of(value.getClass()) : null;
    if (shape == null) {
      return false;
    }
    for (Object field : shape.read(value)) {
      if (!isFixed(field, seen, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * An array or a common collection that holds only what is kept, such as a look-up table, is
   * cloned many times faster than it is serialized. Null for anything else.
   */
  private @Nullable Object flatCopy(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray() && (!(value instanceof Object[] items) || allKept(Arrays.asList(items)))) {
      int length = Array.getLength(value);
      Object copy = Array.newInstance(type.getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      return copy;
    } else if (type == ArrayList.class && value instanceof ArrayList<?> list) {
      return allKept(list) ? list.clone() : null;
    } else if ((type == HashSet.class || type == LinkedHashSet.class)
        && value instanceof HashSet<?> set) {
      return allKept(set) ? set.clone() : null;
    } else if ((type == HashMap.class || type == LinkedHashMap.class)
        && value instanceof HashMap<?, ?> map) {
      return allKept(map.keySet()) && allKept(map.values()) ? map.clone() : null;
    }
    return null;
  }

  private boolean allKept(Iterable<?> items) {
    for (Object item : items) {
      if (item != null && !isKept(item)) {
        return false;
      }
    }
    return true;
  }

  /** The object itself if it refuses to be written or read. */
  private Object serializedCopy(Object value) {
    List<Object> kept = new ArrayList<>();
    // The parts are written once more after the value, which pairs each with its copy.
    List<Object> parts = new ArrayList<>();
    Object[] both = {value, parts};
    try {
      byte[] bytes =
          JavaFormat.write(
              both,
              codec.classes(),
              part -> part == both || part == parts ? part : replace(part, kept, parts));
      Object[] read =
          (Object[])
              JavaFormat.read(
                  new ByteArrayInputStream(bytes),
                  codec.classes(),
                  part -> part instanceof Kept token ? kept.get(token.index()) : part);
      List<?> copied = (List<?>) read[1];
      for (int i = 0; i < parts.size(); i++) {
        copies.put(parts.get(i), copied.get(i));
      }
      return read[0];
    } catch (IOException | RuntimeException | StackOverflowError unserializable) {
      return value;
    }
  }

  private Object replace(Object part, List<Object> kept, List<Object> parts) {
    Object known = isNeverCopied(part) ? part : copies.get(part);
    if (known != null) {
      kept.add(known);
      return new Kept(kept.size() - 1);
    }
    if (!isKept(part)) {
      parts.add(part);
    }
    return part;
  }
}
