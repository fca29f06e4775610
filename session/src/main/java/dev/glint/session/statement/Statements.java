package dev.glint.session.statement;

import dev.glint.error.SessionErrors;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns each kind of statement into the {@link Command} that carries it out. */
public final class Statements implements Statement.Visitor<Command> {
  private final SessionState session;

  private Statements(SessionState session) {
    this.session = session;
  }

  /** Makes a statement's change, or resolves its query. */
  public static StatementResult execute(SessionState session, Statement statement) {
    Command command = command(session, statement);
    if (session.isReadOnly() && command.changesCatalog()) {
      throw SessionErrors.readOnly();
    }
    return command instanceof Command.Query || command instanceof Command.Procedure
        ? command.run()
        : session.inStatement(scoped -> command(scoped, statement).run());
  }

  /**
   * The columns that a statement would give, or null if it gives no rows. Nothing is changed or
   * run.
   */
  public static @Nullable StructType describe(SessionState session, Statement statement) {
    return command(session, statement).columns();
  }

  /**
   * Whether only running a statement shows if it gives rows, though {@link #describe} says that it
   * gives none.
   */
  public static boolean mayGiveRows(Statement statement) {
    return statement instanceof Statement.Script
        || (statement instanceof Statement.ExecuteImmediate execute && execute.into().isEmpty());
  }

  static Command command(SessionState session, Statement statement) {
    return statement.accept(new Statements(session));
  }

  @Override
  public Command visit(Statement.Query node) {
    return new Command.Query(session, node.relation());
  }

  @Override
  public Command visit(Statement.Explain node) {
    return new Command.Action(
        ExplainStatements.listing(),
        () -> ExplainStatements.listing().add(ExplainStatements.explain(session, node)),
        () ->
            node.mode() == Statement.Explain.Mode.ANALYZE
                && node.statement().accept(this).changesCatalog());
  }

  @Override
  public Command visit(DdlStatement.CreateTable node) {
    Relation rows = node.query();
    return rows == null
        ? inCatalog(() -> new TableStatements(session.withoutVariables()).create(node))
        : write(() -> new TableStatements(session).targets(node, rows));
  }

  @Override
  public Command visit(DdlStatement.CreateTableLike node) {
    return inCatalog(() -> new TableStatements(session).createLike(node));
  }

  @Override
  public Command visit(DdlStatement.CreateView node) {
    return new Command.Change(
        () -> new ViewStatements(session.outsideScript()).create(node),
        () -> node.scope() == DdlStatement.ViewScope.STORED);
  }

  @Override
  public Command visit(DdlStatement.CreateViewUsing node) {
    return inSession(() -> new ViewStatements(session).createOverFiles(node));
  }

  @Override
  public Command visit(DdlStatement.AlterView node) {
    return inCatalog(() -> new ViewStatements(session.outsideScript()).alter(node));
  }

  @Override
  public Command visit(DdlStatement.CreateDatabase node) {
    return inCatalog(() -> new DatabaseStatements(session).create(node));
  }

  @Override
  public Command visit(DdlStatement.DropTable node) {
    return inCatalog(() -> new TableStatements(session).drop(node));
  }

  @Override
  public Command visit(DdlStatement.DropView node) {
    return new Command.Change(
        () -> new ViewStatements(session).drop(node),
        () -> {
          NamedRelation view = session.find(node.name());
          return view != null && !view.isTemporary();
        });
  }

  @Override
  public Command visit(DdlStatement.CreateMaterializedView node) {
    return new Command.Store(() -> new MaterializedViewStatements(session).create(node.view()));
  }

  @Override
  public Command visit(DdlStatement.RefreshMaterializedView node) {
    return new Command.Store(() -> new MaterializedViewStatements(session).refresh(node));
  }

  @Override
  public Command visit(DdlStatement.DropMaterializedView node) {
    return inCatalog(() -> new MaterializedViewStatements(session).drop(node));
  }

  @Override
  public Command visit(ShowStatement.ShowMaterializedViews node) {
    return new Command.Listing(() -> new MaterializedViewStatements(session).show(node));
  }

  @Override
  public Command visit(DdlStatement.DropDatabase node) {
    return inCatalog(() -> new DatabaseStatements(session).drop(node));
  }

  @Override
  public Command visit(DdlStatement.DropFunction node) {
    return new Command.Change(
        () -> new FunctionStatements(session).drop(node), () -> !node.temporary());
  }

  @Override
  public Command visit(DdlStatement.RenameTable node) {
    return inCatalog(() -> new TableStatements(session).rename(node));
  }

  @Override
  public Command visit(DdlStatement.Truncate node) {
    return write(
        () ->
            List.of(
                new PartitionStatements(session)
                    .emptying(
                        session.get(node.table()).table("TRUNCATE TABLE"), node.partition())));
  }

  @Override
  public Command visit(DdlStatement.DropPartitions node) {
    return write(() -> new PartitionStatements(session).drop(node));
  }

  @Override
  public Command visit(DdlStatement.RecoverPartitions node) {
    return inSession(() -> new PartitionStatements(session).recover(node));
  }

  @Override
  public Command visit(Statement.Insert node) {
    return write(() -> List.of(new InsertStatements(session).target(node, Map.of())));
  }

  @Override
  public Command visit(Statement.ChangeRows node) {
    return new Command.Rewrite(
        () -> RowChangeStatements.of(session, node.change(), true).run(),
        () -> RowChangeStatements.of(session, node.change(), false));
  }

  @Override
  public Command visit(Statement.ReplaceWhere node) {
    Supplier<ConditionalOverwrite> write =
        () ->
            new ConditionalOverwrite(
                session,
                session.get(node.insert().table()).table("INSERT"),
                node.insert(),
                node.condition());
    return new Command.Rewrite(() -> write.get().run(), () -> write.get().rowChange());
  }

  @Override
  public Command visit(Statement.InsertDirectory node) {
    return write(() -> List.of(new FileWriting(session).target(node)));
  }

  @Override
  public Command visit(Statement.InsertMany node) {
    return write(
        () ->
            node.inserts().stream()
                .flatMap(insert -> insert.accept(this).targets().stream())
                .toList());
  }

  @Override
  public Command visit(SessionStatement.Use node) {
    return inSession(() -> session.use(node.database()));
  }

  @Override
  public Command visit(SessionStatement.SetSetting node) {
    return new Command.Action(
        SettingStatements.pairs(), () -> new SettingStatements(session).set(node), () -> false);
  }

  @Override
  public Command visit(SessionStatement.SetTimeZone node) {
    return new Command.Action(
        SettingStatements.pairs(), () -> new SettingStatements(session).set(node), () -> false);
  }

  @Override
  public Command visit(ShowStatement.ShowSettings node) {
    return new Command.Listing(() -> new SettingStatements(session).show(node));
  }

  @Override
  public Command visit(SessionStatement.Reset node) {
    return inSession(() -> session.settings().reset(node.key()));
  }

  @Override
  public Command visit(ShowStatement.ShowCatalogs node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowDatabases node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowCurrentDatabase node) {
    return new Command.Listing(() -> new ShowStatements(session).showCurrentDatabase());
  }

  @Override
  public Command visit(ShowStatement.ShowTables node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowViews node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowColumns node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowFunctions node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowCreateTable node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowPartitions node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.ShowProperties node) {
    return new Command.Listing(() -> new ShowStatements(session).show(node));
  }

  @Override
  public Command visit(ShowStatement.DescribeTable node) {
    return new Command.Listing(() -> new DescribeStatements(session).describe(node));
  }

  @Override
  public Command visit(ShowStatement.DescribeQuery node) {
    return new Command.Listing(() -> new DescribeStatements(session).describe(node));
  }

  @Override
  public Command visit(ShowStatement.DescribeDatabase node) {
    return new Command.Listing(() -> new DescribeStatements(session).describe(node));
  }

  @Override
  public Command visit(ShowStatement.DescribeFunction node) {
    return new Command.Listing(() -> new DescribeStatements(session).describe(node));
  }

  @Override
  public Command visit(SessionStatement.Cache node) {
    return inSession(() -> new CacheStatements(session).cache(node));
  }

  @Override
  public Command visit(SessionStatement.Uncache node) {
    return inSession(() -> new CacheStatements(session).uncache(node));
  }

  @Override
  public Command visit(SessionStatement.ClearCache node) {
    return inSession(() -> new CacheStatements(session).clear());
  }

  @Override
  public Command visit(SessionStatement.RefreshTable node) {
    return inSession(() -> new CacheStatements(session).refresh(node));
  }

  @Override
  public Command visit(SessionStatement.RefreshPath node) {
    return inSession(() -> new CacheStatements(session).refresh(node));
  }

  @Override
  public Command visit(DdlStatement.AnalyzeTable node) {
    return inCatalog(() -> new AnalyzeStatements(session).analyze(node));
  }

  @Override
  public Command visit(DdlStatement.AnalyzeTables node) {
    return inCatalog(() -> new AnalyzeStatements(session).analyze(node));
  }

  @Override
  public Command visit(DdlStatement.AlterTable node) {
    return inCatalog(
        () ->
            ChangeChecker.alter(
                session,
                session.get(node.table()).table("ALTER TABLE"),
                node.changes(),
                node.ifExists()));
  }

  @Override
  public Command visit(DdlStatement.AlterViewProperties node) {
    return inCatalog(() -> new ViewStatements(session).alter(node));
  }

  @Override
  public Command visit(DdlStatement.AlterDatabase node) {
    return inCatalog(() -> new DatabaseStatements(session).alter(node));
  }

  @Override
  public Command visit(DdlStatement.RenamePartition node) {
    return inCatalog(() -> new PartitionStatements(session).rename(node));
  }

  @Override
  public Command visit(ShowStatement.ShowTableDetails node) {
    return new Command.Listing(() -> new DescribeStatements(session).show(node));
  }

  @Override
  public Command visit(DdlStatement.CreateFunction node) {
    return new Command.Change(
        () -> new FunctionStatements(session.outsideScript()).create(node),
        () -> !node.temporary());
  }

  @Override
  public Command visit(SessionStatement.DeclareVariables node) {
    return Command.Procedure.of(() -> new VariableStatements(session).declare(node));
  }

  @Override
  public Command visit(SessionStatement.SetVariables node) {
    return Command.Procedure.of(() -> new VariableStatements(session).set(node));
  }

  @Override
  public Command visit(SessionStatement.DropVariable node) {
    return Command.Procedure.of(() -> new VariableStatements(session).drop(node));
  }

  @Override
  public Command visit(Statement.ExecuteImmediate node) {
    return new Command.Procedure(() -> ImmediateStatement.of(node, session).run());
  }

  @Override
  public Command visit(Statement.Script node) {
    return new Command.Procedure(() -> ScriptRunner.run(node, session));
  }

  @Override
  public Command visit(Statement.Call node) {
    return new CallStatements(session).command(node);
  }

  private static Command inSession(Runnable change) {
    return new Command.Change(change, () -> false);
  }

  private static Command inCatalog(Runnable change) {
    return new Command.Change(change, () -> true);
  }

  private Command write(Supplier<List<InsertStatements.Target>> targets) {
    return new Command.Write(session, targets);
  }
}
