package dev.glint.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.session.ApiBridge;
import dev.glint.session.Session;
import dev.glint.session.arrow.ArrowImport;
import dev.glint.session.run.Execution;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.session.state.Transactions;
import dev.glint.session.warehouse.Transaction;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.sql.ArrowProducer;
import dev.glint.sql.ArrowViews;
import dev.glint.sql.GlintSession;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SessionStatement;
import java.sql.Array;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Struct;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A session on an engine. Its transactions have snapshot isolation. */
final class GlintConnection extends ConnectionOptions implements ArrowViews {
  private final String url;
  private final EngineRegistry.Lease lease;
  private final Set<GlintStatement> statements = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Savepoints savepoints = new Savepoints();

  GlintConnection(String url, EngineRegistry.Lease lease) {
    this.url = url;
    this.lease = lease;
  }

  Session session() {
    return lease.session();
  }

  String url() {
    return url;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type != GlintSession.class) {
      return super.unwrap(type);
    }
    checkOpen();
    ApiBridge<?, ?, ?> api = GlintSession.builder().unwrap(ApiBridge.class);
    return type.cast(api.borrowedSession(session(), this::close));
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type == GlintSession.class || super.isWrapperFor(type);
  }

  @Override
  public void createOrReplaceTempView(String name, ArrowProducer batches) throws SQLException {
    checkOpen();
    if (name == null || batches == null) {
      throw Errors.invalidArgument("A view needs a name and batches.");
    }
    SessionState state = session().state();
    try {
      ResolvedQuery rows = ArrowImport.receive(state.shared().context(), batches::writeTo);
      state.views(false).put(name, new TemporaryView.OfQuery(rows), true);
    } catch (RuntimeException e) {
      throw Errors.of(e);
    }
  }

  @Override
  public java.sql.Statement createStatement() throws SQLException {
    return track(new GlintStatement(this));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    checkOpen();
    return track(new GlintPreparedStatement(this, sql));
  }

  private <S extends GlintStatement> S track(S statement) throws SQLException {
    statements.add(statement);
    checkOpen();
    return statement;
  }

  void statementClosed(GlintStatement statement) {
    statements.remove(statement);
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new GlintDatabaseMetaData(this);
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    checkOpen();
    return transactions().isAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean on) throws SQLException {
    if (on != getAutoCommit()) {
      commit();
      transactions().setAutoCommit(on);
    }
  }

  /** A conflict with another transaction rolls this one back. Under auto-commit it does nothing. */
  @Override
  public void commit() throws SQLException {
    checkOpen();
    savepoints.clear();
    try {
      transactions().commit();
    } catch (RuntimeException e) {
      throw Errors.of(e);
    }
  }

  @Override
  public void rollback() throws SQLException {
    transaction("roll back");
    savepoints.clear();
    transactions().rollBack();
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    return savepoints.set(transaction("set a savepoint in"), null);
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    return savepoints.set(transaction("set a savepoint in"), name);
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    transaction("roll back");
    savepoints.rollBackTo(savepoint);
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    checkOpen();
    savepoints.release(savepoint);
  }

  private Transactions transactions() {
    return session().state().transactions();
  }

  private Transaction transaction(String purpose) throws SQLException {
    checkOpen();
    Transaction transaction = transactions().current();
    if (transaction == null) {
      throw new SQLException(
          "There is no transaction to "
              + purpose
              + ": under auto-commit, each statement has committed.",
          "25000");
    }
    return transaction;
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    checkOpen();
    return session().state().isReadOnly();
  }

  @Override
  public void setReadOnly(boolean on) throws SQLException {
    checkOpen();
    session().state().setReadOnly(on);
  }

  @Override
  public String getCatalog() throws SQLException {
    checkOpen();
    return Errors.translating(() -> session().state().namespace().catalog());
  }

  @Override
  public void setCatalog(@Nullable String catalog) throws SQLException {
    if (catalog != null && !catalog.isEmpty() && !catalog.equalsIgnoreCase(getCatalog())) {
      Errors.translating(
          () -> {
            session().state().useCatalog(catalog);
            return catalog;
          });
    }
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return Errors.translating(() -> session().state().namespace().database());
  }

  @Override
  public void setSchema(@Nullable String schema) throws SQLException {
    checkOpen();
    List<String> parts =
        schema == null ? List.of(getCatalog()) : new DatabaseName(getCatalog(), schema).parts();
    Errors.translating(
        () -> session().execute(new SessionStatement.Use(new QualifiedName(parts, null))));
  }

  /** The type's name is one of the dialect's or, like VARCHAR, one of JDBC's. */
  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    Parameter array = JavaParameters.of(elements);
    DataType element = elementType(typeName);
    return new GlintArray(
        evaluate(array, element == null ? DataTypes.NullType : new ArrayType(element, true)));
  }

  /** Null for a decimal without a precision, which the values then decide. */
  private @Nullable DataType elementType(String name) throws SQLException {
    for (JDBCType type : JDBCType.values()) {
      if (type.name().equalsIgnoreCase(name) && type != JDBCType.FLOAT) {
        return JdbcType.forCode(type.getVendorTypeNumber());
      }
    }
    return Errors.translating(() -> session().state().parser().dataType(name));
  }

  /** The type's name is written out, as in {@code STRUCT<a: INT, b: STRING>}. */
  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {

    DataType type = Errors.translating(() -> session().state().parser().dataType(typeName));
    return new GlintStruct(evaluate(JavaParameters.struct(attributes), type));
  }

  /** The value in a type, or for VOID in its own. */
  private ResultValue evaluate(Parameter value, DataType type) throws SQLException {
    checkOpen();
    Expr given = Errors.translating(() -> value.at(type));
    Expr constant =
        type.equals(DataTypes.NullType) ? given : new Expr.Cast(given, type, false, null);
    SessionState state = session().state();
    Relation row = new Relation.Select(new Relation.OneRow(), List.of(constant));
    try (Execution execution = state.execution(state.analyze(row))) {
      return new ResultValue(
          requireNonNull(execution.collectValues().get(0).get(0)),
          execution.schema().apply(0).dataType(),
          state.semantics().zone());
    } catch (RuntimeException e) {
      throw Errors.of(e);
    }
  }

  @Override
  public boolean isValid(int timeout) throws SQLException {
    Errors.notNegative(timeout, "timeout");
    return !isClosed() && !session().engine().isClosed();
  }

  @Override
  public void abort(Executor executor) {
    executor.execute(this::close);
  }

  /** Cancels what its statements are running, and rolls back what is not committed. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      try {
        statements.forEach(GlintStatement::close);
        session().state().close();
      } finally {
        lease.release().run();
      }
    }
  }

  @Override
  public boolean isClosed() {
    return closed.get();
  }

  @Override
  void checkOpen() throws SQLException {
    if (isClosed()) {
      throw Errors.connectionClosed();
    }
  }
}
