package dev.glint.core.settings;

import dev.glint.algorithms.EditDistance;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Every setting whose key starts with {@code glint.}. A new setting is one constant here. */
public final class Settings {
  private static final long CONTAINER_LIMIT = containerLimit();

  private static final Map<String, Setting<?>> KNOWN = new TreeMap<>();

  public static final Setting<Long> MEMORY_LIMIT =
      bytes(
          "glint.memory.limit",
          "The memory that operators, shuffles and caches may hold together.",
          Settings::defaultMemoryLimit);

  public static final Setting<String> TEMP_DIR =
      text(
          "glint.temp.dir",
          "The folder under which spill files are written.",
          () -> System.getProperty("java.io.tmpdir"));

  public static final Setting<Boolean> CHECK_SERIALIZABLE =
      flag(
          "glint.checkSerializable",
          "Whether each task runs a serialized copy of its functions, as it would on a cluster.",
          false);

  public static final Setting<Integer> TASK_ATTEMPTS =
      integer("glint.task.attempts", "How often a task that fails on I/O is tried.", 3, 1, 100);

  public static final Setting<Long> MAX_LINE_LENGTH =
      bytes("glint.textFile.maxLineLength", "The longest line textFile reads.", () -> 64L << 20);

  public static final Setting<Integer> BATCH_SIZE =
      integer("glint.sql.batchSize", "The most rows of a batch.", 4096, 1, 1 << 16);

  public static final Setting<Long> TASK_BYTES =
      bytes(
          "glint.sql.taskBytes",
          "The least data that is worth a task of its own.",
          () -> 256L << 10);

  public static final Setting<Long> SPILL_BYTES =
      bytes(
          "glint.sql.spillBytes",
          "The most that an operator holds before it spills; at 0 it spills only when memory is short.",
          () -> 0L);

  public static final Setting<Boolean> OPTIONAL_RULES =
      flag(
          "glint.sql.optionalRules",
          "Whether the optimizer applies the rules that only make a query faster.",
          true);

  public static final Setting<Boolean> MATERIALIZED_VIEWS =
      flag(
          "glint.sql.materializedViews",
          "Whether a query may be answered from a materialized view that it does not name.",
          true);

  public static final Setting<Long> MAX_BROADCAST_JOIN =
      bytes(
          "glint.cluster.maxBroadcastJoin",
          "On a cluster, the largest join table that is sent to every executor.",
          () -> 64L << 20);

  private Settings() {}

  /** All settings, in the order of their keys. */
  public static List<Setting<?>> all() {
    return List.copyOf(KNOWN.values());
  }

  /**
   * Refuses an unknown {@code glint.} key, or a value that its setting cannot take. Keys with any
   * other prefix pass.
   */
  public static void check(String key, String value) {
    if (!key.startsWith("glint.")) {
      return;
    }
    Setting<?> setting = KNOWN.get(key);
    if (setting == null) {
      String nearest =
          Collections.min(
              KNOWN.keySet(), Comparator.comparingInt(known -> EditDistance.ofNames(key, known)));
      throw new IllegalArgumentException(
          "There is no setting " + key + ". Did you mean " + nearest + "?");
    }
    setting.parse(value);
  }

  private static Setting<String> text(String key, String description, Supplier<String> fallback) {
    return declare(new Setting<>(key, description, text -> text, fallback));
  }

  private static Setting<Long> bytes(String key, String description, Supplier<Long> fallback) {
    return declare(new Setting<>(key, description, ByteSize::parse, fallback));
  }

  private static Setting<Boolean> flag(String key, String description, boolean fallback) {
    return declare(new Setting<>(key, description, Settings::parseFlag, () -> fallback));
  }

  private static Setting<Integer> integer(
      String key, String description, int fallback, int min, int max) {
    return declare(
        new Setting<>(key, description, text -> parseInteger(text, min, max), () -> fallback));
  }

  private static <T> Setting<T> declare(Setting<T> setting) {
    KNOWN.put(setting.key(), setting);
    return setting;
  }

  private static boolean parseFlag(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("expected true or false");
    }
    return Boolean.parseBoolean(text);
  }

  private static int parseInteger(String text, int min, int max) {
    long value = text.matches("-?\\d{1,18}") ? Long.parseLong(text) : Long.MIN_VALUE;
    if (value < min || value > max) {
      throw new IllegalArgumentException("expected a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  /**
   * Half of the heap. Part of the budget is spent off the heap, so in a container it is also held
   * to what the heap leaves free, but to no less than an eighth of the container.
   */
  private static long defaultMemoryLimit() {
    long heap = Runtime.getRuntime().maxMemory();
    long container = CONTAINER_LIMIT;
    return Math.min(heap / 2, Math.max(container - heap, container / 8));
  }

  // The management beans know this too, but loading them costs tens of milliseconds.
  private static long containerLimit() {
    for (String name : List.of("memory.max", "memory/memory.limit_in_bytes")) {
      File file = new File("/sys/fs/cgroup", name);
      if (file.exists()) {
        try (InputStream in = new FileInputStream(file)) {
          return Long.parseLong(new String(in.readAllBytes(), StandardCharsets.US_ASCII).strip());
        } catch (IOException | NumberFormatException unlimited) {
          return Long.MAX_VALUE;
        }
      }
    }
    return Long.MAX_VALUE;
  }
}
