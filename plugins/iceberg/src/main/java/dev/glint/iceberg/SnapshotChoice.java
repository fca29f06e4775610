package dev.glint.iceberg;

import dev.glint.error.IcebergErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.syntax.AsOf;
import dev.glint.types.DateTimeText;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.iceberg.MetadataTableType;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Snapshot;
import org.apache.iceberg.SnapshotRef;
import org.apache.iceberg.util.SnapshotUtil;
import org.jspecify.annotations.Nullable;

/**
 * What the options of an address choose of a table.
 *
 * @param snapshot null if nothing has been written
 * @param branch the one that writes go to; null if the snapshot is fixed
 * @param after for an incremental read, the snapshot whose rows are left out
 * @param part the metadata table, if one is asked for
 * @param options that make the same choice later
 */
record SnapshotChoice(
    @Nullable Snapshot snapshot,
    Schema schema,
    @Nullable String branch,
    @Nullable Long after,
    @Nullable MetadataTableType part,
    Map<String, String> options) {
  private static final String ID = "snapshot-id";
  private static final String MILLIS = "as-of-timestamp";
  private static final String BRANCH = "branch";
  private static final String TAG = "tag";
  private static final String START = "start-snapshot-id";
  private static final String END = "end-snapshot-id";
  private static final String PART = "metadata-table";

  private static final Map<String, String> SUFFIXES =
      Map.of("branch_", BRANCH, "tag_", TAG, "snapshot_id_", ID, "at_timestamp_", MILLIS);

  /** Those of the second line tune Spark's scans and writes, and change no result. */
  private static final List<String> OPTIONS =
      Stream.of(
              List.of(AsOf.VERSION, AsOf.TIMESTAMP, ID, MILLIS, BRANCH, TAG, START, END, PART),
              List.of(
                  "split-size",
                  "lookback",
                  "file-open-cost",
                  "vectorization-enabled",
                  "batch-size",
                  "fanout-enabled",
                  "check-ordering",
                  "check-nullability",
                  "compression-level"),
              IcebergSink.OPTIONS)
          .flatMap(List::stream)
          .toList();

  /**
   * The options, and the one for a name that follows a table's, such as {@code snapshots} or {@code
   * branch_audit}; null if the name is none of those.
   */
  static @Nullable Map<String, String> withSuffix(Map<String, String> options, String suffix) {
    if (MetadataTableType.from(suffix) != null) {
      return with(options, PART, suffix);
    }
    for (Map.Entry<String, String> known : SUFFIXES.entrySet()) {
      if (suffix.startsWith(known.getKey())) {
        return with(options, known.getValue(), suffix.substring(known.getKey().length()));
      }
    }
    return null;
  }

  private static Map<String, String> with(Map<String, String> options, String key, String value) {
    if (!new Options(options).text(key, value).equals(value)) {
      throw TableFormatErrors.invalidTimeTravel("is stated twice");
    }
    return new Options(options).with(key, value).asMap();
  }

  static void checkOptions(Map<String, String> options) {
    Map<String, String> named = new HashMap<>(options);
    named.keySet().removeIf(key -> key.startsWith(IcebergSink.SUMMARY_PREFIX));
    OptionNames.checkForTable(IcebergFormat.NAME, new Options(named), OPTIONS);
  }

  static SnapshotChoice of(
      org.apache.iceberg.Table table, Map<String, String> given, Semantics semantics) {
    checkOptions(given);
    Options options = new Options(given);
    Set<Snapshot> chosen = new HashSet<>();
    Map<String, String> lasting = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    lasting.putAll(given);
    boolean fixed = false;
    String branch = SnapshotRef.MAIN_BRANCH;
    for (String key : List.of(AsOf.VERSION, AsOf.TIMESTAMP, ID, MILLIS, BRANCH, TAG, END)) {
      String value = options.get(key);
      if (value == null || (key.equals(BRANCH) && value.equals(SnapshotRef.MAIN_BRANCH))) {
        continue;
      }
      Snapshot snapshot = find(table, key, value, semantics);
      chosen.add(snapshot);
      SnapshotRef ref =
          key.equals(AsOf.VERSION) || key.equals(BRANCH) ? table.refs().get(value) : null;
      if (ref != null && ref.isBranch()) {
        branch = value;
      } else {
        fixed = true;
        lasting.remove(key);
        lasting.put(ID, Long.toString(snapshot.snapshotId()));
      }
    }
    if (chosen.size() > 1) {
      throw TableFormatErrors.invalidTimeTravel("is stated twice");
    }

    Snapshot snapshot = chosen.isEmpty() ? table.currentSnapshot() : chosen.iterator().next();
    String start = options.get(START);
    String part = options.get(PART);
    if (start == null && options.get(END) != null) {
      throw TableFormatErrors.invalidTimeTravel("with " + END + " needs " + START);
    }
    return new SnapshotChoice(
        snapshot,
        fixed && start == null
            ? SnapshotUtil.schemaFor(table, snapshot.snapshotId())
            : table.schema(),
        fixed || start != null || part != null ? null : branch,
        start == null ? null : find(table, START, start, semantics).snapshotId(),
        part == null ? null : MetadataTableType.valueOf(part.toUpperCase(Locale.ROOT)),
        lasting);
  }

  private static Snapshot find(
      org.apache.iceberg.Table table, String key, String value, Semantics semantics) {
    Long id;
    if (key.equals(AsOf.TIMESTAMP)) {
      long micros = DateTimeText.parseTimestamp(value, Zone.of(semantics.zone()));
      if (micros == DateTimeText.INVALID) {
        throw TableFormatErrors.invalidTimeTravel("needs a timestamp, not '" + value + "'");
      }
      id = SnapshotUtil.nullableSnapshotIdAsOfTime(table, Math.floorDiv(micros, 1000));
    } else if (key.equals(MILLIS)) {
      id = SnapshotUtil.nullableSnapshotIdAsOfTime(table, Long.parseLong(value));
    } else if (key.equals(BRANCH) || key.equals(TAG) || !value.matches("-?\\d{1,19}")) {
      SnapshotRef ref = table.refs().get(value);
      id = ref == null ? null : Long.valueOf(ref.snapshotId());
    } else {
      id = Long.valueOf(value);
    }
    Snapshot snapshot = id == null ? null : table.snapshot(id);
    if (snapshot == null) {
      throw IcebergErrors.noSnapshot(table.name(), "for " + key + " " + value);
    }
    return snapshot;
  }
}
