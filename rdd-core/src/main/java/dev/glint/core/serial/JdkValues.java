package dev.glint.core.serial;

import java.nio.charset.Charset;
import java.util.Calendar;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;

/** The classes of the JDK that only hold data, so that making one reaches nothing outside it. */
final class JdkValues {
  private static final Set<String> PACKAGES =
      Set.of(
          "java.math",
          "java.text",
          "java.time",
          "java.time.chrono",
          "java.time.temporal",
          "java.time.zone",
          "java.util.concurrent.atomic",
          // The concurrent collections are written with their locks.
          "java.util.concurrent.locks");

  private static final Set<String> CLASSES =
      Set.of(
          "java.lang.Boolean",
          "java.lang.Character",
          "java.lang.Class",
          "java.lang.Object",
          "java.lang.StackTraceElement",
          "java.lang.String",
          "java.lang.StringBuffer",
          "java.lang.StringBuilder",
          "java.lang.invoke.SerializedLambda",
          "java.net.URI",
          "java.util.BitSet",
          "java.util.CollSer",
          "java.util.Currency",
          "java.util.EnumSet$SerializationProxy",
          "java.util.Locale",
          "java.util.Optional",
          "java.util.OptionalDouble",
          "java.util.OptionalInt",
          "java.util.OptionalLong",
          "java.util.Random",
          "java.util.UUID",
          "java.util.concurrent.ConcurrentHashMap$Segment",
          "java.util.regex.Pattern");

  private static final List<Class<?>> VALUES =
      List.of(Number.class, Enum.class, Date.class, Calendar.class, TimeZone.class, Charset.class);

  private static final Set<String> COLLECTION_PACKAGES =
      Set.of("java.lang", "java.util", "java.util.concurrent");

  private static final List<Class<?>> COLLECTIONS =
      List.of(Collection.class, Map.class, Map.Entry.class, Comparator.class);

  private JdkValues() {}

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** Whether a class of the JDK is a value or a collection. */
  static boolean include(Class<?> type) {
    return PACKAGES.contains(type.getPackageName())
        || CLASSES.contains(type.getName())
        || VALUES.stream().anyMatch(kind -> kind.isAssignableFrom(type))
        || COLLECTION_PACKAGES.contains(type.getPackageName())
            && COLLECTIONS.stream().anyMatch(kind -> kind.isAssignableFrom(type));
  }
}
