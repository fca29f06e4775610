package dev.glint.jdbc;

import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The options of a connection, and the variants of its methods that add nothing in Glint. What
 * cannot be had is either refused or, where tools ask for it as a matter of course, warned of.
 */
abstract class ConnectionOptions implements Connection, Unwrappable {
  private final Properties clientInfo = new Properties();
  private final WarningChain warnings = new WarningChain();
  private volatile int networkTimeout;

  abstract void checkOpen() throws SQLException;

  final void warn(String message) {
    warnings.add(message);
  }

  @Override
  public final @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.first();
  }

  @Override
  public final void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
  }

  @Override
  public final Statement createStatement(int type, int concurrency) throws SQLException {
    offer(type, concurrency);
    return createStatement();
  }

  @Override
  public final Statement createStatement(int type, int concurrency, int holdability)
      throws SQLException {
    return createStatement(type, concurrency);
  }

  @Override
  public final PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    offer(type, concurrency);
    return prepareStatement(sql);
  }

  @Override
  public final PreparedStatement prepareStatement(
      String sql, int type, int concurrency, int holdability) throws SQLException {
    return prepareStatement(sql, type, concurrency);
  }

  private void offer(int type, int concurrency) {
    if (type != ResultSet.TYPE_FORWARD_ONLY || concurrency != ResultSet.CONCUR_READ_ONLY) {
      warn("Result sets are forward-only and read-only.");
    }
  }

  @Override
  public final int getTransactionIsolation() throws SQLException {
    checkOpen();
    return TRANSACTION_REPEATABLE_READ;
  }

  @Override
  public final void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
    // JDBC lets a driver give more isolation than is asked for, but not less.
    if (level == TRANSACTION_SERIALIZABLE) {
      throw Errors.unsupported("serializable transactions; Glint's have snapshot isolation");
    } else if (!DriverMetaData.meets(level)) {
      throw Errors.invalidArgument("There is no isolation level " + level + ".");
    }
  }

  @Override
  public final int getHoldability() {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public final void setHoldability(int holdability) {
    if (holdability != getHoldability()) {
      warn("Result sets stay open at a commit.");
    }
  }

  @Override
  public final Map<String, Class<?>> getTypeMap() {
    return new HashMap<>();
  }

  @Override
  public final void setTypeMap(Map<String, Class<?>> map) throws SQLException {
    Errors.refuseTypeMap(map);
  }

  @Override
  public final @Nullable String getClientInfo(String name) {
    return clientInfo.getProperty(name);
  }

  @Override
  public final Properties getClientInfo() {
    return (Properties) clientInfo.clone();
  }

  @Override
  public final void setClientInfo(String name, @Nullable String value) {
    clientInfo.compute(name, (key, old) -> value);
  }

  @Override
  public final void setClientInfo(Properties properties) {
    clientInfo.clear();
    properties
        .stringPropertyNames()
        .forEach(key -> setClientInfo(key, properties.getProperty(key)));
  }

  @Override
  public final int getNetworkTimeout() {
    return networkTimeout;
  }

  /** Remembered for pools to read back; there is no network to wait for. */
  @Override
  public final void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
    networkTimeout = Errors.notNegative(milliseconds, "timeout");
  }

  @Override
  public final String nativeSQL(String sql) throws SQLException {
    checkOpen();
    return EscapeRewriter.translate(sql).sql();
  }

  @Override
  public final PreparedStatement prepareStatement(String sql, int generatedKeys)
      throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public final PreparedStatement prepareStatement(String sql, int[] keyColumns)
      throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public final PreparedStatement prepareStatement(String sql, String[] keyColumns)
      throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public final CallableStatement prepareCall(String sql) throws SQLException {
    throw Errors.unsupported("procedures");
  }

  @Override
  public final CallableStatement prepareCall(String sql, int type, int concurrency)
      throws SQLException {
    throw Errors.unsupported("procedures");
  }

  @Override
  public final CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    throw Errors.unsupported("procedures");
  }

  @Override
  public final Clob createClob() throws SQLException {
    throw Errors.unsupported("creating a CLOB; bind a String");
  }

  @Override
  public final NClob createNClob() throws SQLException {
    throw Errors.unsupported("creating an NCLOB; bind a String");
  }

  @Override
  public final Blob createBlob() throws SQLException {
    throw Errors.unsupported("creating a BLOB; bind a byte array");
  }

  @Override
  public final SQLXML createSQLXML() throws SQLException {
    throw Errors.unsupported("the XML type");
  }
}
