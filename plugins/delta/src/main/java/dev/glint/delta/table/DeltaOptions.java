package dev.glint.delta.table;

import dev.glint.error.FileErrors;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.formats.csv.CellFormat;
import dev.glint.formats.parquet.write.WriteOptions;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.AsOf;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of reading and writing a Delta table. */
public final class DeltaOptions {
  private static final List<String> NAMES =
      List.of(
          AsOf.VERSION,
          AsOf.TIMESTAMP,
          "readChangeFeed",
          "readChangeData",
          "startingVersion",
          "startingTimestamp",
          "endingVersion",
          "endingTimestamp",
          "mergeSchema",
          "overwriteSchema",
          "replaceWhere",
          "partitionOverwriteMode",
          "userMetadata",
          "txnAppId",
          "txnVersion",
          "maxRecordsPerFile",
          "optimizeWrite",
          "path");

  private DeltaOptions() {}

  /** Fails on an option that is not known. */
  public static Options checked(Map<String, String> given) {
    Options options = new Options(given);
    if (!given.isEmpty()) {
      OptionNames.checkForTable(
          "delta",
          options,
          Stream.of(
                  NAMES,
                  WriteOptions.NAMES,
                  given.keySet().stream().filter(DeltaOptions::isProperty).toList())
              .flatMap(List::stream)
              .toList());
    }
    return options;
  }

  /** Whether an option is a property for the table that a write makes. */
  static boolean isProperty(String key) {
    return key.toLowerCase(Locale.ROOT).startsWith("delta.");
  }

  /** The version that an option gives, or -1. */
  static long version(Options options, String key) {
    return options.number(key, -1, 0, Long.MAX_VALUE);
  }

  /** The milliseconds of the time that an option gives, or null. */
  static @Nullable Long time(Options options, String key, Semantics semantics) {
    String text = options.get(key);
    if (text == null) {
      return null;
    }
    if (!(CellFormat.read(text, DataTypes.TimestampType, semantics) instanceof Long micros)) {
      throw FileErrors.invalidOption(key, text, "a timestamp");
    }
    return Math.floorDiv(micros, Micros.MILLISECOND);
  }
}
