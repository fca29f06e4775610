package dev.glint.session;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.fs.FileSystems;
import dev.glint.error.SessionErrors;
import dev.glint.logical.DeepStack;
import dev.glint.parser.SqlParser;
import dev.glint.session.run.Execution;
import dev.glint.session.run.QueryFailures;
import dev.glint.session.state.SessionState;
import dev.glint.session.statement.StatementResult;
import dev.glint.session.statement.Statements;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements. Many threads may use one session at once.
 *
 * <p>Every failure that the engine knows is thrown as a {@link SqlError}. To cancel a statement
 * from another thread, bind a {@link Cancellation} around the call; a {@link BatchCursor} can also
 * be cancelled itself.
 */
public final class Session {
  /** Longer text may nest deeply enough to overflow the caller's stack. */
  private static final int SHORT_SQL = 8000;

  private final Engine engine;
  private final SessionState state;

  Session(Engine engine, SessionState state) {
    this.engine = engine;
    this.state = state;
  }

  public Engine engine() {
    return engine;
  }

  /** The settings, the catalog, the functions and the analyzer. */
  public SessionState state() {
    return state;
  }

  /** Makes a statement's change, or resolves its query without running it. */
  public StatementResult execute(String sql) {
    return execute(sql, state.parser());
  }

  /** With values for the {@code ?}s, in their order. */
  public StatementResult execute(String sql, List<Expr> parameters) {
    return execute(sql, state.parser().withParameters(parameters));
  }

  /** With values for the {@code :name}s. */
  public StatementResult execute(String sql, Map<String, Expr> parameters) {
    return execute(sql, state.parser().withParameters(parameters));
  }

  public StatementResult execute(Statement statement) {
    checkOpen();
    return QueryFailures.explained(
        () -> FileSystems.using(state.storage(), () -> Statements.execute(state, statement)));
  }

  /** A statement's tree, with the given values in place of its {@code ?}s. */
  public Statement parse(String text, List<Expr> parameters) {
    String sql = state.settings().substitute(text);
    return DeepStack.call(
        sql.length() > SHORT_SQL, () -> state.parser().withParameters(parameters).statement(sql));
  }

  /**
   * The columns that a statement would give, or null if it gives no rows. Nothing is changed or
   * run.
   */
  public @Nullable StructType describe(Statement statement) {
    checkOpen();
    return QueryFailures.explained(
        () -> FileSystems.using(state.storage(), () -> Statements.describe(state, statement)));
  }

  /**
   * Resolves a query, and gives a run of it on the very snapshot that it was resolved on. The
   * caller closes that.
   */
  public Execution start(Statement.Query query) {
    return inStatement(scoped -> scoped.execution(scoped.analyze(query.relation())).takeSnapshot());
  }

  <T extends @Nullable Object> T inStatement(java.util.function.Function<SessionState, T> work) {
    checkOpen();
    return QueryFailures.explained(() -> state.inStatement(work));
  }

  /** Streams a query's rows. The caller closes the cursor. */
  public BatchCursor open(ResolvedQuery query) {
    checkOpen();
    return new BatchCursor(state.execution(query));
  }

  private StatementResult execute(String text, SqlParser parser) {
    String sql = state.settings().substitute(text);
    return execute(DeepStack.call(sql.length() > SHORT_SQL, () -> parser.statement(sql)));
  }

  private void checkOpen() {
    if (engine.isClosed()) {
      throw SessionErrors.stopped();
    }
  }
}
