package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.CatalogErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.catalog.ObjectName;
import dev.glint.session.catalog.StoredTable;
import dev.glint.session.catalog.TableDescription;
import dev.glint.session.catalog.WriteMode;
import dev.glint.session.run.DeepStack;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.Named;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSettings;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The statements that make, fill, rename and drop tables. */
record TableStatements(SessionState session) {
  /** False for a statement of another kind. */
  boolean change(Statement statement) {
    if (statement instanceof Statement.DropTable drop) {
      drop(drop);
    } else if (statement instanceof Statement.CreateTableLike like) {
      createLike(like);
    } else if (statement instanceof Statement.RenameTable rename) {
      rename(rename);
    } else if (statement instanceof Statement.Truncate truncate) {
      StoredTable table = session.get(truncate.table()).table("TRUNCATE TABLE");
      List<Attribute> columns = ResolvedQuery.scan(table.source()).plan().output();
      write(
          table,
          ResolvedQuery.of(new LogicalPlan.Values(List.of(), columns)),
          new WriteMode.Overwrite(Map.of()));
    } else if (statement instanceof Statement.AnalyzeTable analyze) {
      // Statistics are read from the data whenever a query is planned.
      Named table = session.get(analyze.table());
      for (String column : analyze.columns()) {
        if (Schemas.indexOf(table.schema(), column, session.semantics().caseSensitive()) < 0) {
          throw CatalogErrors.noSuchColumnToAnalyze(column, table.toString());
        }
      }
    } else {
      return false;
    }
    return true;
  }

  /** Returns how many rows were written. */
  long create(Statement.CreateTable create) {
    ObjectName name = session.qualify(create.name());
    if (create.mustExist()) {
      session.metastore().get(name);
    } else if (create.ifExists() == IfExists.IGNORE && session.metastore().find(name) != null) {
      return 0;
    }
    if (create.query() == null) {
      return session
          .metastore()
          .createTable(describe(name, create.definition(), null), create.ifExists(), null);
    }
    ResolvedQuery query = session.analyze(create.query());
    TableDescription table = describe(name, create.definition(), query.schema().asNullable());
    List<Expr> columns =
        Arrays.stream(table.schema().fieldNames()).<Expr>map(Expr.Name::of).toList();
    try (Execution rows =
        session.execution(
            session.analyze(new Relation.Select(new Relation.Resolved(query), columns)))) {
      return session.metastore().createTable(table, create.ifExists(), rows);
    }
  }

  /** Checks an INSERT, and leaves the writing for later. */
  Inserting.Target target(Statement.Insert insert) {
    StoredTable table = session.get(insert.table()).table("INSERT");
    ResolvedQuery rows = rowsOf(insert, table.description());
    WriteMode mode = mode(insert, table.description());
    return new Inserting.Target(rows, ready -> write(table, ready, mode));
  }

  private ResolvedQuery rowsOf(Statement.Insert insert, TableDescription table) {
    Map<String, Expr> defaults = new HashMap<>();
    table
        .defaults()
        .forEach((column, sql) -> defaults.put(column, session.parser().expression(sql)));
    return DeepStack.call(
        false,
        () -> session.analyzer().insert(insert, table.schema(), table.partitionedBy(), defaults));
  }

  private long write(StoredTable table, ResolvedQuery query, WriteMode mode) {
    try (Execution rows = session.execution(query)) {
      return session.metastore().insert(table, rows, mode);
    }
  }

  private WriteMode mode(Statement.Insert insert, TableDescription table) {
    if (!insert.overwrite()) {
      return new WriteMode.Append();
    }
    Map<String, Literal> fixed = new LinkedHashMap<>();
    for (Statement.PartitionValue item : insert.partition()) {
      if (item.value() != null) {
        StructField column = column(table.schema(), item.column(), table.name());
        fixed.put(
            column.name(),
            session
                .analyzer()
                .constant(new Expr.Cast(item.value(), column.dataType(), false, null)));
      }
    }
    boolean dynamic = new FileWriting(session).overwritesDynamically(table.options());
    return dynamic && fixed.size() < table.partitionedBy().size()
        ? new WriteMode.ReplacePartitions()
        : new WriteMode.Overwrite(fixed);
  }

  private void createLike(Statement.CreateTableLike like) {
    Named source = session.get(like.source());
    TableDefinition given = like.definition();
    TableDescription model =
        source.stored() instanceof StoredTable table ? table.description() : null;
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
            source.partitionedBy(),
            given.location(),
            given.comment(),
            given.properties());
    session
        .metastore()
        .createTable(
            describe(session.qualify(like.name()), definition, null), like.ifExists(), null);
  }

  private TableDescription describe(
      ObjectName name, TableDefinition definition, @Nullable StructType ofQuery) {
    String format =
        definition.format() != null
            ? definition.format().toLowerCase(Locale.ROOT)
            : session.settings().text(SparkSettings.DEFAULT_FORMAT);
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(definition.options());
    String path = options.remove("path");
    String given = definition.location() != null ? definition.location() : path;
    // A stored table must mean the same files from any working directory.
    String location =
        given == null || given.matches("(?s)(/|\\w+:).*")
            ? given
            : new java.io.File(given).getAbsolutePath();
    Formats.checkOptions(Formats.named(format), new Options(options));
    StructType schema;
    if (!definition.columns().isEmpty()) {
      schema = schemaOf(definition.columns());
    } else if (ofQuery != null) {
      schema = ofQuery;
    } else if (location != null) {
      schema = session.openFiles(format, List.of(location), options, null).schema();
    } else {
      throw CatalogErrors.noColumns(name.toString());
    }
    Schemas.checkDistinctNames(schema, session.semantics().caseSensitive());
    List<StructField> partitions = partitionColumns(schema, definition.partitionedBy(), name);
    List<StructField> fields = new ArrayList<>(schema.toList());
    fields.removeAll(partitions);
    if (fields.isEmpty()) {
      throw partitions.isEmpty()
          ? CatalogErrors.noColumns(name.toString())
          : CatalogErrors.onlyPartitionColumns(name.toString());
    }
    fields.addAll(partitions);
    return new TableDescription(
        name,
        Schemas.of(fields),
        defaults(definition.columns()),
        format,
        options,
        partitions.stream().map(StructField::name).toList(),
        location,
        definition.comment(),
        definition.properties());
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
      if (Kind.of(column.dataType()).isNested()) {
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

  /** Tries each default now, so that a wrong one fails here and not at some later INSERT. */
  private Map<String, String> defaults(List<ColumnDefinition> columns) {
    Map<String, String> defaults = new HashMap<>();
    for (ColumnDefinition column : columns) {
      String sql = column.defaultSql();
      if (sql != null) {
        try {
          session
              .analyzer()
              .constant(
                  new Expr.Cast(session.parser().expression(sql), column.type(), false, null));
        } catch (SqlError e) {
          throw CatalogErrors.invalidDefault(column.name(), sql, e.detail()).causedBy(e);
        }
        defaults.put(column.name(), sql);
      }
    }
    return defaults;
  }

  /** As in Spark, DROP TABLE takes a view too. */
  private void drop(Statement.DropTable drop) {
    Named named = drop.ifExists() ? session.find(drop.name()) : session.get(drop.name());
    if (named == null) {
      return;
    }
    if (named.holder() != null) {
      named.holder().drop(named.name());
    } else {
      session.metastore().drop(requireNonNull(named.stored()));
    }
  }

  private void rename(Statement.RenameTable rename) {
    Named named = session.get(rename.from());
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
      ObjectName to =
          rename.to().qualifier().isEmpty()
              ? new ObjectName(named.database(), rename.to().last())
              : session.qualify(rename.to());
      session.metastore().rename(requireNonNull(named.stored()), to);
    }
  }
}
