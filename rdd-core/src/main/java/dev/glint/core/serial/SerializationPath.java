package dev.glint.core.serial;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the field through which an object holds something that cannot be serialized. */
public final class SerializationPath {
  private static final int MAX_VISITS = 100_000;
  private static final int SHOWN_STEPS = 3;

  private record Step(Object value, String place, @Nullable Step from) {}

  private SerializationPath() {}

  /** Names the class at fault and, if they can be found from {@code root}, what holds it. */
  public static String explain(Object root, @Nullable String className) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Step> pending = new ArrayDeque<>(List.of(new Step(root, "the stage", null)));
    while (!pending.isEmpty() && seen.size() < MAX_VISITS) {
      Step step = pending.removeFirst();
      if (step.value().getClass().getName().equals(className)) {
        return className + " is not Serializable" + route(step);
      }
      if (step.value() instanceof Serializable && seen.add(step.value())) {
        addChildren(step, pending);
      }
    }
    return className + " is not Serializable";
  }

  private static String route(Step last) {
    StringBuilder text = new StringBuilder();
    Step step = last;
    for (int i = 0; i < SHOWN_STEPS && step != null; i++, step = step.from()) {
      text.append("\n  held in ").append(step.place());
    }
    return text.toString();
  }

  private static void addChildren(Step step, Deque<Step> pending) {
    Object value = step.value();
    Collection<?> elements = List.of();
    if (value instanceof Object[] array) {
      elements = Arrays.asList(array);
    } else if (value instanceof Collection<?> collection) {
      elements = collection;
    } else if (value instanceof Map<?, ?> map) {
      elements = List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    }
    for (Object element : elements) {
      if (element != null) {
        pending.add(new Step(element, "an element of " + value.getClass().getTypeName(), step));
      }
    }
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Object child = serializedValue(field, value);
        if (child != null) {
          pending.add(new Step(child, describe(field), step));
        }
      }
    }
  }

  private static @Nullable Object serializedValue(Field field, Object owner) {
    boolean skipped = (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0;
    try {
      return skipped || !field.trySetAccessible() ? null : field.get(owner);
    } catch (IllegalAccessException e) {
      return null;
    }
  }

  private static String describe(Field field) {
    String owner = field.getDeclaringClass().getName();
    int lambda = owner.indexOf("$$Lambda");
    return lambda < 0
        ? "the field " + field.getName() + " of " + owner
        : "a variable captured by a lambda in " + owner.substring(0, lambda);
  }
}
