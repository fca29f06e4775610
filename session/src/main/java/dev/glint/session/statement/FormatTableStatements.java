package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.text.Options;
import dev.glint.formats.output.WriteMode;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.warehouse.FormatTable;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import java.util.List;
import java.util.Map;

/** Makes the tables of table formats, and saves a Dataset's rows to them. */
public record FormatTableStatements(SessionState session) {
  /**
   * Saves rows by their columns' names to a table, which is made if there is none.
   *
   * @param create the table's name or path, its definition and the rows
   */
  public void save(
      DdlStatement.CreateTable create, WriteMode mode, Map<String, String> writerOptions) {
    NamedRelation named = session.find(create.name());
    TableAddress address =
        named != null && named.stored() instanceof Table table ? table.address() : null;
    if (address == null || mode instanceof WriteMode.Create || mode instanceof WriteMode.Ignore) {
      Statements.execute(session, create);
      return;
    }
    TableDefinition given = create.definition();
    Options options = new Options(writerOptions);
    Table table =
        session.formatTables().reopen(requireNonNull(named).table("A write"), writerOptions);
    TableDescription old = table.description();
    String condition = mode.replaces() ? options.get("replaceWhere") : null;
    if (mode.replaces() && options.flag("overwriteSchema", false)) {
      if (condition != null || mode instanceof WriteMode.ReplacePartitions) {
        throw GeneralErrors.unsupported("overwriteSchema in a write that replaces only some rows");
      }
      TableDefinition kept =
          new TableDefinition(
              List.of(),
              old.format(),
              given.options(),
              given.partitionedBy(),
              null,
              old.comment(),
              old.properties(),
              old.rules().constraints(),
              Map.of(),
              Map.of(),
              given.clustering(),
              given.transforms());
      Statements.execute(
          session,
          new DdlStatement.CreateTable(
              table.name().isOwn()
                  ? new QualifiedName(List.of(address.format(), address.location()), null)
                  : create.name(),
              IfExists.REPLACE,
              true,
              kept,
              create.query()));
      return;
    }
    checkPartitions(given.partitionedBy(), old);
    ResolvedQuery rows = session.analyze(requireNonNull(create.query()));
    if (options.flag("mergeSchema", false)) {
      SchemaEvolution evolution = new SchemaEvolution(session);
      table = evolution.evolve(table, evolution.changes(table, rows.schema()), create.name());
    }
    Statement.Insert insert =
        new Statement.Insert(
            create.name(), false, List.of(), List.of(), true, new Relation.Resolved(rows));
    if (condition == null) {
      new InsertStatements(session).insert(table, insert, mode, Map.of());
    } else {
      new ConditionalOverwrite(session, table, insert, session.parser().expression(condition))
          .runChecked();
    }
  }

  /** Makes an empty table, or gives a name to the one that is at its location. */
  void create(TableDescription table, IfExists ifExists) {
    checkName(table, ifExists);
    Table found =
        ifExists == IfExists.REPLACE || !isInWarehouse(table)
            ? null
            : session
                .formatTables()
                .findAtPath(table.format(), requireNonNull(table.location()), Map.of());
    if (found != null) {
      checkSame(table, found.description());
    } else {
      try (RowSink sink = sink(table, ifExists)) {
        if (sink.begin()) {
          sink.commit(List.of());
        }
      }
    }
    register(table, ifExists);
  }

  /** The write that makes a table with its rows. */
  InsertStatements.Target target(TableDescription table, IfExists ifExists, ResolvedQuery rows) {
    checkName(table, ifExists);
    Statement.Insert insert =
        new Statement.Insert(
            new QualifiedName(table.name().parts(), null),
            false,
            List.of(),
            List.of(),
            false,
            new Relation.Resolved(rows));
    return new InsertStatements.Target(
        new InsertStatements(session).rowsOf(insert, table),
        sink(
            table,
            !isInWarehouse(table) || ifExists == IfExists.REPLACE ? ifExists : IfExists.FAIL),
        count -> register(table, ifExists));
  }

  private RowSink sink(TableDescription table, IfExists ifExists) {
    session.checkMayWrite("the " + table.format() + " table " + table.name());
    if (!table.name().isOwn()) {
      return session.catalog().createTableAs(table, ifExists, session.semantics());
    }
    List<TableChange> hidden = List.of(OwnedFolders.DISOWN);
    return requireNonNull(TableFormats.find(table.format()))
        .create(table.altered(hidden), ifExists, session.semantics());
  }

  /**
   * The log commits before the warehouse does, so what the warehouse would refuse is found first.
   */
  private void checkName(TableDescription table, IfExists ifExists) {
    if (isInWarehouse(table)) {
      session.catalog().database(table.name().database());
      CatalogObject present = session.catalog().find(table.name());
      if (present != null && ifExists == IfExists.FAIL) {
        throw CatalogErrors.tableExists(table.name().toString());
      } else if (present != null) {
        NamedRelation.of(present).table("REPLACE TABLE");
      }
    }
  }

  private void register(TableDescription table, IfExists ifExists) {
    if (!isInWarehouse(table)) {
      return;
    }
    Map<String, String> hidden =
        OwnedFolders.isOwned(table)
            ? Map.of(FormatTable.KEY, "true", OwnedFolders.KEY, "true")
            : Map.of(FormatTable.KEY, "true");
    CatalogObject replaced = session.catalog().find(table.name());
    session
        .catalog()
        .createTable(
            new TableDescription(
                table.name(),
                table.schema(),
                Map.of(),
                table.format(),
                Map.of(),
                List.of(),
                table.location(),
                null,
                hidden),
            ifExists);
    new OwnedFolders(session).deleteUnless(replaced, table.location());
  }

  private void checkSame(TableDescription stated, TableDescription actual) {
    String columns = stated.schema().catalogString();
    if (!columns.equalsIgnoreCase(actual.schema().catalogString())) {
      throw TableFormatErrors.differs(
          actual.name().toString(), "columns", columns, actual.schema().catalogString());
    } else if (!actual
        .properties()
        .entrySet()
        .containsAll(HiddenProperties.shown(stated.properties()).entrySet())) {
      throw TableFormatErrors.differs(
          actual.name().toString(),
          "properties",
          session.redaction().pairs(stated.properties()),
          session.redaction().pairs(actual.properties()));
    } else if (!actual.rules().constraints().containsAll(stated.rules().constraints())
        || !actual.rules().generated().keySet().containsAll(stated.rules().generated().keySet())) {
      throw TableFormatErrors.differs(
          actual.name().toString(), "rules", stated.rules(), actual.rules());
    }
    checkPartitions(stated.partitionedBy(), actual);
  }

  private static void checkPartitions(List<String> stated, TableDescription actual) {
    if (!stated.isEmpty()
        && !stated.toString().equalsIgnoreCase(actual.partitionedBy().toString())) {
      throw TableFormatErrors.differs(
          actual.name().toString(), "partition columns", stated, actual.partitionedBy());
    }
  }

  private static boolean isInWarehouse(TableDescription table) {
    return table.name().isOwn() && !ObjectName.isPath(table.name().name());
  }
}
