package dev.glint.error;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Errors about a session's settings and the running of its statements. */
public final class SessionErrors {
  private SessionErrors() {}

  public static SqlError invalidSetting(String key, String value, String expected) {
    return SqlError.analysis(
        "INVALID_CONF_VALUE.TYPE_MISMATCH",
        "22022",
        "The setting " + key + " cannot be '" + value + "': expected " + expected + ".");
  }

  /** For a {@code glint.} key, whose table words the complaint. */
  public static SqlError refusedSetting(String complaint) {
    return SqlError.analysis("INVALID_CONF_VALUE", "22022", complaint);
  }

  public static SqlError staticSetting(String key) {
    return SqlError.analysis(
        "CANNOT_MODIFY_STATIC_CONFIG",
        "46110",
        "The setting "
            + key
            + " is fixed when the engine starts. Give it to the builder, or in the JDBC URL.");
  }

  public static SqlError otherWarehouse(String running, String wanted) {
    return SqlError.analysis(
        "CANNOT_MODIFY_STATIC_CONFIG",
        "46110",
        "The running session keeps its tables in "
            + running
            + ", not in "
            + wanted
            + ". Stop it first, or use create() for a second one.");
  }

  public static SqlError stopped() {
    return SqlError.execution(
        "INVALID_HANDLE.SESSION_CLOSED", "HY000", "The session has been stopped.");
  }

  public static SqlError cancelled(String reason) {
    return SqlError.execution("OPERATION_CANCELED", "HY008", "The query was cancelled: " + reason);
  }

  public static SqlError interrupted() {
    return cancelled("its thread was interrupted");
  }

  public static SqlError outOfMemory(String detail) {
    return SqlError.execution("UNABLE_TO_ACQUIRE_MEMORY", "53200", detail);
  }

  public static SqlError tooDeep() {
    return SqlError.analysis(
        "FAILED_TO_PARSE_TOO_COMPLEX",
        "54001",
        "The query is nested too deeply to plan. Split it, for example with checkpoint() or CREATE TABLE AS.");
  }

  /** For a value with which Spark would give other results than Glint can. */
  public static SqlError unsupportedSetting(String key, String value, @Nullable String supported) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.SETTING",
        "0A000",
        "Glint cannot behave as Spark does when "
            + key
            + " is '"
            + value
            + "'. Leave it unset"
            + (supported == null ? "." : ", or set it to '" + supported + "'."));
  }

  public static SqlError circularVariable(List<String> references) {
    return SqlError.analysis(
        "INVALID_CONF_VALUE",
        "22022",
        "Variables refer to one another without end: " + String.join(" -> ", references) + ".");
  }

  public static SqlError variableTooLong(String reference) {
    return SqlError.analysis(
        "LIMIT_EXCEEDED",
        "54000",
        "The variable " + reference + " makes the SQL over 64 MB longer.");
  }

  public static SqlError readOnly() {
    return SqlError.analysis("READ_ONLY_SQL_TRANSACTION", "25006", "The connection is read-only.");
  }
}
