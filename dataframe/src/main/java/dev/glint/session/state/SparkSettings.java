package dev.glint.session.state;

import dev.glint.types.Zone;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code spark.} settings that mean something here. Others are accepted and ignored. */
public final class SparkSettings {
  public static final String ANSI = "spark.sql.ansi.enabled";
  public static final String TIME_ZONE = "spark.sql.session.timeZone";
  public static final String CASE_SENSITIVE = "spark.sql.caseSensitive";
  public static final String WAREHOUSE = "spark.sql.warehouse.dir";
  public static final String JAVA_TIME = "spark.sql.datetime.java8API.enabled";
  public static final String DEFAULT_FORMAT = "spark.sql.sources.default";
  public static final String OVERWRITE_MODE = "spark.sql.sources.partitionOverwriteMode";
  public static final String SHUFFLE_PARTITIONS = "spark.sql.shuffle.partitions";
  public static final String PIVOT_VALUES = "spark.sql.pivotMaxValues";
  public static final String VIEW_DEPTH = "spark.sql.view.maxNestedViewDepth";

  /**
   * One setting.
   *
   * @param fallback the value while it is not set, or null for none
   * @param expected what {@code valid} takes, for messages
   */
  public record Known(
      String key,
      @Nullable String fallback,
      String description,
      String expected,
      Predicate<String> valid) {}

  private static final Map<String, Known> KNOWN = new TreeMap<>();

  static {
    flag(ANSI, true, "Whether overflow and bad input are errors, rather than wrapping or NULL.");
    flag(CASE_SENSITIVE, false, "Whether the names of columns must match in letter case.");
    flag(
        JAVA_TIME,
        false,
        "Whether a Row holds LocalDate and Instant, rather than java.sql.Date and Timestamp.");
    flag(
        "spark.sql.ansi.doubleQuotedIdentifiers",
        false,
        "Whether double quotes enclose a name, rather than a string.");
    count(
        SHUFFLE_PARTITIONS,
        200,
        "Accepted for Spark programs. Shuffles are sized from the data and the cores.");
    count(PIVOT_VALUES, 10_000, "The most values that pivot() finds by itself.");
    count(VIEW_DEPTH, 100, "How many views may lie on top of one another.");
    declare(
        new Known(
            TIME_ZONE,
            null,
            "The zone in which timestamps are read and shown; the JVM's by default.",
            "a zone such as UTC, Europe/Oslo or +01:00",
            zone -> Zone.find(zone) != null));
    declare(
        new Known(
            WAREHOUSE,
            null,
            "The folder that keeps tables and views. Without one they live in memory.",
            "a path",
            path -> true));
    declare(
        new Known(
            DEFAULT_FORMAT,
            "parquet",
            "The format of load(), save() and CREATE TABLE when none is named.",
            "a format",
            format -> true));
    declare(
        new Known(
            OVERWRITE_MODE,
            "STATIC",
            "DYNAMIC makes an overwrite replace only the partitions that it has rows for.",
            "STATIC or DYNAMIC",
            mode -> mode.equalsIgnoreCase("static") || mode.equalsIgnoreCase("dynamic")));
  }

  /** The settings under the prefixes of {@link #isUnheeded} that something reads. */
  private static final Set<String> HEEDED =
      Set.of(
          "spark.sql.legacy.allowHashOnMapType",
          "spark.sql.legacy.allowStarWithSingleTableIdentifierInCount",
          "spark.sql.legacy.bangEqualsNot",
          "spark.sql.legacy.exponentLiteralAsDecimal.enabled",
          "spark.sql.legacy.integerGroupingId",
          "spark.sql.legacy.interval.enabled",
          "spark.sql.legacy.negativeIndexInArrayInsert",
          "spark.sql.legacy.parquet.nanosAsLong",
          "spark.sql.legacy.parser.havingWithoutGroupByAsWhere",
          "spark.sql.legacy.sizeOfNull",
          "spark.sql.legacy.timeParserPolicy");

  private SparkSettings() {}

  /** Whether a setting changes Spark's answers, rather than its speed, and means nothing here. */
  static boolean isUnheeded(String key) {
    return (key.startsWith("spark.sql.legacy.")
            || key.startsWith("spark.sql.ansi.")
            || key.startsWith("spark.sql.files.ignore"))
        && !HEEDED.contains(key)
        && find(key) == null;
  }

  /** In the order of their keys. */
  public static Collection<Known> all() {
    return Collections.unmodifiableCollection(KNOWN.values());
  }

  static @Nullable Known find(String key) {
    return KNOWN.get(key);
  }

  private static void flag(String key, boolean fallback, String description) {
    declare(
        new Known(
            key,
            String.valueOf(fallback),
            description,
            "true or false",
            text -> text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")));
  }

  private static void count(String key, int fallback, String description) {
    declare(
        new Known(
            key,
            String.valueOf(fallback),
            description,
            "a whole number above 0",
            text -> text.matches("[1-9]\\d{0,8}")));
  }

  private static void declare(Known setting) {
    KNOWN.put(setting.key(), setting);
  }
}
