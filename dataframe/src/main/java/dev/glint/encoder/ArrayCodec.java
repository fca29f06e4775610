package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An array as a collection or a Java array. Writing takes either.
 *
 * @param javaClass what reading gives: an array class, or a collection class that {@link #canMake}
 */
public record ArrayCodec<E>(ValueCodec<E> elements, ArrayType type, Class<?> javaClass)
    implements ValueCodec<Object> {
  static boolean canMake(Class<?> collection) {
    return Stream.of(
            ArrayList.class,
            LinkedHashSet.class,
            TreeSet.class,
            ArrayDeque.class,
            java.util.LinkedList.class)
        .anyMatch(collection::isAssignableFrom);
  }

  @Override
  public Object read(FlatVector vector, int row) {
    ListVector list = (ListVector) vector;
    int start = list.start(row);
    int length = list.length(row);
    if (javaClass.isArray()) {
      Object array = Array.newInstance(javaClass.getComponentType(), length);
      for (int i = 0; i < length; i++) {
        Array.set(array, i, element(list, start + i));
      }
      return array;
    }
    Collection<@Nullable E> collection = newCollection(length);
    for (int i = 0; i < length; i++) {
      collection.add(element(list, start + i));
    }
    return collection;
  }

  @Override
  public void write(Object value, FlatVector out) {
    ListVector list = (ListVector) out;
    if (value instanceof Collection<?> collection) {
      for (Object element : collection) {
        append(element, list);
      }
    } else if (value.getClass().isArray()) {
      for (int i = 0, length = Array.getLength(value); i < length; i++) {
        append(Array.get(value, i), list);
      }
    } else {
      throw DatasetErrors.wrongJavaType(value.getClass(), type.sql());
    }
    list.endValue();
  }

  @Override
  public ValueCodec<Object> fit(DataType actual, String path, boolean caseSensitive) {
    if (!(actual instanceof ArrayType array)) {
      return ValueCodec.super.fit(actual, path, caseSensitive);
    }
    ValueCodec<E> fitted = elements.fit(array.elementType(), path + ".element", caseSensitive);
    return new ArrayCodec<>(fitted, new ArrayType(fitted.type(), array.containsNull()), javaClass);
  }

  private @Nullable E element(ListVector list, int index) {
    E element = elements.readOrNull(list.elements(), index);
    if (element == null && !elements.nullable()) {
      throw DatasetErrors.nullInField("an element of " + javaClass.getSimpleName());
    }
    return element;
  }

  @SuppressWarnings("unchecked") // The element's codec reports a value of a wrong class.
  private void append(@Nullable Object element, ListVector list) {
    if (element == null && !type.containsNull()) {
      throw DatasetErrors.nullInField("an element of " + type.sql());
    }
    elements.writeOrNull((E) element, list.elements());
  }

  @SuppressWarnings("JdkObsolete") // The user's class asks for a LinkedList.
  private Collection<@Nullable E> newCollection(int length) {
    if (javaClass == List.class || javaClass.isAssignableFrom(ArrayList.class)) {
      return new ArrayList<>(length);
    } else if (javaClass.isAssignableFrom(LinkedHashSet.class)) {
      return new LinkedHashSet<>();
    } else if (javaClass.isAssignableFrom(TreeSet.class)) {
      return new TreeSet<>();
    }
    return javaClass == ArrayDeque.class ? new ArrayDeque<>() : new java.util.LinkedList<>();
  }
}
