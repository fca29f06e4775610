package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.WrittenTable;
import dev.glint.core.fs.FileSystems;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.formats.listing.ListedSource;
import dev.glint.formats.listing.PartitionedSource;
import dev.glint.formats.output.WriteMode;
import dev.glint.logical.DeepStack;
import dev.glint.logical.PlanWalk;
import dev.glint.session.run.Execution;
import dev.glint.session.run.PathSource;
import dev.glint.session.run.WriteOperation;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.session.warehouse.ExternalRows;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.syntax.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The statements that write rows. Each is a plan under a write node, and then a commit. */
public record InsertStatements(SessionState session) {
  /**
   * A write that has been checked, and has not begun. {@code committed} gets its number of rows.
   */
  record Target(ResolvedQuery rows, RowSink sink, LongConsumer committed) {
    Target(ResolvedQuery rows, RowSink sink) {
      this(rows, sink, count -> {});
    }

    ResolvedQuery query() {
      return WriteOperation.of(rows, sink);
    }
  }

  /** Runs an INSERT in a mode that its syntax cannot say. */
  public long insert(
      Table table, Statement.Insert insert, WriteMode mode, Map<String, String> options) {
    return write(List.of(target(table, insert, description -> mode, options)));
  }

  /** Runs an INSERT with options that hold for it alone. */
  public long insert(Statement.Insert insert, Map<String, String> options) {
    return write(List.of(target(insert, options)));
  }

  /**
   * Adds a query's rows, by the names of their columns, to a table that is made if there is none.
   */
  public long appendOrCreate(DdlStatement.CreateTable create, Relation rows) {
    ObjectName name = session.qualify(create.name());
    if (session.catalog().find(name) == null) {
      TableDescription table =
          new TableStatements(session)
              .describe(name, create.definition(), session.analyze(rows).schema().asNullable());
      session.catalog().createTable(table, Statement.IfExists.IGNORE);
    }
    return write(
        List.of(
            target(
                new Statement.Insert(
                    new QualifiedName(name.parts(), null), false, List.of(), List.of(), true, rows),
                Map.of())));
  }

  /** Writes all or nothing, and returns the number of rows. */
  public long write(ResolvedQuery rows, RowSink sink) {
    return write(List.of(new Target(rows, sink)));
  }

  /**
   * Returns how many rows were written. Of several targets, all are written before any commits, so
   * that none reads what another wrote, and a query that fails changes nothing.
   */
  long write(List<Target> targets) {
    return write(targets, session::execution);
  }

  /** {@code runs} makes the run of each query. */
  long write(List<Target> targets, Function<ResolvedQuery, Execution> runs) {
    return FileSystems.using(session.storage(), () -> writeAndCommit(targets, runs));
  }

  private long writeAndCommit(List<Target> targets, Function<ResolvedQuery, Execution> runs) {
    List<Execution> executions = new ArrayList<>();
    try {
      List<Target> wanted = targets.stream().filter(target -> target.sink().begin()).toList();
      List<List<Source>> read = new ArrayList<>();
      for (Target target : wanted) {
        Execution execution = runs.apply(target.query());
        executions.add(execution);
        read.add(execution.write());
      }
      long rows = 0;
      for (int i = 0; i < wanted.size(); i++) {
        Target target = wanted.get(i);
        long count = target.sink().commit(read.get(i));
        target.committed().accept(count);
        rows += count;
        Optional.ofNullable(target.sink().location())
            .ifPresent(session.shared().caches()::refreshPath);
      }
      return rows;
    } finally {
      targets.forEach(target -> target.sink().close());
      executions.forEach(Execution::close);
    }
  }

  Target target(Statement.Insert insert, Map<String, String> options) {
    NamedRelation named = session.get(insert.table());
    if (named.temporary() instanceof TemporaryView.OfQuery view && view.using() != null) {
      return intoSource(insert, named, view.query(), view.using());
    }
    return target(named.table("INSERT"), insert, description -> mode(insert, description), options);
  }

  private Target target(
      Table table,
      Statement.Insert insert,
      Function<TableDescription, WriteMode> mode,
      Map<String, String> options) {
    TableDescription description = table.description().withOptions(options);
    if (!options.isEmpty()
        && table.address() == null
        && !description.format().equals(TableDescription.JDBC)) {
      Formats.checkOptions(Formats.named(description.format()), new Options(options));
    }
    return new Target(
        rowsOf(insert, description),
        table.write(mode.apply(description), options, session.semantics()),
        numbering(table));
  }

  /** A temporary view of one source is written as an external table would be. */
  private Target intoSource(
      Statement.Insert insert, NamedRelation view, ResolvedQuery query, TableDefinition using) {
    session.checkMayWrite("the source of the view " + view);
    Source source = PlanWalk.sources(query.plan()).get(0);
    List<String> keys =
        source instanceof PathSource paths
                && paths.current() instanceof ListedSource listed
                && listed.rows() instanceof PartitionedSource folders
            ? folders.keys()
            : List.of();
    TableDescription table =
        new TableDescription(
            new ObjectName(view.database(), view.name()),
            query.schema(),
            Map.of(),
            requireNonNull(using.format()).toLowerCase(Locale.ROOT),
            using.options(),
            keys,
            new Options(using.options()).get("path"),
            null,
            Map.of());
    return new Target(
        rowsOf(insert, table),
        ExternalRows.sink(table, mode(insert, table), false, session.semantics()),
        count -> new CacheStatements(session).refresh(view));
  }

  ResolvedQuery rowsOf(Statement.Insert insert, TableDescription table) {
    return rowsOf(insert, StoredSql.of(table), table.clustering());
  }

  ResolvedQuery rowsOf(
      Statement.Insert insert, WrittenTable table, @Nullable Clustering clustering) {
    ResolvedQuery rows = DeepStack.call(false, () -> session.analyzer().insert(insert, table));
    return clustering == null
        ? rows
        : session.analyze(clustered(new Relation.Resolved(rows), clustering));
  }

  /** Each task's rows in the table's order, so that a scan can skip row groups by their ranges. */
  public static Relation clustered(Relation rows, @Nullable Clustering clustering) {
    return clustering == null || clustering.order().isEmpty()
        ? rows
        : new Relation.Sort(
            rows,
            clustering.order().stream()
                .map(column -> new Expr.SortKey(Expr.Name.of(column), true))
                .toList(),
            false);
  }

  /** Records that a write of so many rows has taken as many numbers of each identity column. */
  LongConsumer numbering(Table table) {
    return rows -> {
      List<TableChange> changes = new ArrayList<>();
      table
          .description()
          .rules()
          .identities()
          .forEach(
              (column, rule) ->
                  changes.add(
                      new TableChange.AdvanceIdentity(
                          List.of(column),
                          Math.addExact(rule.next(), Math.multiplyExact(rows, rule.step())))));
      if (rows > 0 && !changes.isEmpty()) {
        table.alter(changes, session.semantics());
      }
    };
  }

  private WriteMode mode(Statement.Insert insert, TableDescription table) {
    Map<String, Literal> fixed = new PartitionStatements(session).values(table, insert.partition());
    if (!insert.overwrite()) {
      return new WriteMode.Append();
    }
    boolean dynamic = new FileWriting(session).overwritesDynamically(table.options());
    return dynamic && fixed.size() < table.partitionFields().size()
        ? new WriteMode.ReplacePartitions()
        : new WriteMode.Overwrite(fixed);
  }
}
