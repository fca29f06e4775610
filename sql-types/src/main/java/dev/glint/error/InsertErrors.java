package dev.glint.error;

import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Objects;

/** Errors in fitting the rows of a query to a table. */
public final class InsertErrors {
  private InsertErrors() {}

  public static SqlError columnCount(String table, int wanted, int given) {
    return SqlError.analysis(
        "INSERT_COLUMN_ARITY_MISMATCH."
            + (given > wanted ? "TOO_MANY_DATA_COLUMNS" : "NOT_ENOUGH_DATA_COLUMNS"),
        "21S01",
        "The insert into "
            + table
            + " needs "
            + wanted
            + " columns, but the query gives "
            + given
            + ".");
  }

  /** {@code subclass} is Spark's name for the fault. */
  public static SqlError incompatible(String subclass, String table, String detail) {
    return SqlError.analysis(
        "INCOMPATIBLE_DATA_FOR_TABLE." + subclass,
        "KD000",
        "The rows do not fit " + table + ": " + detail + ".");
  }

  public static SqlError notPartitionColumn(String table, String column) {
    return SqlError.analysis(
        "PARTITIONS_NOT_FOUND",
        "42000",
        table + " is not partitioned by " + NameErrors.quoted(column) + ".");
  }

  public static SqlError partitionColumnListed(String column) {
    return SqlError.analysis(
        "STATIC_PARTITION_COLUMN_IN_INSERT_COLUMN_LIST",
        "42713",
        NameErrors.quoted(column)
            + " has a PARTITION value, so it cannot be in the column list too.");
  }

  public static SqlError defaultInExpression() {
    return SqlError.analysis(
        "DEFAULT_PLACEMENT_INVALID",
        "42608",
        "DEFAULT must be a whole value, not part of an expression.");
  }

  public static SqlError noDefault(String column) {
    return SqlError.analysis(
        "NO_DEFAULT_COLUMN_VALUE_AVAILABLE",
        "42608",
        NameErrors.quoted(column) + " has no default, and cannot be NULL.");
  }

  public static SqlError nullValue(String column) {
    return SqlError.execution(
        "NOT_NULL_ASSERT_VIOLATION", "42000", NameErrors.quoted(column) + " cannot be NULL.");
  }

  public static SqlError tooLong(String column, int limit) {
    return SqlError.execution(
        "EXCEED_LIMIT_LENGTH",
        "54006",
        "A value for " + NameErrors.quoted(column) + " is longer than " + limit + " characters.");
  }

  public static SqlError overflow(String column, DataType from, DataType to) {
    return SqlError.execution(
        "CAST_OVERFLOW_IN_TABLE_INSERT",
        "22003",
        "A value of type "
            + from.sql()
            + " is too large for "
            + NameErrors.quoted(column)
            + ", which is "
            + to.sql()
            + ". TRY_CAST stores NULL instead.");
  }

  public static SqlError checkViolated(
      String name, String sql, List<String> columns, List<?> values) {
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < columns.size(); i++) {
      row.append(i == 0 ? " with " : ", ").append(columns.get(i)).append(" = ");
      row.append(Objects.toString(values.get(i), "NULL"));
    }
    return SqlError.execution(
        "CHECK_CONSTRAINT_VIOLATION",
        "23001",
        "A row" + row + " breaks the constraint " + name + ": " + sql + ".");
  }

  public static SqlError identityStated(String column) {
    return SqlError.execution(
        "IDENTITY_COLUMN_VALUE_NOT_ALLOWED",
        "428C9",
        NameErrors.quoted(column) + " is GENERATED ALWAYS AS IDENTITY, so it takes no value.");
  }
}
