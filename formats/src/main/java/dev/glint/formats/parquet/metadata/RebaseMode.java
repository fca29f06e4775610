package dev.glint.formats.parquet.metadata;

import dev.glint.execution.text.Options;
import java.util.List;

/** The calendar in which a file counts the days and instants that are old enough to differ. */
public enum RebaseMode {
  /** The Gregorian calendar throughout. */
  CORRECTED,
  /** That of Spark 2 and Hive. */
  LEGACY,
  /** None: such values are refused. */
  EXCEPTION;

  /** The keys with which a footer tells its calendars. Spark heeds them only beside a version. */
  public static final String VERSION_KEY = "org.apache.spark.version";

  public static final String LEGACY_DATES_KEY = "org.apache.spark.legacyDateTime";
  public static final String LEGACY_INT96_KEY = "org.apache.spark.legacyINT96";
  public static final String ZONE_KEY = "org.apache.spark.timeZone";

  public static RebaseMode of(Options options, String key, String otherwise) {
    return valueOf(options.choice(key, otherwise, List.of("CORRECTED", "LEGACY", "EXCEPTION")));
  }
}
