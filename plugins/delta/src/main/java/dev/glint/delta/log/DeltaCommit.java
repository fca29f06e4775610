package dev.glint.delta.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.task.Cancellation;
import dev.glint.error.DeltaErrors;
import dev.glint.error.OutputErrors;
import dev.glint.formats.table.CommitFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change of a table, made against a snapshot. It takes the first version that is free, unless a
 * commit in between has changed what it relied on. Making that version's file is the commit.
 */
public final class DeltaCommit {
  private static final int CHECKPOINT_INTERVAL = 10;

  private final Snapshot base;
  private final DeltaLog log;
  private final String id = UUID.randomUUID().toString();
  private final List<LogObject> others = new ArrayList<>();
  private final List<LoggedFile> added = new ArrayList<>();
  private final List<LoggedFile> removed = new ArrayList<>();
  private LogObject info;
  private LogObject protocol;
  private LogObject metadata;
  private @Nullable Predicate<LoggedFile> read;
  private boolean mayBeLogged;

  /** The operation and its parameters are for the table's history. */
  public DeltaCommit(Snapshot base, String operation, LogObject parameters) {
    this.base = base;
    this.log = new DeltaLog(base.root());
    this.protocol = base.protocol();
    this.metadata = base.metadata();
    this.info = LogObject.of("operation", operation, "operationParameters", parameters.asTexts());
  }

  public DeltaCommit define(LogObject newProtocol, LogObject newMetadata) {
    protocol = newProtocol;
    metadata = newMetadata;
    return this;
  }

  public DeltaCommit add(List<LoggedFile> files) {
    added.addAll(files);
    return this;
  }

  public DeltaCommit remove(Collection<LoggedFile> files, boolean changesData) {
    files.forEach(file -> removed.add(file.removal(changesData)));
    return this;
  }

  /** Adds an action of another kind, such as {@code cdc}. */
  public DeltaCommit action(String kind, LogObject body) {
    others.add(LogObject.of(kind, body));
    return this;
  }

  /** Says which files would have mattered to it, had they been added or removed earlier. */
  public DeltaCommit reads(Predicate<LoggedFile> files) {
    read = read == null ? files : read.or(files);
    return this;
  }

  public DeltaCommit metrics(LogObject more) {
    Map<String, String> all = info.object("operationMetrics").asTexts();
    all.putAll(more.asTexts());
    info = info.with("operationMetrics", all);
    return this;
  }

  public DeltaCommit note(@Nullable String userMetadata) {
    info = info.with("userMetadata", userMetadata);
    return this;
  }

  /** Whether its files must stay: it has committed, or failed where it cannot know. */
  public boolean mayBeLogged() {
    return mayBeLogged;
  }

  /** Commits, unless there is nothing to change. */
  public void commit() {
    boolean redefines = !metadata.equals(base.metadata()) || !protocol.equals(base.protocol());
    if (!redefines && added.isEmpty() && removed.isEmpty() && others.isEmpty()) {
      return;
    }
    DeltaFeatures.checkWritable(base.root(), protocol, metadata);
    if (base.properties().isOn(DeltaProperties.APPEND_ONLY)
        && removed.stream().anyMatch(LoggedFile::changesData)) {
      throw DeltaErrors.appendOnly(base.root());
    }
    long version = base.version() + 1;
    long newest = newestVersion();
    List<LogObject> previous =
        base.properties().isOn(DeltaProperties.COMMIT_TIMES) ? log.read(base.version()) : List.of();
    // The file of a version that is taken may have expired, and must not be made again.
    for (; version <= newest; version++) {
      previous = log.read(version);
      checkNoConflict(version, previous);
    }
    while (!tryAs(version, previous)) {
      mayBeLogged = true;
      previous = log.read(version);
      // A store that repeats a request may find the file that its first attempt made.
      if (id.equals(Snapshot.first(previous, "commitInfo").get("txnId"))) {
        break;
      }
      mayBeLogged = false;
      checkNoConflict(version++, previous);
    }
    checkpointIfDue(version);
  }

  /** A table that was dropped meanwhile must not get a lone commit. */
  private long newestVersion() {
    Snapshot now = log.latest();
    long version = now == null ? -1 : now.version();
    if (base.version() >= 0
        && (now == null
            || version < base.version()
            || !Objects.equals(now.metadata().get("id"), base.metadata().get("id")))) {
      throw DeltaErrors.conflict(
          "METADATA_CHANGED", base.root(), Math.max(0, version), "dropped or replaced the table");
    }
    return version;
  }

  private boolean tryAs(long version, List<LogObject> previous) {
    long now =
        Math.max(
            System.currentTimeMillis(),
            Snapshot.first(previous, "commitInfo").number("inCommitTimestamp", 0) + 1);
    boolean timed = DeltaProperties.of(metadata).isOn(DeltaProperties.COMMIT_TIMES);
    LogObject written = metadata;
    if (timed && version > 0 && !base.properties().isOn(DeltaProperties.COMMIT_TIMES)) {
      written =
          metadata.with(
              "configuration",
              metadata
                  .object("configuration")
                  .with(
                      DeltaProperties.COMMIT_TIMES_VERSION,
                      Long.toString(version),
                      DeltaProperties.COMMIT_TIMES_START,
                      Long.toString(now)));
    }
    boolean changesData =
        Stream.concat(added.stream(), removed.stream()).anyMatch(LoggedFile::changesData);
    List<LogObject> actions = new ArrayList<>();
    actions.add(
        LogObject.of(
            "commitInfo",
            info.with(
                "inCommitTimestamp",
                timed ? Long.valueOf(now) : null,
                "timestamp",
                now,
                "readVersion",
                base.version() < 0 ? null : Long.valueOf(base.version()),
                "isolationLevel",
                changesData ? "Serializable" : "SnapshotIsolation",
                "isBlindAppend",
                read == null && removed.isEmpty(),
                "engineInfo",
                "Glint",
                "txnId",
                id)));
    if (!protocol.equals(base.protocol())) {
      actions.add(LogObject.of("protocol", protocol));
    }
    if (!written.equals(base.metadata())) {
      actions.add(LogObject.of("metaData", written));
    }
    removed.forEach(file -> actions.add(LogObject.of("remove", file.body())));
    added.forEach(file -> actions.add(LogObject.of("add", file.body())));
    actions.addAll(others);
    byte[] bytes =
        actions.stream()
            .map(LogJson::print)
            .collect(Collectors.joining("\n", "", "\n"))
            .getBytes(UTF_8);
    Cancellation.checkCaller();
    mayBeLogged = true;
    try {
      String drafts = "." + LogListing.name(version, ".json.");
      mayBeLogged =
          CommitFile.create(
              FileSystems.of(base.root()),
              log.commitFile(version),
              bytes,
              name -> name.startsWith(drafts) && name.endsWith(".tmp"));
      return mayBeLogged;
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(log.commitFile(version), e);
    }
  }

  private void checkNoConflict(long version, List<LogObject> winner) {
    Set<String> gone =
        removed.stream().map(file -> file.path(base.root())).collect(Collectors.toSet());
    for (LogObject action : winner) {
      if (action.has("protocol") || action.has("metaData")) {
        throw DeltaErrors.conflict(
            "METADATA_CHANGED",
            base.root(),
            version,
            version == 0 ? "made the table" : "changed the table's definition");
      } else if (action.has("remove")
          && (gone.contains(new LoggedFile(action.object("remove")).path(base.root()))
              || matters(action.object("remove")))) {
        throw DeltaErrors.conflict(
            "CONCURRENT_DELETE_READ",
            base.root(),
            version,
            "removed a file that this statement read");
      } else if (action.has("add") && matters(action.object("add"))) {
        throw DeltaErrors.conflict(
            "CONCURRENT_APPEND",
            base.root(),
            version,
            "added rows that this statement would have read");
      } else if (repeats(action, "txn", "appId") || repeats(action, "domainMetadata", "domain")) {
        throw DeltaErrors.conflict(
            "CONCURRENT_TRANSACTION", base.root(), version, "wrote for the same application");
      }
    }
  }

  private boolean matters(LogObject body) {
    LoggedFile file = new LoggedFile(body);
    return read != null && file.changesData() && (!body.has("partitionValues") || read.test(file));
  }

  private boolean repeats(LogObject action, String kind, String key) {
    return action.has(kind)
        && others.stream()
            .anyMatch(
                own -> Objects.equals(own.object(kind).get(key), action.object(kind).get(key)));
  }

  /** The commit stands whatever happens here, and a later one tries again. */
  private void checkpointIfDue(long version) {
    try {
      DeltaProperties properties = DeltaProperties.of(metadata);
      // Statistics that the last checkpoint has only as structs would be lost.
      if (version > 0
          && version
                  % Math.max(1, properties.number("delta.checkpointInterval", CHECKPOINT_INTERVAL))
              == 0
          && !properties.isOff("delta.checkpoint.writeStatsAsJson")) {
        Snapshot newest = requireNonNull(log.latest());
        Checkpoints.write(log, newest.version() == version ? newest : log.at(version));
      }
    } catch (IOException | RuntimeException e) {
      System.getLogger("dev.glint.delta")
          .log(System.Logger.Level.WARNING, "The checkpoint of a Delta table was put off.", e);
    }
  }
}
