package dev.glint.session.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Spark's SQL settings, which {@code spark-settings.tsv} declares. A line is parsed only when its
 * key is asked for, so the length of the table costs a session nothing.
 */
public final class SparkSettings {
  public static final String ANSI = "spark.sql.ansi.enabled";
  public static final String TIME_ZONE = "spark.sql.session.timeZone";
  public static final String CASE_SENSITIVE = "spark.sql.caseSensitive";
  public static final String WAREHOUSE = "spark.sql.warehouse.dir";
  public static final String JAVA_TIME = "spark.sql.datetime.java8API.enabled";
  public static final String DEFAULT_FORMAT = "spark.sql.sources.default";
  public static final String OVERWRITE_MODE = "spark.sql.sources.partitionOverwriteMode";
  public static final String PIVOT_VALUES = "spark.sql.pivotMaxValues";
  public static final String VIEW_DEPTH = "spark.sql.view.maxNestedViewDepth";
  public static final String TRANSPOSED_ROWS = "spark.sql.transposeMaxValues";
  static final String CATALOGS = "spark.sql.catalog.";
  static final String DEFAULT_CATALOG = "spark.sql.defaultCatalog";
  static final String SUBSTITUTE = "spark.sql.variable.substitute";

  /** The keys that Spark still takes in place of others. */
  static final Map<String, String> OLDER_NAMES =
      Map.of(
          "spark.sql.legacy.parquet.datetimeRebaseModeInRead",
          "spark.sql.parquet.datetimeRebaseModeInRead");

  private static final String TABLE = readTable();
  private static final Map<String, SparkSetting> PARSED = new ConcurrentHashMap<>();

  private SparkSettings() {}

  /** In the order of their keys. */
  public static List<SparkSetting> all() {
    return TABLE.lines().filter(line -> !line.startsWith("#")).map(SparkSetting::parse).toList();
  }

  static @Nullable SparkSetting find(String key) {
    SparkSetting setting = PARSED.get(key);
    int start = setting == null && key.startsWith("spark.") ? TABLE.indexOf("\n" + key + "\t") : -1;
    if (start >= 0) {
      setting =
          SparkSetting.parse(TABLE.substring(start + 1, TABLE.indexOf('\n', start + 1)).strip());
      PARSED.put(key, setting);
    }
    return setting;
  }

  /** The settings that may decide a query's rows, spelt alike wherever they are the same. */
  static String meaning(Semantics semantics) {
    Map<String, String> others = new TreeMap<>(semantics.others());
    others.keySet().removeAll(List.of(JAVA_TIME, DEFAULT_FORMAT, OVERWRITE_MODE));
    others
        .entrySet()
        .removeIf(
            entry -> {
              SparkSetting known = find(entry.getKey());
              return known != null
                  && (known.role() != SparkSetting.Role.USED
                      || entry.getValue().equals(known.fallback()));
            });
    return List.of(
            semantics.ansi(), semantics.zone().normalized(), semantics.caseSensitive(), others)
        .toString();
  }

  /** Whether a key looks like one that changes Spark's answers, and yet is none of Spark's. */
  static boolean isMisspelt(String key) {
    return (key.startsWith("spark.sql.legacy.")
            || key.startsWith("spark.sql.ansi.")
            || key.startsWith("spark.sql.files.ignore"))
        && find(key) == null;
  }

  private static String readTable() {
    try (InputStream in =
        requireNonNull(SparkSettings.class.getResourceAsStream("spark-settings.tsv"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
