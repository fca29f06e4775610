package dev.glint.formats.parquet.read;

import dev.glint.execution.text.Options;
import dev.glint.formats.file.RebaseMode;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read Parquet files, from the reader's options and the session's settings.
 *
 * @param byFieldId whether a field that has an id is matched by that, and not by its name
 * @param needsFieldIds whether a file without any id is then an error
 * @param nullsUnmatchedStructs whether a struct is NULL if the file has none of its fields
 * @param unknownAsNull whether a column that is marked as always NULL has the type VOID
 * @param dateCalendar for dates and timestamps in files that do not say which calendar they use
 * @param int96Calendar the same for INT96 timestamps
 * @param int96Zone whose wall clock the INT96 timestamps of writers like Impala show, or null
 */
public record ReadOptions(
    boolean caseSensitive,
    boolean mergeSchema,
    boolean binaryAsString,
    boolean inferWallClock,
    boolean nanosAsLong,
    boolean verifyChecksums,
    boolean byFieldId,
    boolean needsFieldIds,
    boolean nullsUnmatchedStructs,
    boolean unknownAsNull,
    boolean int96AsTimestamp,
    RebaseMode dateCalendar,
    RebaseMode int96Calendar,
    @Nullable ZoneId int96Zone)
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
        options.flag("mergeSchema", semantics.flag(PREFIX + "mergeSchema", false)),
        options.flag("binaryAsString", semantics.flag(PREFIX + "binaryAsString", false)),
        semantics.flag(PREFIX + "inferTimestampNTZ.enabled", true),
        semantics.flag("spark.sql.legacy.parquet.nanosAsLong", false),
        options.flag("verifyChecksums", true),
        semantics.flag(PREFIX + "fieldId.read.enabled", false),
        !semantics.flag(PREFIX + "fieldId.read.ignoreMissing", false),
        semantics.flag("spark.sql.legacy.parquet.returnNullStructIfAllFieldsMissing", false),
        semantics.flag(PREFIX + "reader.respectUnknownTypeAnnotation.enabled", false),
        semantics.flag(PREFIX + "int96AsTimestamp", true),
        calendar("datetimeRebaseMode", options, semantics),
        calendar("int96RebaseMode", options, semantics),
        semantics.flag(PREFIX + "int96TimestampConversion", false) ? semantics.zone() : null);
  }

  private static RebaseMode calendar(String key, Options options, Semantics semantics) {
    return RebaseMode.of(options, key, semantics.setting(PREFIX + key + "InRead", "CORRECTED"));
  }
}
