package dev.glint.delta.log;

import dev.glint.error.DeltaErrors;
import dev.glint.error.SqlError;
import dev.glint.spi.FileStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * When each version was committed, in milliseconds: by the commit itself where the table records
 * that, and otherwise by its file, though always after the version before.
 */
public final class CommitTimes {
  private final DeltaLog log;
  private final long earliest;
  private final long latest;
  private final long firstRecorded;
  private final NavigableMap<Long, Long> ofFiles = new TreeMap<>();

  /** {@code newest} is the table's latest snapshot. */
  public CommitTimes(Snapshot newest) {
    this.log = new DeltaLog(newest.root());
    LogListing listing = log.list();
    DeltaProperties properties = newest.properties();
    this.firstRecorded =
        properties.isOn(DeltaProperties.COMMIT_TIMES)
            ? properties.number(DeltaProperties.COMMIT_TIMES_VERSION, 0)
            : Long.MAX_VALUE;
    long previous = Long.MIN_VALUE;
    for (Map.Entry<Long, FileStatus> commit :
        listing.commits().headMap(newest.version(), true).entrySet()) {
      previous = Math.max(previous + 1, commit.getValue().modified() / 1_000_000);
      ofFiles.put(commit.getKey(), previous);
    }
    this.latest = newest.version();
    this.earliest = Math.max(listing.earliest(), oldestCommit());
  }

  /** The oldest version whose commit is still in the log. */
  public long oldestCommit() {
    return ofFiles.isEmpty() ? latest + 1 : ofFiles.firstKey();
  }

  public long of(long version) {
    return of(version, version >= firstRecorded ? log.read(version) : List.of());
  }

  /** The same, for a commit that has been read. */
  public long of(long version, List<LogObject> actions) {
    Long ofFile = ofFiles.get(version);
    if (ofFile == null) {
      throw DeltaErrors.versionNotFound(log.root(), version, earliest, latest);
    }
    return version >= firstRecorded
        ? Snapshot.first(actions, "commitInfo").number("inCommitTimestamp", ofFile)
        : ofFile;
  }

  /** The version that was the newest at a time; {@code allowsLater} if that may follow the last. */
  public long versionAt(long time, boolean allowsLater) {
    long next = firstAfter(time);
    if (next == earliest) {
      throw DeltaErrors.beforeFirstVersion(
          log.root(), Instant.ofEpochMilli(time), Instant.ofEpochMilli(of(earliest)));
    } else if (!allowsLater && next > latest && of(latest) < time) {
      throw afterLast(time);
    }
    return next - 1;
  }

  /** The first version that was committed at or after a time. */
  public long versionSince(long time) {
    long version = firstAfter(time - 1);
    if (version > latest) {
      throw afterLast(time);
    }
    return version;
  }

  private SqlError afterLast(long time) {
    return DeltaErrors.afterLastVersion(
        log.root(), Instant.ofEpochMilli(time), Instant.ofEpochMilli(of(latest)));
  }

  private long firstAfter(long time) {
    // The files of a copied table are younger than the times that its later commits record.
    long low =
        firstRecorded > earliest && firstRecorded <= latest && of(firstRecorded) <= time
            ? firstRecorded
            : earliest;
    long high = low < firstRecorded ? Math.min(firstRecorded, latest + 1) : latest + 1;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (of(middle) > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
