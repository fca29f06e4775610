package dev.glint.jdbc;

import dev.glint.error.SqlError;
import dev.glint.session.run.QueryFailures;
import dev.glint.sql.types.DataType;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The driver's exceptions, each of the subclass that its SQLSTATE calls for. */
final class Errors {
  private Errors() {}

  /** A failure of the engine. A catalogued one keeps its condition, message and SQLSTATE. */
  static SQLException of(RuntimeException failure) {
    if (!(QueryFailures.explain(failure) instanceof SqlError error)) {
      return new SQLException(String.valueOf(failure.getMessage()), "HY000", failure);
    }
    String message = error.getMessage();
    String state = error.sqlState();
    return switch (state.substring(0, 2)) {
      case "0A" -> new SQLFeatureNotSupportedException(message, state, error);
      case "21", "22" -> new SQLDataException(message, state, error);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, error);
      case "40" -> new java.sql.SQLTransactionRollbackException(message, state, error);
      case "42" -> new SQLSyntaxErrorException(message, state, error);
      default -> new SQLException(message, state, error);
    };
  }

  /** The result of work in the engine, whose failure is translated. */
  static <T extends @Nullable Object> T translating(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw of(e);
    }
  }

  static SQLException badUrl(String detail) {
    return new SQLNonTransientConnectionException(detail, "08001");
  }

  static SQLException cannotConnect(RuntimeException cause) {
    return new SQLNonTransientConnectionException(cause.getMessage(), "08001", cause);
  }

  static SQLException connectionClosed() {
    return new SQLNonTransientConnectionException("The connection is closed.", "08003");
  }

  /** A call that the object's present state does not allow. */
  static SQLException wrongState(String detail) {
    return new SQLNonTransientException(detail, "HY010");
  }

  static SQLException noRow() {
    return new SQLNonTransientException("The result set is not on a row; call next().", "24000");
  }

  static SQLException invalidArgument(String detail) {
    return new SQLNonTransientException(detail, "HY024");
  }

  /** {@code what} is "column" or "parameter". */
  static SQLException noSuchIndex(String what, int index, int count) {
    return new SQLNonTransientException(
        "There is no " + what + " " + index + "; there are " + count + ", numbered from 1.",
        "07009");
  }

  static SQLException noSuchLabel(String label, String[] labels) {
    return new SQLSyntaxErrorException(
        "There is no column `" + label + "`. The columns are " + Arrays.toString(labels) + ".",
        "42703");
  }

  static SQLException badEscape(String detail) {
    return new SQLSyntaxErrorException(detail, "42601");
  }

  static SQLException unsetParameter(int index) {
    return new SQLNonTransientException("Parameter " + index + " has not been set.", "07001");
  }

  static SQLException timedOut(int seconds, Throwable cause) {
    return new SQLTimeoutException(
        "The query was stopped at its timeout of " + seconds + " s.", "HYT00", cause);
  }

  static SQLException cannotConvert(Object value, DataType type, Class<?> target) {
    String shown = value instanceof String || value instanceof Number ? " " + value : "";
    return new SQLDataException(
        "The "
            + type.sql()
            + " value"
            + shown
            + " cannot be read as "
            + target.getSimpleName()
            + ".",
        "22018");
  }

  static SQLException invalidValue(String detail) {
    return new SQLDataException(detail, "22023");
  }

  static SQLException outOfRange(Object value, Class<?> target) {
    return new SQLDataException(value + " does not fit " + target.getSimpleName() + ".", "22003");
  }

  static SQLException unreadable(IOException cause) {
    return new SQLException("A parameter's stream failed: " + cause.getMessage(), "58030", cause);
  }

  static int notNegative(int value, String what) throws SQLException {
    if (value < 0) {
      throw invalidArgument("The " + what + " cannot be negative.");
    }
    return value;
  }

  static void refuseTypeMap(@Nullable Map<String, Class<?>> map) throws SQLException {
    if (map != null && !map.isEmpty()) {
      throw unsupported("type maps");
    }
  }

  /** {@code feature} is a noun phrase. */
  static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException("Glint does not support " + feature + ".", "0A000");
  }
}
