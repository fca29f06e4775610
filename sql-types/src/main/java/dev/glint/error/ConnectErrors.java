package dev.glint.error;

/** Errors of the Spark Connect server. */
public final class ConnectErrors {
  private ConnectErrors() {}

  /** A message that no correct client sends. */
  public static SqlError invalidRequest(String complaint) {
    return SqlError.execution("CONNECT_INVALID_PLAN", "56K00", complaint);
  }

  public static SqlError invalidHandle(String handle) {
    return SqlError.execution(
        "INVALID_HANDLE.FORMAT", "HY000", "The handle '" + handle + "' is not a UUID.");
  }

  public static SqlError sessionClosed(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.SESSION_CLOSED",
        "HY000",
        "The session " + id + " was released, or was idle for too long.");
  }

  public static SqlError sessionNotFound(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.SESSION_NOT_FOUND", "HY000", "There is no session " + id + ".");
  }

  public static SqlError sessionExists(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.SESSION_ALREADY_EXISTS", "HY000", "The session id " + id + " is taken.");
  }

  public static SqlError sessionChanged(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.SESSION_CHANGED",
        "HY000",
        "The server has lost the session " + id + ", perhaps in a restart. Start a new one.");
  }

  public static SqlError operationExists(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.OPERATION_ALREADY_EXISTS",
        "HY000",
        "The operation id " + id + " is taken.");
  }

  public static SqlError operationNotFound(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.OPERATION_NOT_FOUND", "HY000", "There is no operation " + id + ".");
  }

  public static SqlError operationAbandoned(String id) {
    return SqlError.execution(
        "INVALID_HANDLE.OPERATION_ABANDONED",
        "HY000",
        "The operation " + id + " was released, or had no client for too long.");
  }

  public static SqlError notReattachable() {
    return SqlError.execution(
        "INVALID_CURSOR.NOT_REATTACHABLE",
        "HY109",
        "The operation was not started as reattachable.");
  }

  public static SqlError disconnected() {
    return SqlError.execution(
        "INVALID_CURSOR.DISCONNECTED",
        "HY109",
        "Another call has attached itself to the operation.");
  }

  public static SqlError positionNotAvailable(String response) {
    return SqlError.execution(
        "INVALID_CURSOR.POSITION_NOT_AVAILABLE",
        "HY109",
        "The responses after '" + response + "' are no longer kept.");
  }

  public static SqlError invalidArtifactName(String name) {
    return SqlError.execution(
        "INVALID_ARTIFACT_PATH",
        "22023",
        "The artifact name '" + name + "' is not a path inside the session's folder.");
  }

  public static SqlError artifactExists(String name) {
    return SqlError.execution(
        "ARTIFACT_ALREADY_EXISTS",
        "42713",
        "The session has another artifact named '" + name + "'.");
  }

  public static SqlError noSuchSetting(String key) {
    return SqlError.execution("SQL_CONF_NOT_FOUND", "42K0I", "The setting " + key + " is not set.")
        .with("sqlConf", '"' + key + '"');
  }
}
