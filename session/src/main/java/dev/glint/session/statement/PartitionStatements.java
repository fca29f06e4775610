package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.InsertErrors;
import dev.glint.execution.expression.Literal;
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
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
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

  List<InsertStatements.Target> drop(Statement.DropPartitions drop) {
    Table table = session.get(drop.table()).table("ALTER TABLE ... DROP PARTITION");
    if (!table.description().isManaged()) {
      // Spark would unregister the partition and keep its files. Here none is registered: it is its
      // folder.
      throw GeneralErrors.unsupported(
          "DROP PARTITION on an external table; TRUNCATE TABLE ... PARTITION deletes its files");
    }
    return drop.partitions().stream().map(clause -> emptying(table, clause)).toList();
  }

  /** Only checks: each query finds the partitions that there are. */
  void recover(Statement.RecoverPartitions recover) {
    Table table = session.get(recover.table()).table("REPAIR TABLE");
    if (table.description().partitionedBy().isEmpty()) {
      throw CatalogErrors.nothingToRecover(table.name().toString());
    }
    recover.added().forEach(clause -> allValues(table, clause));
  }

  /** The names that the partitions' folders would have. */
  Set<String> show(Statement.ShowPartitions show) {
    NamedRelation named = session.get(show.table());
    Table table = named.table("SHOW PARTITIONS");
    List<StructField> columns = table.description().partitionColumns();
    if (columns.isEmpty()) {
      throw CatalogErrors.notPartitioned(named.toString());
    }
    List<PartitionFolder> wanted = new ArrayList<>();
    allValues(table, show.partition())
        .forEach(
            (column, value) ->
                wanted.add(
                    PartitionFolder.of(column, value.value(), value.type(), session.semantics())));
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
