package dev.glint.delta.log;

import dev.glint.execution.text.Options;
import io.delta.kernel.internal.TableConfig;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The configuration in a table's metadata. */
public record DeltaProperties(Map<String, String> all) {
  public static final String APPEND_ONLY = "delta.appendOnly";
  public static final String CHANGE_FEED = "delta.enableChangeDataFeed";
  public static final String TYPE_WIDENING = "delta.enableTypeWidening";
  public static final String MAPPING_MODE = "delta.columnMapping.mode";
  public static final String MAX_COLUMN_ID = "delta.columnMapping.maxColumnId";
  public static final String COMMIT_TIMES = "delta.enableInCommitTimestamps";
  public static final String COMMIT_TIMES_VERSION = "delta.inCommitTimestampEnablementVersion";
  public static final String COMMIT_TIMES_START = "delta.inCommitTimestampEnablementTimestamp";
  public static final String CONSTRAINT_PREFIX = "delta.constraints.";

  public static DeltaProperties of(LogObject metadata) {
    return new DeltaProperties(metadata.object("configuration").asTexts());
  }

  /** Whether the table keeps a property by itself, so that no statement sets or shows it. */
  public static boolean isInternal(String key) {
    return key.regionMatches(true, 0, CONSTRAINT_PREFIX, 0, CONSTRAINT_PREFIX.length())
        || Stream.of(MAX_COLUMN_ID, COMMIT_TIMES_VERSION, COMMIT_TIMES_START)
            .anyMatch(key::equalsIgnoreCase);
  }

  public boolean isOn(String key) {
    return Boolean.parseBoolean(all.get(key));
  }

  public boolean isOff(String key) {
    return all.getOrDefault(key, "").equalsIgnoreCase("false");
  }

  public long number(String key, long otherwise) {
    return new Options(all).number(key, otherwise, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** {@code none}, {@code name} or {@code id}. */
  public String mappingMode() {
    return all.getOrDefault(MAPPING_MODE, "none").toLowerCase(Locale.ROOT);
  }

  public boolean mapsColumns() {
    return !mappingMode().equals("none");
  }

  /** For how many milliseconds a removed file is kept. */
  public long fileRetention() {
    return TableConfig.TOMBSTONE_RETENTION.fromMetadata(all);
  }

  /** For how many milliseconds an old version stays in the log. */
  long logRetention() {
    return TableConfig.LOG_RETENTION.fromMetadata(all);
  }
}
