package dev.glint.error;

import dev.glint.sql.types.DataType;

/** Errors in defining, altering and describing a table. Names arrive as they should be shown. */
public final class AlterErrors {
  private AlterErrors() {}

  public static SqlError notPossible(String table, String what) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TABLE_OPERATION",
        "0A000",
        "The table `" + table + "` does not take " + what + ".");
  }

  public static SqlError notStruct(String field) {
    return SqlError.analysis(
        "INVALID_FIELD_NAME",
        "42000",
        "`" + field + "` is not a struct, so it has no fields to change.");
  }

  public static SqlError noSuchNeighbour(String field) {
    return SqlError.analysis(
        "FIELD_NOT_FOUND",
        "42704",
        "There is no `" + field + "` beside the column to place it after.");
  }

  public static SqlError fieldExists(String field) {
    return SqlError.analysis(
        "FIELD_ALREADY_EXISTS", "42710", "The field `" + field + "` exists already.");
  }

  public static SqlError lastField(String field) {
    return SqlError.analysis(
        "CANNOT_DROP_ALL_FIELDS",
        "42K09",
        "`" + field + "` cannot be dropped, since nothing would be left beside it.");
  }

  public static SqlError partitionColumn(String column) {
    return SqlError.analysis(
        "CANNOT_ALTER_PARTITION_COLUMN",
        "428FR",
        "The partition column `" + column + "` stays last, and keeps its type.");
  }

  public static SqlError notWidening(String column, DataType from, DataType to) {
    return SqlError.analysis(
        "NOT_SUPPORTED_CHANGE_COLUMN",
        "0A000",
        "`"
            + column
            + "` cannot change from "
            + from.sql()
            + " to "
            + to.sql()
            + ". A type that is not nested, and not that of a map's key, can widen to one that holds each of its values exactly.");
  }

  public static SqlError columnInUse(String column, String user) {
    return SqlError.analysis(
        "COLUMN_HAS_DEPENDENTS",
        "2BP01",
        "The column `" + column + "` is used by " + user + ". Drop or change that first.");
  }

  public static SqlError holdsNull(String column) {
    return SqlError.analysis(
        "NOT_NULL_ASSERT_VIOLATION",
        "42000",
        "`" + column + "` cannot be NOT NULL, since existing rows have no value for it.");
  }

  public static SqlError existingRowsFail(String name, String sql) {
    return SqlError.analysis(
        "NEW_CHECK_CONSTRAINT_VIOLATION",
        "23512",
        "Existing rows break the constraint " + name + ": " + sql + ".");
  }

  public static SqlError constraintExists(String name) {
    return SqlError.analysis(
        "CONSTRAINT_ALREADY_EXISTS", "42710", "The constraint `" + name + "` exists already.");
  }

  public static SqlError noSuchConstraint(String name) {
    return SqlError.analysis(
        "CONSTRAINT_DOES_NOT_EXIST", "42704", "There is no constraint `" + name + "`.");
  }

  public static SqlError multiplePrimaryKeys() {
    return SqlError.parse("MULTIPLE_PRIMARY_KEYS", "42K0E", "A table has only one PRIMARY KEY.");
  }

  public static SqlError invalidCheck(String sql, String fault) {
    return SqlError.analysis(
        "NON_DETERMINISTIC_CHECK_CONSTRAINT", "42621", "CHECK (" + sql + ") " + fault + ".");
  }

  public static SqlError invalidGeneration(String column, String fault) {
    return SqlError.analysis(
        "UNSUPPORTED_EXPRESSION_GENERATED_COLUMN",
        "42621",
        "The expression of the generated column `" + column + "` " + fault + ".");
  }

  public static SqlError computedWithDefault(String column) {
    return SqlError.analysis(
        "GENERATED_COLUMN_WITH_DEFAULT_VALUE",
        "42623",
        "The generated column `" + column + "` cannot have a default.");
  }

  public static SqlError characteristic(String words, String constraint) {
    return SqlError.parse(
        "UNSUPPORTED_CONSTRAINT_CHARACTERISTIC",
        "0A000",
        "A "
            + constraint
            + " constraint cannot be "
            + words
            + ": every CHECK is enforced, and no key is.");
  }

  public static SqlError identityType(String column) {
    return SqlError.parse(
        "IDENTITY_COLUMNS_UNSUPPORTED_DATA_TYPE",
        "428H2",
        "The identity column `" + column + "` must be BIGINT or INT.");
  }

  public static SqlError identityStep() {
    return SqlError.parse(
        "IDENTITY_COLUMNS_ILLEGAL_STEP", "42611", "An identity column cannot have INCREMENT BY 0.");
  }

  public static SqlError bucketCount(int buckets) {
    return SqlError.parse(
        "INVALID_BUCKET_COUNT",
        "22003",
        "A table has from 1 to 100000 buckets, and not " + buckets + ".");
  }

  public static SqlError clusterByWith(String clause) {
    return SqlError.parse(
        "SPECIFY_CLUSTER_BY_WITH_" + clause + "_IS_NOT_ALLOWED",
        "42908",
        "CLUSTER BY excludes partitions and buckets.");
  }

  public static SqlError bucketedPartition(String column) {
    return SqlError.analysis(
        "INVALID_BUCKET_COLUMN",
        "42601",
        "The partition column `" + column + "` cannot also divide or sort buckets.");
  }

  public static SqlError invalidClauses(String detail) {
    return SqlError.parse("INVALID_STATEMENT_OR_CLAUSE", "42601", detail);
  }

  public static SqlError unsupported(String kind, String detail) {
    return SqlError.analysis("UNSUPPORTED_FEATURE." + kind, "0A000", detail);
  }

  public static SqlError jsonNotExtended() {
    return SqlError.parse(
        "DESCRIBE_JSON_NOT_EXTENDED", "0A000", "AS JSON needs DESCRIBE EXTENDED.");
  }

  public static SqlError noSuchPartition(String table, String partition) {
    return SqlError.analysis(
        "PARTITIONS_NOT_FOUND",
        "428FT",
        "The table `" + table + "` has no partition " + partition + ".");
  }

  public static SqlError partitionExists(String table, String partition) {
    return SqlError.analysis(
        "PARTITIONS_ALREADY_EXIST",
        "428FT",
        "The table `" + table + "` has the partition " + partition + " already.");
  }

  public static SqlError locationInUse(String table, String location) {
    return SqlError.analysis(
        "LOCATION_ALREADY_EXISTS",
        "42710",
        "The table `" + table + "` would own the folder " + location + ", which is not empty.");
  }

  public static SqlError reservedProperty(String key) {
    return unsupported("SET_TABLE_PROPERTY", "The property `" + key + "` is reserved.");
  }

  public static SqlError modeOfTemporaryView() {
    return unsupported(
        "TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE", "Only a plain stored view takes WITH SCHEMA.");
  }

  public static SqlError sortWithoutBuckets() {
    return SqlError.analysis("SORT_BY_WITHOUT_BUCKETING", "42601", "sortBy needs bucketBy.");
  }
}
