package dev.glint.delta.log;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.read.ParquetSource;
import dev.glint.formats.parquet.read.ReadOptions;
import dev.glint.formats.parquet.write.WriteOptions;
import dev.glint.session.run.Schemas;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import dev.glint.types.Semantics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads checkpoints of every kind, and writes classic ones, which every table may have. */
final class Checkpoints {
  private static final int BATCH_ROWS = 1024;
  private static final DataType TEXTS = new ArrayType(StringType, true);
  private static final DataType PAIRS = new MapType(StringType, StringType, true);
  private static final DataType VECTOR =
      struct(
          "storageType",
          StringType,
          "pathOrInlineDv",
          StringType,
          "offset",
          IntegerType,
          "sizeInBytes",
          IntegerType,
          "cardinality",
          LongType);
  private static final StructType ACTIONS =
      struct(
          "txn", struct("appId", StringType, "version", LongType, "lastUpdated", LongType),
          "add",
              struct(
                  "path",
                  StringType,
                  "partitionValues",
                  PAIRS,
                  "size",
                  LongType,
                  "modificationTime",
                  LongType,
                  "dataChange",
                  BooleanType,
                  "stats",
                  StringType,
                  "tags",
                  PAIRS,
                  "deletionVector",
                  VECTOR,
                  "clusteringProvider",
                  StringType),
          "remove",
              struct(
                  "path",
                  StringType,
                  "deletionTimestamp",
                  LongType,
                  "dataChange",
                  BooleanType,
                  "extendedFileMetadata",
                  BooleanType,
                  "partitionValues",
                  PAIRS,
                  "size",
                  LongType,
                  "deletionVector",
                  VECTOR),
          "metaData",
              struct(
                  "id",
                  StringType,
                  "name",
                  StringType,
                  "description",
                  StringType,
                  "format",
                  struct("provider", StringType, "options", PAIRS),
                  "schemaString",
                  StringType,
                  "partitionColumns",
                  TEXTS,
                  "configuration",
                  PAIRS,
                  "createdTime",
                  LongType),
          "protocol",
              struct(
                  "minReaderVersion",
                  IntegerType,
                  "minWriterVersion",
                  IntegerType,
                  "readerFeatures",
                  TEXTS,
                  "writerFeatures",
                  TEXTS),
          "domainMetadata",
              struct("domain", StringType, "configuration", StringType, "removed", BooleanType));

  private Checkpoints() {}

  /** The actions in a checkpoint's parts, and in the sidecar files that they name. */
  static List<LogObject> read(String logFolder, List<FileStatus> parts) {
    List<LogObject> actions = new ArrayList<>();
    DataFile.readAll(parts.stream().map(DataFile::of).toList(), Checkpoints::read)
        .forEach(actions::addAll);
    List<DataFile> sidecars = new ArrayList<>();
    for (LoggedFile sidecar : Snapshot.filesOf(actions, "sidecar")) {
      sidecars.add(
          DataFile.logged(
              sidecar.path(Locations.child(logFolder, "_sidecars")),
              sidecar.body().number("sizeInBytes", 0),
              0));
    }
    DataFile.readAll(sidecars, Checkpoints::read).forEach(actions::addAll);
    return actions;
  }

  /** Writes the checkpoint of a snapshot, and then drops the versions that have expired. */
  static void write(DeltaLog log, Snapshot snapshot) throws IOException {
    List<LogObject> actions =
        new ArrayList<>(
            List.of(
                LogObject.of("protocol", snapshot.protocol()),
                LogObject.of("metaData", snapshot.metadata())));
    snapshot.transactions().values().forEach(body -> actions.add(LogObject.of("txn", body)));
    snapshot.domains().values().forEach(body -> actions.add(LogObject.of("domainMetadata", body)));
    snapshot
        .files()
        .values()
        .forEach(file -> actions.add(LogObject.of("add", file.body().with("dataChange", false))));
    long expired = System.currentTimeMillis() - snapshot.properties().fileRetention();
    for (LoggedFile file : snapshot.tombstones().values()) {
      if (file.body().number("deletionTimestamp", 0) > expired) {
        actions.add(LogObject.of("remove", file.body().with("dataChange", false)));
      }
    }
    FileSystem files = FileSystems.of(log.root());
    if (files.createIfAbsent(
        Locations.child(log.folder(), LogListing.name(snapshot.version(), ".checkpoint.parquet")),
        encode(actions))) {
      String draft =
          Locations.child(log.folder(), "._last_checkpoint." + UUID.randomUUID() + ".tmp");
      try (OutputStream out = files.create(draft)) {
        out.write(
            LogJson.print(LogObject.of("version", snapshot.version(), "size", actions.size()))
                .getBytes(UTF_8));
      }
      // Hadoop's local file system would check the new contents against its checksum of the old.
      files.delete(Locations.child(log.folder(), "._last_checkpoint.crc"));
      files.move(draft, Locations.child(log.folder(), "_last_checkpoint"));
      dropExpired(log, snapshot);
    }
  }

  /** Keeps the last checkpoint before the log's retention began, and all that follows it. */
  private static void dropExpired(DeltaLog log, Snapshot snapshot) throws IOException {
    List<String> features = snapshot.protocol().texts("writerFeatures");
    if (snapshot.properties().isOff("delta.enableExpiredLogCleanup")
        || features.contains("checkpointProtection")
        || features.contains("v2Checkpoint")) {
      return;
    }
    long expired =
        System.currentTimeMillis()
            - Math.max(snapshot.properties().logRetention(), TimeUnit.DAYS.toMillis(1));
    LogListing listing = log.list();
    long firstKept =
        listing.commits().entrySet().stream()
            .filter(commit -> commit.getValue().modified() / 1_000_000 > expired)
            .mapToLong(Map.Entry::getKey)
            .findFirst()
            .orElse(0);
    Long anchor = listing.checkpoints().floorKey(firstKept - 1);
    if (anchor != null) {
      for (String path :
          listing.all().stream()
              .filter(file -> LogListing.version(file.name()) < anchor)
              .map(FileStatus::path)
              .sorted()
              .toList()) {
        FileSystems.of(path).delete(path);
      }
    }
  }

  private static List<LogObject> read(DataFile file) {
    if (file.path().endsWith(".json")) {
      return DeltaLog.readJson(file.path());
    }
    StructType schema = ACTIONS.add("sidecar", struct("path", StringType, "sizeInBytes", LongType));
    Source rows =
        new ParquetSource(
            file.path(), List.of(file), schema, ReadOptions.of(Options.NONE, Semantics.DEFAULT));
    try {
      return actions(
          rows.split(
              ScanRequest.of(IntStream.range(0, schema.size()).boxed().toList(), BATCH_ROWS, 1)),
          schema);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file.path(), e);
    }
  }

  private static <S extends Split> List<LogObject> actions(Splits<S> splits, StructType schema)
      throws IOException {
    List<LogObject> actions = new ArrayList<>();
    try (Arena arena = Arena.unlimited();
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int size = reader.advance(); size > 0; size = reader.advance()) {
          for (int column = 0; column < schema.size(); column++) {
            addActions(reader.read(column, null, size), schema.apply(column), actions);
          }
        }
      }
    }
    return actions;
  }

  private static void addActions(Vector bodies, StructField kind, List<LogObject> actions) {
    for (int row = 0; row < bodies.size(); row++) {
      if (!bodies.isNull(row)) {
        actions.add(LogObject.of(kind.name(), toJson(bodies.get(row), kind.dataType())));
      }
    }
  }

  private static byte[] encode(List<LogObject> actions) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Arena arena = Arena.unlimited()) {
      BatchWriter writer =
          WriteOptions.of(ACTIONS, Options.NONE, Semantics.DEFAULT).create(out, arena);
      BatchBuilder batch = new BatchBuilder(Schemas.types(ACTIONS), arena);
      for (int from = 0; from < actions.size(); from += BATCH_ROWS) {
        batch.reset();
        for (LogObject action :
            actions.subList(from, Math.min(actions.size(), from + BATCH_ROWS))) {
          batch.appendRow((List<?>) requireNonNull(toBoxed(action.members(), ACTIONS)));
        }
        writer.write(batch);
      }
      writer.finish();
    }
    return out.toByteArray();
  }

  private static @Nullable Object toJson(@Nullable Object boxed, DataType type) {
    Map<@Nullable Object, @Nullable Object> members = new LinkedHashMap<>();
    if (boxed instanceof MapValue pairs) {
      for (int i = 0; i < pairs.size(); i++) {
        members.put(pairs.keys().get(i), pairs.values().get(i));
      }
    } else if (boxed instanceof List<?> values && type instanceof StructType struct) {
      for (int i = 0; i < struct.size(); i++) {
        if (values.get(i) != null) {
          members.put(struct.apply(i).name(), toJson(values.get(i), struct.apply(i).dataType()));
        }
      }
    } else {
      return boxed;
    }
    return members;
  }

  private static @Nullable Object toBoxed(@Nullable Object json, DataType type) {
    if (json instanceof Map<?, ?> members) {
      return type instanceof StructType struct
          ? struct.toList().stream()
              .<@Nullable Object>map(field -> toBoxed(members.get(field.name()), field.dataType()))
              .toList()
          : new MapValue(new ArrayList<>(members.keySet()), new ArrayList<>(members.values()));
    } else if (json instanceof Number number) {
      return type.equals(IntegerType) ? (Object) number.intValue() : (Object) number.longValue();
    }
    return json;
  }

  private static StructType struct(Object... namesAndTypes) {
    StructType struct = new StructType();
    for (int i = 0; i < namesAndTypes.length; i += 2) {
      struct = struct.add((String) namesAndTypes[i], (DataType) namesAndTypes[i + 1]);
    }
    return struct;
  }
}
