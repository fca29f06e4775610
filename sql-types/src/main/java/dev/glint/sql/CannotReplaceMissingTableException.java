package dev.glint.sql;

/** {@code replace()} found no table to replace. */
public final class CannotReplaceMissingTableException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** The same error, as this class. */
  public CannotReplaceMissingTableException(AnalysisException error) {
    super(error);
  }
}
