package dev.glint.sql;

/** A table or view does not exist. */
public final class NoSuchTableException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** The same error, as this class. */
  public NoSuchTableException(AnalysisException error) {
    super(error);
  }
}
