package dev.glint.delta.log;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.error.DeltaErrors;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The folder {@code _delta_log} of the table at {@code root}. */
public record DeltaLog(String root) {
  private static final int MAX_KEPT = 64;

  /** A snapshot, and its commit's file, by which a new table at the same path is told from it. */
  private record Kept(Snapshot snapshot, FileStatus commit) {}

  /** The newest snapshot of the tables in use, so that only later commits have to be read. */
  private static final Map<String, SoftReference<Kept>> KEPT =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, SoftReference<Kept>> eldest) {
              return size() > MAX_KEPT;
            }
          });

  public String folder() {
    return Locations.child(root, "_delta_log");
  }

  String commitFile(long version) {
    return Locations.child(folder(), LogListing.name(version, ".json"));
  }

  LogListing list() {
    return LogListing.of(folder(), 0);
  }

  /** Null if there is no table. */
  public @Nullable Snapshot latest() {
    SoftReference<Kept> reference = KEPT.get(root);
    Kept kept = reference == null ? null : reference.get();
    if (kept != null) {
      LogListing newer = LogListing.of(folder(), kept.snapshot.version());
      FileStatus commit = newer.commits().get(kept.snapshot.version());
      if (commit != null && commit.isSameVersion(kept.commit)) {
        return newer.latest() == kept.snapshot.version()
            ? kept.snapshot
            : keep(replay(kept.snapshot, newer, newer.latest()), newer);
      }
    }
    LogListing listing = list();
    return listing.latest() < 0
        ? null
        : keep(replay(Snapshot.empty(root), listing, listing.latest()), listing);
  }

  public Snapshot at(long version) {
    LogListing listing = list();
    if (version < Math.max(0, listing.earliest()) || version > listing.latest()) {
      throw DeltaErrors.versionNotFound(root, version, listing.earliest(), listing.latest());
    }
    return replay(Snapshot.empty(root), listing, version);
  }

  /** The actions of a commit. */
  public List<LogObject> read(long version) {
    return readJson(commitFile(version));
  }

  /** The actions of each commit in a range, both ends included. */
  public List<List<LogObject>> read(long from, long to) {
    return ParallelIo.<Long, List<LogObject>, RuntimeException>map(
        root, LongStream.rangeClosed(from, to).boxed().toList(), this::read);
  }

  static List<LogObject> readJson(String file) {
    try (InputStream in = FileSystems.of(file).read(file)) {
      return LogJson.lines(in.readAllBytes(), file);
    } catch (NoSuchFileException e) {
      throw DeltaErrors.damaged(file, "is missing").causedBy(e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private Snapshot replay(Snapshot known, LogListing listing, long version) {
    Map.Entry<Long, List<FileStatus>> checkpoint = listing.checkpoints().floorEntry(version);
    if (checkpoint != null && checkpoint.getKey() > known.version()) {
      try {
        List<List<LogObject>> all =
            new ArrayList<>(List.of(Checkpoints.read(folder(), checkpoint.getValue())));
        all.addAll(read(checkpoint.getKey() + 1, version));
        return Snapshot.empty(root).after(version, all);
      } catch (SqlError unreadable) {
        // Another writer may be half way through this checkpoint. The commits say the same.
        listing.checkpoints().remove(checkpoint.getKey());
        if (known.version() < 0 && (listing.earliest() < 0 || listing.earliest() > version)) {
          throw unreadable;
        }
        return replay(known, listing, version);
      }
    }
    return known.after(version, read(known.version() + 1, version));
  }

  private Snapshot keep(Snapshot snapshot, LogListing listing) {
    FileStatus commit = listing.commits().get(snapshot.version());
    if (commit != null) {
      KEPT.put(root, new SoftReference<>(new Kept(snapshot, commit)));
    }
    return snapshot;
  }
}
