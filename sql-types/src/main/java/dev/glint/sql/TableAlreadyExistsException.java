package dev.glint.sql;

/** A table or view of that name exists already. */
public final class TableAlreadyExistsException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** The same error, as this class. */
  public TableAlreadyExistsException(AnalysisException error) {
    super(error);
  }
}
