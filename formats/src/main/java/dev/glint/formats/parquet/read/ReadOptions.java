package dev.glint.formats.parquet.read;

import dev.glint.execution.text.Options;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;

/**
 * How to read Parquet files, from the reader's options and the session's settings.
 *
 * @param dateCalendar for dates and timestamps in files that do not say which calendar they use
 * @param int96Calendar the same for INT96 timestamps
 */
public record ReadOptions(
    boolean caseSensitive,
    ZoneId zone,
    boolean mergeSchema,
    boolean binaryAsString,
    boolean inferWallClock,
    boolean nanosAsLong,
    boolean verifyChecksums,
    String dateCalendar,
    String int96Calendar)
    implements Serializable {
  public static final List<String> NAMES =
      List.of(
          "mergeSchema",
          "binaryAsString",
          "verifyChecksums",
          "datetimeRebaseMode",
          "int96RebaseMode");

  private static final String PREFIX = "spark.sql.parquet.";

  public static ReadOptions of(Options options, Semantics semantics) {
    return new ReadOptions(
        semantics.caseSensitive(),
        semantics.zone(),
        options.flag("mergeSchema", semantics.flag(PREFIX + "mergeSchema", false)),
        options.flag("binaryAsString", semantics.flag(PREFIX + "binaryAsString", false)),
        semantics.flag(PREFIX + "inferTimestampNTZ.enabled", true),
        semantics.flag("spark.sql.legacy.parquet.nanosAsLong", false),
        options.flag("verifyChecksums", true),
        calendar("datetimeRebaseMode", options, semantics),
        calendar("int96RebaseMode", options, semantics));
  }

  private static String calendar(String key, Options options, Semantics semantics) {
    String setting = semantics.setting(PREFIX + key + "InRead", Calendars.CORRECTED);
    return options.choice(
        key, setting, List.of(Calendars.CORRECTED, Calendars.LEGACY, Calendars.EXCEPTION));
  }
}
