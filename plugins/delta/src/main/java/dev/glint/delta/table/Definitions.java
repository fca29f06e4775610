package dev.glint.delta.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogJson;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.ProtocolRules;
import dev.glint.delta.log.ProtocolRules.Definition;
import dev.glint.delta.log.Snapshot;
import dev.glint.error.DeltaErrors;
import dev.glint.error.SqlError;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.LongType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table's metadata into its description, and a description or changes into metadata. */
final class Definitions {
  static final String CLUSTERING_DOMAIN = "delta.clustering";
  private static final String INVARIANT = "delta.invariants";
  private static final String FORBIDDEN_IN_NAMES = " ,;{}()\n\t=";

  private final Snapshot base;
  private final Map<String, String> properties;
  private final List<String> features = new ArrayList<>();
  private final List<String> partitionedBy;
  private StructType schema;
  private @Nullable String comment;

  private Definitions(
      Snapshot base,
      StructType schema,
      List<String> partitionedBy,
      Map<String, String> properties) {
    this.base = base;
    this.schema = schema;
    this.partitionedBy = new ArrayList<>(partitionedBy);
    this.properties = new LinkedHashMap<>(properties);
  }

  static TableDescription describe(
      ObjectName name, Snapshot snapshot, LogObject metadata, DeltaSchema schema) {
    Map<String, String> shown = new TreeMap<>();
    List<Constraint> checks = new ArrayList<>();
    DeltaProperties.of(metadata)
        .all()
        .forEach(
            (key, value) -> {
              if (key.startsWith(DeltaProperties.CONSTRAINT_PREFIX)) {
                checks.add(
                    Constraint.check(
                        key.substring(DeltaProperties.CONSTRAINT_PREFIX.length()), value));
              } else if (!DeltaProperties.isInternal(key)) {
                shown.put(key, value);
              }
            });
    DeltaSchema.mapFields(
        schema.logged(),
        field -> {
          if (field.metadata().contains(INVARIANT)) {
            String sql =
                LogJson.parse(requireNonNull(field.metadata().getString(INVARIANT)))
                    .object("expression")
                    .text("expression");
            checks.add(Constraint.check("invariant_" + field.name(), sql));
          }
          return field;
        });
    return new TableDescription(
        name,
        schema.shown(),
        notes(schema, DeltaSchema.DEFAULT),
        "delta",
        Map.of(),
        schema.keys().stream().map(key -> schema.shown().apply(key).name()).toList(),
        snapshot.root(),
        metadata.textOrNull("description"),
        shown,
        null,
        new TableRules(checks, notes(schema, DeltaSchema.GENERATION), Map.of()),
        clustering(snapshot, schema));
  }

  /** For a new table, or one that takes the place of {@code base}. */
  static Definition create(Snapshot base, TableDescription table) {
    List<StructField> fields = new ArrayList<>();
    for (StructField field : table.schema()) {
      StructField logged =
          DeltaSchema.noted(
              DeltaSchema.toLogged(field), DeltaSchema.DEFAULT, table.defaults().get(field.name()));
      fields.add(
          DeltaSchema.noted(
              logged, DeltaSchema.GENERATION, table.rules().generated().get(field.name())));
    }
    // Earlier versions stay readable, so their ids and their times stay in force.
    Map<String, String> kept = new LinkedHashMap<>(base.properties().all());
    kept.keySet()
        .retainAll(
            List.of(
                DeltaProperties.MAX_COLUMN_ID,
                DeltaProperties.MAPPING_MODE,
                DeltaProperties.COMMIT_TIMES,
                DeltaProperties.COMMIT_TIMES_VERSION,
                DeltaProperties.COMMIT_TIMES_START));
    Definitions draft = new Definitions(base, Schemas.of(fields), table.partitionedBy(), kept);
    draft.comment = table.comment();
    table
        .options()
        .forEach(
            (key, value) -> {
              if (DeltaOptions.isProperty(key)) {
                draft.setProperty(key, value);
              }
            });
    table.properties().forEach(draft::setProperty);
    table.rules().constraints().forEach(draft::addConstraint);
    draft.cluster(table.clustering());
    return draft.finish(
        LogObject.of(
            "id",
            requireNonNullElse(base.metadata().get("id"), UUID.randomUUID().toString()),
            "format",
            LogObject.of("provider", "parquet", "options", LogObject.EMPTY),
            "createdTime",
            System.currentTimeMillis()),
        false);
  }

  static Definition alter(
      Snapshot base, LogObject metadata, DeltaSchema schema, List<TableChange> changes) {
    Definitions draft =
        new Definitions(
            base,
            schema.logged(),
            metadata.texts("partitionColumns"),
            DeltaProperties.of(metadata).all());
    draft.comment = metadata.textOrNull("description");
    changes.forEach(draft::apply);
    return draft.finish(metadata, true);
  }

  /** The {@code domainMetadata} that records a table's clustering columns, or that it has none. */
  static LogObject clusteringDomain(@Nullable Clustering clustering, DeltaSchema schema) {
    List<List<String>> columns = new ArrayList<>();
    for (String column : clustering == null ? List.<String>of() : clustering.columns()) {
      columns.add(List.of(schema.stored().apply(schema.shown().fieldIndex(column)).name()));
    }
    return LogObject.of(
        "domain",
        CLUSTERING_DOMAIN,
        "configuration",
        LogJson.print(LogObject.of("clusteringColumns", columns)),
        "removed",
        false);
  }

  /** Whether every reader of a widened table converts one type to the other. */
  static boolean isWidening(DataType from, DataType to) {
    if (to instanceof DecimalType decimal && !(from instanceof DecimalType)) {
      return decimal.precision() - decimal.scale() >= (from instanceof LongType ? 20 : 10);
    }
    return Kind.of(from) != Kind.STRING;
  }

  private static Map<String, String> notes(DeltaSchema schema, String key) {
    Map<String, String> notes = new HashMap<>();
    for (StructField field : schema.logged()) {
      if (field.metadata().contains(key)) {
        notes.put(field.name(), requireNonNull(field.metadata().getString(key)));
      }
    }
    return notes;
  }

  /** Fields inside a column are left out, since no answer depends on the order. */
  private static @Nullable Clustering clustering(Snapshot snapshot, DeltaSchema schema) {
    LogObject domain = snapshot.domains().get(CLUSTERING_DOMAIN);
    List<String> columns = new ArrayList<>();
    if (domain != null
        && LogJson.parse(domain.text("configuration")).get("clusteringColumns")
            instanceof List<?> paths) {
      for (int i = 0; i < schema.stored().size(); i++) {
        if (paths.contains(List.of(schema.stored().apply(i).name()))) {
          columns.add(schema.shown().apply(i).name());
        }
      }
      columns.sort(
          Comparator.comparingInt(
              name ->
                  paths.indexOf(
                      List.of(schema.stored().apply(schema.shown().fieldIndex(name)).name()))));
    }
    return columns.isEmpty() ? null : new Clustering(columns, 0, List.of());
  }

  private void apply(TableChange change) {
    if (change instanceof TableChange.AddColumn add) {
      if (add.defaultSql() != null) {
        throw refused("a new column with a DEFAULT; add the column, and then set its default");
      }
      if (!add.field().nullable()) {
        throw refused("a new column that is NOT NULL");
      }
      schema =
          AlteredSchema.of(
              schema,
              new TableChange.AddColumn(
                  add.parent(), DeltaSchema.toLogged(add.field()), add.position(), null, null));
    } else if (change instanceof TableChange.OfColumn column) {
      changeColumn(column);
    } else if (change instanceof TableChange.SetComment set) {
      comment = set.comment();
    } else if (change instanceof TableChange.SetProperty set) {
      setProperty(set.key(), set.value());
    } else if (change instanceof TableChange.AddConstraint add) {
      addConstraint(add.constraint());
    } else if (change instanceof TableChange.DropConstraint drop) {
      if (properties.remove(DeltaProperties.CONSTRAINT_PREFIX + drop.name()) == null) {
        throw refused("dropping the invariant of a column");
      }
    } else if (change instanceof TableChange.SetClustering set) {
      cluster(set.clustering());
    } else {
      throw refused("another location, or options");
    }
  }

  private void changeColumn(TableChange.OfColumn change) {
    List<String> path = change.path();
    if (change instanceof TableChange.SetType set) {
      retype(path, set.type());
      return;
    } else if (change instanceof TableChange.SetDefault set) {
      schema =
          (StructType)
              edit(schema, path, field -> DeltaSchema.noted(field, DeltaSchema.DEFAULT, set.sql()));
    } else if ((change instanceof TableChange.RenameColumn
            || change instanceof TableChange.DropColumn)
        && !base.properties().mapsColumns()) {
      throw refused(
          "renaming or dropping a column, until "
              + DeltaProperties.MAPPING_MODE
              + " is set to 'name'");
    } else if (change instanceof TableChange.RenameColumn rename && path.size() == 1) {
      partitionedBy.replaceAll(name -> name.equalsIgnoreCase(path.get(0)) ? rename.name() : name);
    }
    schema = AlteredSchema.of(schema, change);
  }

  /** The change is noted on the nearest field of a struct, with the way from there. */
  private void retype(List<String> path, DataType to) {
    DataType from = schema;
    int owner = 0;
    for (int i = 0; i < path.size(); i++) {
      owner = from instanceof StructType ? i : owner;
      from = Schemas.of(AlteredSchema.parts(from)).apply(path.get(i)).dataType();
    }
    if (StringTypes.isCollated(to)) {
      throw DeltaErrors.unsupportedFeatures(base.root(), false, List.of("collations"));
    } else if (Kind.of(from) == Kind.STRING && path.size() == 1) {
      schema =
          (StructType)
              edit(
                  schema,
                  path,
                  field ->
                      DeltaSchema.noted(
                          field,
                          DeltaSchema.DECLARED_TYPE,
                          to instanceof VarcharType ? to.catalogString() : null));
      return;
    } else if (!isWidening(from, to)) {
      throw refused("changing " + from.sql() + " to " + to.sql());
    } else if (!base.properties().isOn(DeltaProperties.TYPE_WIDENING)) {
      throw refused("a wider type, until " + DeltaProperties.TYPE_WIDENING + " is set to 'true'");
    }
    MetadataBuilder note =
        new MetadataBuilder()
            .putString("fromType", from.json().replace("\"", ""))
            .putString("toType", to.json().replace("\"", ""));
    if (owner < path.size() - 1) {
      note.putString("fieldPath", String.join(".", path.subList(owner + 1, path.size())));
    }
    schema =
        (StructType)
            edit(
                AlteredSchema.of(schema, new TableChange.SetType(path, to)),
                path.subList(0, owner + 1),
                field -> {
                  Metadata old = field.metadata();
                  Stream<Metadata> earlier =
                      old.contains(DeltaSchema.TYPE_CHANGES)
                          ? Stream.of(old.getMetadataArray(DeltaSchema.TYPE_CHANGES))
                          : Stream.empty();
                  Metadata[] all =
                      Stream.concat(earlier, Stream.of(note.build())).toArray(Metadata[]::new);
                  return field.copy(
                      field.name(),
                      field.dataType(),
                      field.nullable(),
                      new MetadataBuilder()
                          .withMetadata(old)
                          .putMetadataArray(DeltaSchema.TYPE_CHANGES, all)
                          .build());
                });
  }

  private static DataType edit(
      DataType type, List<String> path, UnaryOperator<StructField> change) {
    List<StructField> parts = new ArrayList<>(AlteredSchema.parts(type));
    parts.replaceAll(
        part ->
            !part.name().equals(path.get(0))
                ? part
                : path.size() == 1
                    ? change.apply(part)
                    : part.copy(
                        part.name(),
                        edit(part.dataType(), path.subList(1, path.size()), change),
                        part.nullable(),
                        part.metadata()));
    return AlteredSchema.withParts(type, parts);
  }

  private void setProperty(String key, @Nullable String value) {
    if (value != null) {
      properties.put(ProtocolRules.checkedKey(base.root(), key, value), value);
    } else if (DeltaProperties.isInternal(key)) {
      throw refused("unsetting " + key + ", which it keeps by itself");
    } else {
      properties
          .keySet()
          .removeIf(
              own -> DeltaOptions.isProperty(key) ? own.equalsIgnoreCase(key) : own.equals(key));
    }
  }

  private void addConstraint(Constraint constraint) {
    if (constraint.condition() == null) {
      throw refused("keys; it records only CHECK constraints");
    }
    properties.put(
        DeltaProperties.CONSTRAINT_PREFIX + constraint.name().toLowerCase(Locale.ROOT),
        constraint.condition());
  }

  private void cluster(@Nullable Clustering clustering) {
    if (clustering != null && clustering.buckets() > 0) {
      throw refused("buckets");
    }
    if (clustering != null) {
      features.addAll(List.of("clustering", "domainMetadata"));
    }
  }

  private Definition finish(LogObject metadata, boolean keepsFiles) {
    DeltaProperties configured = new DeltaProperties(properties);
    if (!configured.isOn(DeltaProperties.COMMIT_TIMES)) {
      properties
          .keySet()
          .removeAll(
              List.of(DeltaProperties.COMMIT_TIMES_VERSION, DeltaProperties.COMMIT_TIMES_START));
    }
    Schemas.checkDistinctNames(schema, false);
    for (StructField field : schema) {
      checkStorable(field, configured.mapsColumns());
      if (field.metadata().contains(DeltaSchema.DEFAULT)) {
        features.add("allowColumnDefaults");
      }
      if (configured.isOn(DeltaProperties.CHANGE_FEED)
          && Schemas.indexOf(ChangeFeed.COLUMNS, field.name(), false) >= 0) {
        throw refused("the column `" + field.name() + "` beside a change feed");
      }
    }
    return ProtocolRules.complete(
        base,
        metadata.with(
            "description",
            comment,
            "schemaString",
            schema.json(),
            "partitionColumns",
            partitionedBy,
            "configuration",
            properties),
        features,
        keepsFiles);
  }

  private void checkStorable(StructField field, boolean mapped) {
    if (!mapped && field.name().chars().anyMatch(c -> FORBIDDEN_IN_NAMES.indexOf(c) >= 0)) {
      throw refused(
          "the name `"
              + field.name()
              + "`, until "
              + DeltaProperties.MAPPING_MODE
              + " is set to 'name'");
    } else if (List.of(
            Kind.NULL,
            Kind.TIME,
            Kind.YEAR_MONTH_INTERVAL,
            Kind.DAY_TIME_INTERVAL,
            Kind.CALENDAR_INTERVAL)
        .contains(Kind.of(field.dataType()))) {
      throw refused("the type " + field.dataType().sql() + " of `" + field.name() + "`");
    }
    AlteredSchema.parts(field.dataType()).forEach(part -> checkStorable(part, mapped));
  }

  private SqlError refused(String what) {
    return DeltaErrors.notPossible(base.root(), what);
  }
}
