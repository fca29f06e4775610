package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.fs.Locations;
import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.InsertErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.formats.output.WriteMode;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.session.run.TableReference;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The statements about partitions. A partition exists exactly while it has rows, so none is
 * registered.
 */
record PartitionStatements(SessionState session) {
  /**
   * The values that a PARTITION clause gives, by the names that the table has for their columns.
   */
  Map<String, Literal> values(TableDescription table, List<Statement.PartitionValue> clause) {
    Map<String, Literal> values = new LinkedHashMap<>();
    for (Statement.PartitionValue item : clause) {
      int index =
          Schemas.indexOf(table.schema(), item.column(), session.semantics().caseSensitive());
      StructField column = index < 0 ? null : table.schema().apply(index);
      if (column == null || !table.partitionedBy().contains(column.name())) {
        throw InsertErrors.notPartitionColumn(table.name().toString(), item.column());
      } else if (item.value() != null) {
        Literal value =
            session
                .analyzer()
                .constant(new Expr.Cast(item.value(), column.dataType(), false, null));
        if ("".equals(value.value())) {
          throw CatalogErrors.invalidPartition(column.name(), "an empty string; write NULL");
        } else if (column.dataType() instanceof CharType fixed
            && value.value() instanceof String text) {
          int missing = fixed.length() - text.codePointCount(0, text.length());
          value = new Literal(text + " ".repeat(Math.max(missing, 0)), value.type());
        }
        values.put(column.name(), value);
      }
    }
    return values;
  }

  /** The write that empties a table, or the partitions that a clause names. */
  InsertStatements.Target emptying(Table table, List<Statement.PartitionValue> clause) {
    List<Attribute> columns = ResolvedQuery.scan(TableReference.to(table)).plan().output();
    return new InsertStatements.Target(
        ResolvedQuery.of(new LogicalPlan.Values(List.of(), columns)),
        table.write(
            new WriteMode.Overwrite(allValues(table, clause)), Map.of(), session.semantics()));
  }

  List<InsertStatements.Target> drop(DdlStatement.DropPartitions drop) {
    Table table = session.get(drop.table()).table("ALTER TABLE ... DROP PARTITION");
    if (!table.description().isManaged() && !OwnedFolders.isOwned(table.description())) {
      // Spark would unregister the partition and keep its files. Here none is registered: it is its
      // folder.
      throw GeneralErrors.unsupported(
          "DROP PARTITION on an external table; TRUNCATE TABLE ... PARTITION deletes its files");
    }
    return drop.partitions().stream().map(clause -> emptying(table, clause)).toList();
  }

  /** Only checks: each query finds the partitions that there are. */
  void recover(DdlStatement.RecoverPartitions recover) {
    Table table = session.get(recover.table()).table("REPAIR TABLE");
    if (table.description().partitionedBy().isEmpty()) {
      throw CatalogErrors.nothingToRecover(table.name().toString());
    }
    recover.added().forEach(clause -> allValues(table, clause));
    String root = table.description().location();
    recover
        .locations()
        .forEach(
            (position, stated) -> {
              String folder =
                  folders(table, recover.added().get(position)).stream()
                      .map(PartitionFolder::toString)
                      .collect(Collectors.joining("/"));
              if (root == null
                  || !List.of(folder, Locations.child(Locations.toPath(root), folder))
                      .contains(
                          (Locations.isAbsolute(stated) ? Locations.toPath(stated) : stated)
                              .replaceFirst("/$", ""))) {
                throw GeneralErrors.unsupported(
                    "a LOCATION for a partition other than its key=value folder");
              }
            });
  }

  /** Gives the rows of a partition other values, by rewriting them. */
  void rename(DdlStatement.RenamePartition rename) {
    Table table = session.get(rename.table()).table("ALTER TABLE ... RENAME TO PARTITION");
    Map<String, Literal> to = allValues(table, rename.to());
    if (to.size() < table.description().partitionedBy().size()
        || allValues(table, rename.from()).size() < to.size()) {
      throw CatalogErrors.invalidPartition(
          String.join("`, `", table.description().partitionedBy()), "no value");
    }
    checkExists(table, rename.from());
    if (new TableQueries(session, table).hasRow(within(table, rename.to()))) {
      throw AlterErrors.partitionExists(
          table.name().toString(), texts(table, rename.to()).toString());
    }
    List<RowChange.Assignment> assignments = new ArrayList<>();
    to.forEach(
        (column, value) ->
            assignments.add(
                new RowChange.Assignment(
                    Expr.Name.of(column), new Expr.Literal(value.type(), value.value()))));
    RowChange.Clause update =
        new RowChange.Clause(within(table, rename.from()), RowChange.Action.ASSIGN, assignments);
    RowChangeStatements.of(session, RowChange.of(rename.table(), update), false).run();
  }

  /** Fails if a clause names partitions, and none has a row. */
  void checkExists(Table table, List<Statement.PartitionValue> clause) {
    if (!clause.isEmpty() && !new TableQueries(session, table).hasRow(within(table, clause))) {
      throw AlterErrors.noSuchPartition(table.name().toString(), texts(table, clause).toString());
    }
  }

  /** The values of a clause, as they are shown. */
  Map<String, String> texts(Table table, List<Statement.PartitionValue> clause) {
    Map<String, String> texts = new LinkedHashMap<>();
    allValues(table, clause)
        .forEach(
            (column, value) ->
                texts.put(
                    column,
                    value.value() == null
                        ? "null"
                        : ValueText.cast(value.value(), value.type(), session.semantics())));
    return texts;
  }

  private Expr within(Table table, List<Statement.PartitionValue> clause) {
    return allValues(table, clause).entrySet().stream()
        .<Expr>map(
            each ->
                Expr.Call.of(
                    "<=>",
                    Expr.Name.of(each.getKey()),
                    new Expr.Literal(each.getValue().type(), each.getValue().value())))
        .reduce((first, second) -> Expr.Call.of("and", first, second))
        .orElseThrow();
  }

  /** The folders that a clause names, from the outermost on. */
  private List<PartitionFolder> folders(Table table, List<Statement.PartitionValue> clause) {
    Map<String, Literal> values = allValues(table, clause);
    List<PartitionFolder> folders = new ArrayList<>();
    for (String column : table.description().partitionedBy()) {
      Literal value = values.get(column);
      if (value != null) {
        folders.add(PartitionFolder.of(column, value.value(), value.type(), session.semantics()));
      }
    }
    return folders;
  }

  /** The names that the partitions' folders would have. */
  Set<String> show(ShowStatement.ShowPartitions show) {
    NamedRelation named = session.get(show.table());
    Table table = named.table("SHOW PARTITIONS");
    List<StructField> columns = table.description().partitionColumns();
    if (columns.isEmpty()) {
      throw CatalogErrors.notPartitioned(named.toString());
    }
    List<PartitionFolder> wanted = folders(table, show.partition());
    List<Expr> items = columns.stream().<Expr>map(column -> Expr.Name.of(column.name())).toList();
    Relation rows = new Relation.Resolved(session.names().query(named));
    Set<String> partitions = new TreeSet<>();
    try (Execution execution =
        session.execution(
            session.analyze(new Relation.Select(rows, true, items, null, null, null, null)))) {
      for (List<@Nullable Object> row : execution.collectValues()) {
        List<PartitionFolder> folders = new ArrayList<>();
        for (StructField column : columns) {
          folders.add(
              PartitionFolder.of(
                  column.name(), row.get(folders.size()), column.dataType(), session.semantics()));
        }
        if (folders.containsAll(wanted)) {
          partitions.add(
              folders.stream().map(PartitionFolder::toString).collect(Collectors.joining("/")));
        }
      }
    }
    return partitions;
  }

  private Map<String, Literal> allValues(Table table, List<Statement.PartitionValue> clause) {
    Map<String, Literal> values = values(table.description(), clause);
    for (Statement.PartitionValue item : clause) {
      if (item.value() == null) {
        throw CatalogErrors.invalidPartition(item.column(), "no value");
      }
    }
    return values;
  }
}
