package dev.glint.sql;

/** A database does not exist. */
public final class NoSuchDatabaseException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** The same error, as this class. */
  public NoSuchDatabaseException(AnalysisException error) {
    super(error);
  }
}
