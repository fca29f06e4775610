package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.fs.Locations;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSettings;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormat;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.catalog.TableRules;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.Expr;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements that make, rename and drop tables. */
record TableStatements(SessionState session) {
  void create(DdlStatement.CreateTable create) {
    if (isWanted(create)) {
      make(describe(session.qualify(create.name()), create.definition(), null), create.ifExists());
    }
  }

  /** The write of a CREATE TABLE AS; none if the table exists and may. */
  List<InsertStatements.Target> targets(DdlStatement.CreateTable create, Relation rows) {
    if (!isWanted(create)) {
      return List.of();
    }
    Map<String, String> properties =
        new DefinitionChecker(session)
            .inherited(session.qualify(create.name()), create.definition().properties());
    ResolvedQuery query =
        session.analyze(rows, DefaultCollation.apply(properties, session.semantics()));
    TableDescription table =
        describe(session.qualify(create.name()), create.definition(), query.schema().asNullable());
    if (TableFormats.find(table.format()) != null) {
      return List.of(new FormatTableStatements(session).target(table, create.ifExists(), query));
    }
    List<Expr> columns =
        Arrays.stream(table.schema().fieldNames()).<Expr>map(Expr.Name::of).toList();
    Relation ordered =
        InsertStatements.clustered(
            new Relation.Select(new Relation.Resolved(query), columns), table.clustering());
    CatalogObject replaced = session.catalog().find(table.name());
    return List.of(
        new InsertStatements.Target(
            session.analyze(ordered),
            session.catalog().createTableAs(table, create.ifExists(), session.semantics()),
            count -> new OwnedFolders(session).deleteUnless(replaced, table.location())));
  }

  private boolean isWanted(DdlStatement.CreateTable create) {
    ObjectName name = session.qualify(create.name());
    boolean exists =
        (ObjectName.isPath(name.name())
                ? session.find(create.name())
                : session.catalog().find(name))
            != null;
    if (create.mustExist() && !exists) {
      throw CatalogErrors.noSuchTable(name.toString());
    }
    return !exists || create.ifExists() != IfExists.IGNORE;
  }

  void createLike(DdlStatement.CreateTableLike like) {
    NamedRelation source = session.get(like.source());
    TableDefinition given = like.definition();
    TableDescription model = source.stored() instanceof Table table ? table.description() : null;
    List<ColumnDefinition> columns = new ArrayList<>();
    for (StructField field : source.schema()) {
      String defaultSql = model == null ? null : model.defaults().get(field.name());
      columns.add(
          new ColumnDefinition(
              field.name(),
              field.dataType(),
              model == null || field.nullable(),
              defaultSql,
              field.getComment().orElse(null)));
    }
    boolean sameFormat = model != null && given.format() == null;
    TableDefinition definition =
        new TableDefinition(
                columns,
                sameFormat ? requireNonNull(model).format() : given.format(),
                sameFormat && given.options().isEmpty()
                    ? requireNonNull(model).options()
                    : given.options(),
                List.of(),
                given.location(),
                given.comment(),
                given.properties())
            .partitionedBy(model == null ? List.of() : model.partitionFields())
            .clusteredBy(model == null ? null : model.clustering());
    ObjectName name = session.qualify(like.name());
    if (like.ifExists() != IfExists.IGNORE || session.catalog().find(name) == null) {
      make(describe(name, definition, null), like.ifExists());
    }
  }

  private void make(TableDescription table, IfExists ifExists) {
    if (TableFormats.find(table.format()) != null) {
      new FormatTableStatements(session).create(table, ifExists);
      return;
    }
    CatalogObject replaced =
        ifExists == IfExists.REPLACE ? session.catalog().find(table.name()) : null;
    session.catalog().createTable(table, ifExists);
    new OwnedFolders(session)
        .deleteUnless(replaced, OwnedFolders.isOwned(table) ? null : table.location());
  }

  /** A stored location must mean the same files from any working directory. */
  static String absolute(String location) {
    return Locations.isAbsolute(location) ? location : Locations.toPath(location);
  }

  TableDescription describe(
      ObjectName name, TableDefinition definition, @Nullable StructType ofQuery) {
    boolean byPath =
        name.isOwn()
            && ObjectName.isPath(name.name())
            && TableFormats.find(name.database()) != null;
    String format = formatOf(name, definition.format(), byPath);
    TableFormat tableFormat = TableFormats.find(format);
    boolean logged = tableFormat != null;
    if (tableFormat != null && tableFormat.hasCatalogs() && name.isOwn() && !byPath) {
      session.catalogs().checkOwnIsWarehouse();
    }
    if (!definition.transforms().isEmpty()
        && (tableFormat == null || !tableFormat.hasTransforms())) {
      throw GeneralErrors.unsupported(
          "partitioning by a transform in the format " + format + "; use a generated column");
    }
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(definition.options());
    String path = options.remove("path");
    String given = definition.location() != null ? definition.location() : path;
    if (byPath
        && (!format.equals(name.database())
            || (given != null && !Locations.toPath(given).equals(Locations.toPath(name.name()))))) {
      throw GeneralErrors.unsupported("another format or LOCATION for the table " + name);
    } else if (byPath) {
      given = name.name();
    } else if (logged
        && name.isOwn()
        && given == null
        && session.catalog().find(name) instanceof Table old
        && old.address() != null
        && !OwnedFolders.isOwned(old.description())) {
      given = old.description().location();
    }
    boolean remote = format.equals(TableDescription.JDBC);
    String owned =
        given == null && !remote && name.isOwn()
            ? new OwnedFolders(session).choose(name, logged)
            : null;
    String location = given == null ? owned : logged ? Locations.toPath(given) : absolute(given);
    if (!remote && !logged) {
      Formats.checkOptions(Formats.named(format), new Options(options));
    } else if (remote && (location != null || !definition.partitionedBy().isEmpty())) {
      throw GeneralErrors.unsupported("a LOCATION or partitions for a table of another database");
    }
    Map<String, String> properties =
        new DefinitionChecker(session).inherited(name, definition.properties());
    properties.keySet().stream()
        .filter(key -> !key.equals(DefaultCollation.KEY))
        .forEach(HiddenProperties::checkSettable);
    StructType schema;
    if (!definition.columns().isEmpty()) {
      schema = (StructType) DefaultCollation.apply(properties, schemaOf(definition.columns()));
    } else if (ofQuery != null) {
      schema = ofQuery;
    } else if (given != null || remote) {
      schema =
          session.openFiles(format, Stream.ofNullable(location).toList(), options, null).schema();
    } else {
      throw CatalogErrors.noColumns(name.toString());
    }
    Schemas.checkDistinctNames(schema, session.semantics().caseSensitive());
    DefinitionChecker.checkCollations(schema);
    List<StructField> partitions = partitionColumns(schema, definition.partitionedBy(), name);
    List<StructField> fields = new ArrayList<>(schema.toList());
    fields.removeAll(partitions);
    if (fields.isEmpty()) {
      throw partitions.isEmpty()
          ? CatalogErrors.noColumns(name.toString())
          : CatalogErrors.onlyPartitionColumns(name.toString());
    }
    fields.addAll(partitions);

    if (owned != null) {
      properties.put(OwnedFolders.KEY, "true");
    }
    Map<String, String> generated = new HashMap<>(definition.generated());
    generated.replaceAll((column, sql) -> StoredSql.portable(sql, session));
    TableDescription bare =
        new TableDescription(
            name,
            logged ? schema : Schemas.of(fields),
            defaults(definition.columns()),
            format,
            options,
            partitions.stream().map(StructField::name).toList(),
            location,
            definition.comment(),
            properties,
            null,
            new TableRules(List.of(), generated, definition.identities()),
            null,
            definition.transforms());
    return new DefinitionChecker(session).complete(bare, definition);
  }

  /** In another catalog, USING may also name the format of the data files. */
  private String formatOf(ObjectName name, @Nullable String stated, boolean byPath) {
    if (name.isOwn()) {
      return stated != null
          ? stated.toLowerCase(Locale.ROOT)
          : byPath ? name.database() : session.settings().text(SparkSettings.DEFAULT_FORMAT);
    }
    String format = session.catalogs().format(name.catalog()).name();
    if (stated != null && !stated.equalsIgnoreCase(format) && !stated.equalsIgnoreCase("parquet")) {
      throw GeneralErrors.unsupported("the format " + stated + " in the catalog " + name.catalog());
    }
    return format;
  }

  static StructType schemaOf(List<ColumnDefinition> columns) {
    List<StructField> fields = new ArrayList<>();
    for (ColumnDefinition column : columns) {
      StructField field = new StructField(column.name(), column.type(), column.nullable());
      fields.add(column.comment() == null ? field : field.withComment(column.comment()));
    }
    return Schemas.of(fields);
  }

  private List<StructField> partitionColumns(
      StructType schema, List<String> names, ObjectName table) {
    List<StructField> columns = new ArrayList<>();
    for (String name : names) {
      StructField column = column(schema, name, table);
      if (Kind.of(column.dataType()).isNested() || column.dataType() instanceof VariantType) {
        throw CatalogErrors.invalidPartitionType(name, column.dataType().sql());
      } else if (columns.contains(column)) {
        throw CatalogErrors.duplicateColumn(name);
      }
      columns.add(column);
    }
    return columns;
  }

  private StructField column(StructType schema, String name, ObjectName table) {
    int index = Schemas.indexOf(schema, name, session.semantics().caseSensitive());
    if (index < 0) {
      throw CatalogErrors.noSuchColumn(name, table.toString());
    }
    return schema.apply(index);
  }

  private Map<String, String> defaults(List<ColumnDefinition> columns) {
    Map<String, String> defaults = new HashMap<>();
    for (ColumnDefinition column : columns) {
      String sql = column.defaultSql();
      if (sql != null) {
        new DefinitionChecker(session)
            .defaultValue(new StructField(column.name(), column.type(), true), sql);
        defaults.put(column.name(), StoredSql.portable(sql, session));
      }
    }
    return defaults;
  }

  /** As in Spark, DROP TABLE takes a view too. */
  void drop(DdlStatement.DropTable drop) {
    NamedRelation named = drop.ifExists() ? session.find(drop.name()) : session.get(drop.name());
    if (named == null) {
      return;
    }
    if (named.holder() != null) {
      named.holder().drop(named.name());
    } else {
      ObjectName name = requireNonNull(named.stored()).name();
      if (drop.purge()) {
        session.catalog().purge(name, drop.ifExists());
      } else {
        session.catalog().drop(name, drop.ifExists());
      }
      new OwnedFolders(session).delete(named.stored());
    }
  }

  void rename(DdlStatement.RenameTable rename) {
    NamedRelation named = session.get(rename.from());
    if (rename.view() && !named.isView()) {
      throw CatalogErrors.expectedView(named.toString(), "ALTER VIEW");
    }
    if (named.holder() != null) {
      if (!rename.to().qualifier().isEmpty()
          && !rename.to().qualifier().equals(rename.from().qualifier())) {
        throw CatalogErrors.qualifiedTemporaryView(rename.to().toString());
      }
      named.holder().rename(named.name(), rename.to().last());
    } else {
      ObjectName from = requireNonNull(named.stored()).name();
      ObjectName to =
          rename.to().qualifier().isEmpty()
              ? from.namespace().child(rename.to().last())
              : session.qualify(rename.to(), from.namespace().key());
      session.catalog().rename(from, to);
    }
  }
}
