package dev.glint.core.serial;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Common values and collections of the JDK, taken apart and made again through their public
 * methods. Their fields are closed to reflection, and Java serialization is many times slower.
 */
@SuppressWarnings({"NullAway", "JavaUtilDate"}) // Parts are null only where their class allows it.
final class JdkSerializers {
  private static final Map<Class<?>, ByParts> BY_CLASS = new HashMap<>();

  static {
    collection(List.of(1), List::of);
    // This class also holds what a stream collects, which may be null.
    collection(List.of(), parts -> Arrays.stream(parts).toList());
    collection(Arrays.asList(1, 2), Arrays::asList);
    collection(Collections.emptyList(), parts -> Collections.emptyList());
    collection(Collections.singletonList(1), parts -> Collections.singletonList(parts[0]));
    collection(
        Collections.unmodifiableList(new ArrayList<>()),
        parts -> Collections.unmodifiableList(Arrays.asList(parts)));
    collection(Set.of(1), Set::of);
    collection(Set.of(), Set::of);
    collection(Collections.emptySet(), parts -> Collections.emptySet());
    collection(Collections.singleton(1), parts -> Collections.singleton(parts[0]));
    map(Map.of(1, 1), parts -> Map.of(parts[0], parts[1]));
    map(Map.of(), JdkSerializers::immutableMap);
    map(Collections.emptyMap(), parts -> Collections.emptyMap());
    map(Collections.singletonMap(1, 1), parts -> Collections.singletonMap(parts[0], parts[1]));
    add(
        AbstractMap.SimpleEntry.class,
        entry -> new Object[] {entry.getKey(), entry.getValue()},
        parts -> new AbstractMap.SimpleEntry<>(parts[0], parts[1]));
    add(
        AbstractMap.SimpleImmutableEntry.class,
        entry -> new Object[] {entry.getKey(), entry.getValue()},
        parts -> new AbstractMap.SimpleImmutableEntry<>(parts[0], parts[1]));
    add(
        UUID.class,
        id -> new Object[] {id.getMostSignificantBits(), id.getLeastSignificantBits()},
        parts -> new UUID((Long) parts[0], (Long) parts[1]));
    add(
        java.sql.Date.class,
        date -> new Object[] {date.getTime()},
        parts -> new java.sql.Date((Long) parts[0]));
    add(
        Timestamp.class,
        time -> new Object[] {time.getTime(), time.getNanos()},
        parts -> {
          Timestamp time = new Timestamp((Long) parts[0]);
          time.setNanos((Integer) parts[1]);
          return time;
        });
    add(
        YearMonth.class,
        month -> new Object[] {month.getYear(), month.getMonthValue()},
        parts -> YearMonth.of((Integer) parts[0], (Integer) parts[1]));
    add(
        Period.class,
        period -> new Object[] {period.getYears(), period.getMonths(), period.getDays()},
        parts -> Period.of((Integer) parts[0], (Integer) parts[1], (Integer) parts[2]));
    add(
        OffsetDateTime.class,
        time -> new Object[] {time.toLocalDateTime(), time.getOffset().getTotalSeconds()},
        parts ->
            ((LocalDateTime) parts[0]).atOffset(ZoneOffset.ofTotalSeconds((Integer) parts[1])));
  }

  private JdkSerializers() {}

  /**
   * The serializer of a class, or null. It makes an object after its parts, so a part cannot refer
   * back to it, and Kryo must write it anew wherever it occurs.
   */
  static @Nullable Serializer<Object> of(Class<?> type) {
    ByParts parts = BY_CLASS.get(type);
    return parts == null ? null : parts.serializer();
  }

  static boolean knows(Class<?> type) {
    return BY_CLASS.containsKey(type);
  }

  private static void collection(Collection<?> example, Function<Object[], Object> create) {
    add(example.getClass(), items -> items.toArray(), create);
  }

  private static void map(Map<?, ?> example, Function<Object[], Object> create) {
    add(example.getClass(), JdkSerializers::keysAndValues, create);
  }

  private static <T> void add(
      Class<T> type, Function<T, Object[]> parts, Function<Object[], Object> create) {
    BY_CLASS.put(type, new ByParts(value -> parts.apply(type.cast(value)), create));
  }

  private static Object[] keysAndValues(Map<?, ?> map) {
    Object[] parts = new Object[2 * map.size()];
    int count = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      parts[count++] = entry.getKey();
      parts[count++] = entry.getValue();
    }
    return parts;
  }

  private static Object immutableMap(Object[] parts) {
    Map.Entry<?, ?>[] entries = new Map.Entry<?, ?>[parts.length / 2];
    Arrays.setAll(entries, i -> Map.entry(parts[2 * i], parts[2 * i + 1]));
    return Map.ofEntries(entries);
  }

  private record ByParts(Function<Object, Object[]> parts, Function<Object[], Object> create) {
    Serializer<Object> serializer() {
      return new Serializer<>() {
        @Override
        public void write(Kryo kryo, Output out, Object value) {
          Object[] all = parts.apply(value);
          out.writeVarInt(all.length, true);
          for (Object part : all) {
            kryo.writeClassAndObject(out, part);
          }
        }

        @Override
        public Object read(Kryo kryo, Input in, Class<?> type) {
          Object[] all = new Object[in.readVarInt(true)];
          for (int i = 0; i < all.length; i++) {
            all[i] = kryo.readClassAndObject(in);
          }
          return create.apply(all);
        }
      };
    }
  }
}
