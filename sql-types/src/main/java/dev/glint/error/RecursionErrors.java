package dev.glint.error;

/** A recursive query that does not end within its limits. */
public final class RecursionErrors {
  private RecursionErrors() {}

  public static SqlError tooManyLevels(long limit) {
    return SqlError.execution(
        "RECURSION_LEVEL_LIMIT_EXCEEDED",
        "42836",
        "A recursive query still gives rows after "
            + limit
            + " levels. If it does end, raise `spark.sql.cteRecursionLevelLimit`.");
  }

  public static SqlError tooManyRows(long limit) {
    return SqlError.execution(
        "RECURSION_ROW_LIMIT_EXCEEDED",
        "42836",
        "A recursive query has given more than "
            + limit
            + " rows. If it does end, raise `spark.sql.cteRecursionRowLimit`.");
  }
}
