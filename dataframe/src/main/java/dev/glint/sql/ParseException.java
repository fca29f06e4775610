package dev.glint.sql;

import dev.glint.error.SqlError;

/** SQL text is not in the grammar. The message shows the line and points at the place. */
public final class ParseException extends AnalysisException {
  private static final long serialVersionUID = 1;

  ParseException(SqlError error) {
    super(error);
  }
}
