package dev.glint.error;

import java.util.List;

/** Errors about databases, tables and views. Names arrive as they should be shown. */
public final class CatalogErrors {
  private CatalogErrors() {}

  public static SqlError noSuchCatalog(String name) {
    return SqlError.analysis(
        "CATALOG_NOT_FOUND",
        "42P08",
        "There is no catalog `"
            + name
            + "`. The setting spark.sql.catalog."
            + name
            + " would declare it.");
  }

  public static SqlError tooManyNameParts(String name) {
    return SqlError.analysis(
        "REQUIRES_SINGLE_PART_NAMESPACE",
        "42K05",
        "The name `" + name + "` has too many parts: databases do not nest.");
  }

  public static SqlError invalidName(String name) {
    return SqlError.analysis(
        "INVALID_SCHEMA_OR_RELATION_NAME",
        "42602",
        "`"
            + name
            + "` cannot name a database, table or stored view. Use letters, digits and _ only.");
  }

  public static SqlError noSuchDatabase(String name) {
    return SqlError.analysis(
            "SCHEMA_NOT_FOUND",
            "42704",
            "There is no database `" + name + "`. SHOW DATABASES lists them.")
        .with("schemaName", quotedParts(name));
  }

  public static SqlError databaseExists(String name) {
    return SqlError.analysis(
            "SCHEMA_ALREADY_EXISTS",
            "42P06",
            "The database `" + name + "` exists already. Add IF NOT EXISTS to keep it.")
        .with("schemaName", quotedParts(name));
  }

  public static SqlError databaseNotEmpty(String name) {
    return SqlError.analysis(
        "SCHEMA_NOT_EMPTY",
        "2BP01",
        "The database `" + name + "` still has tables or views. Add CASCADE to drop them with it.");
  }

  public static SqlError reservedDatabase(String name) {
    return SqlError.analysis(
        "RESERVED_DATABASE_NAME",
        "42939",
        "The database `" + name + "` holds the global temporary views, and nothing else.");
  }

  public static SqlError dropDefaultDatabase() {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.DROP_DATABASE", "0A000", "The database `default` cannot be dropped.");
  }

  public static SqlError noSuchTable(String name) {
    return SqlError.analysis(
            "TABLE_OR_VIEW_NOT_FOUND",
            "42P01",
            "There is no table or view `" + name + "`. SHOW TABLES lists them.")
        .with("relationName", quotedParts(name));
  }

  public static SqlError tableExists(String name) {
    return SqlError.analysis(
            "TABLE_OR_VIEW_ALREADY_EXISTS",
            "42P07",
            "The table or view `"
                + name
                + "` exists already. Drop it, replace it, or add IF NOT EXISTS.")
        .with("relationName", quotedParts(name));
  }

  public static SqlError temporaryViewExists(String name) {
    return SqlError.analysis(
            "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
            "42P07",
            "The temporary view `" + name + "` exists already. Drop it or replace it.")
        .with("relationName", NameErrors.quoted(name));
  }

  public static SqlError qualifiedTemporaryView(String name) {
    return SqlError.analysis(
        "INVALID_TEMP_OBJ_QUALIFIER",
        "42602",
        "A temporary view is in no database, so `" + name + "` must have one part.");
  }

  public static SqlError dropViewOfTable(String name) {
    return SqlError.analysis(
        "WRONG_COMMAND_FOR_OBJECT_TYPE", "42809", "`" + name + "` is a table. Use DROP TABLE.");
  }

  public static SqlError expectedTable(String name, String operation) {
    return SqlError.analysis(
        "EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE",
        "42809",
        operation + " needs a table, but `" + name + "` is a view.");
  }

  public static SqlError expectedView(String name, String operation) {
    return SqlError.analysis(
        "EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE",
        "42809",
        operation + " needs a view, but `" + name + "` is a table.");
  }

  public static SqlError expectedMaterializedView(String name, String operation) {
    return SqlError.analysis(
        "WRONG_COMMAND_FOR_OBJECT_TYPE",
        "42809",
        operation + " needs a materialized view, and `" + name + "` is not one.");
  }

  public static SqlError notForMaterializedView(String name, String operation) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION",
        "0A000",
        operation
            + " is not possible on the materialized view `"
            + name
            + "`. Use REFRESH, CREATE OR REPLACE or DROP MATERIALIZED VIEW.");
  }

  public static SqlError expectedStored(String name, String operation) {
    return SqlError.analysis(
        "EXPECT_PERMANENT_VIEW_NOT_TEMP",
        "42809",
        operation + " needs a table or a stored view, but `" + name + "` is temporary.");
  }

  public static SqlError storedViewOfTemporary(String view, String kind, String name) {
    return SqlError.analysis(
        "INVALID_TEMP_OBJ_REFERENCE",
        "42K0F",
        "The view `"
            + view
            + "` would outlive the temporary "
            + kind
            + " `"
            + name
            + "` that it uses. Make it a temporary view.");
  }

  public static SqlError recursiveView(List<String> cycle) {
    return SqlError.analysis(
        "RECURSIVE_VIEW", "42K0H", "A view would read itself: " + String.join(" -> ", cycle) + ".");
  }

  public static SqlError viewsTooDeep(String name, int limit) {
    return SqlError.analysis(
        "VIEW_EXCEED_MAX_NESTED_DEPTH",
        "54K00",
        "The view `"
            + name
            + "` lies under more than "
            + limit
            + " others. Raise spark.sql.view.maxNestedViewDepth.");
  }

  public static SqlError viewArity(String name, int names, int columns) {
    return SqlError.analysis(
        "CREATE_VIEW_COLUMN_ARITY_MISMATCH."
            + (names > columns ? "NOT_ENOUGH_DATA_COLUMNS" : "TOO_MANY_DATA_COLUMNS"),
        "21S01",
        "The view `" + name + "` names " + names + " columns, but its query has " + columns + ".");
  }

  public static SqlError viewLostColumn(String view, String column) {
    return SqlError.analysis(
        "INCOMPATIBLE_VIEW_SCHEMA_CHANGE",
        "51024",
        "The query of the view `"
            + view
            + "` no longer gives exactly one column `"
            + column
            + "`. Create the view again.");
  }

  public static SqlError duplicateColumn(String name) {
    return SqlError.analysis(
            "COLUMN_ALREADY_EXISTS",
            "42711",
            "There are two columns named `" + name + "`. Rename one.")
        .with("columnName", NameErrors.quoted(name));
  }

  public static SqlError noSuchColumn(String column, String table) {
    return SqlError.analysis(
        "COLUMN_NOT_DEFINED_IN_TABLE",
        "42703",
        "The table `" + table + "` has no column `" + column + "`.");
  }

  public static SqlError onlyPartitionColumns(String table) {
    return SqlError.analysis(
        "ALL_PARTITION_COLUMNS_NOT_ALLOWED",
        "KD005",
        "The table `" + table + "` needs a column that it is not partitioned by.");
  }

  public static SqlError invalidPartitionType(String column, String type) {
    return SqlError.analysis(
        "INVALID_PARTITION_COLUMN_DATA_TYPE",
        "0A000",
        "A table cannot be partitioned by `" + column + "`, whose type is " + type + ".");
  }

  public static SqlError notPartitioned(String table) {
    return SqlError.analysis(
        "INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY",
        "42601",
        "The table `" + table + "` is not partitioned.");
  }

  public static SqlError nothingToRecover(String table) {
    return SqlError.analysis(
        "NOT_A_PARTITIONED_TABLE", "42809", "The table `" + table + "` is not partitioned.");
  }

  public static SqlError invalidPartition(String column, String given) {
    return SqlError.analysis(
        "INVALID_PARTITION_SPEC",
        "42000",
        "The PARTITION clause gives the column `" + column + "` " + given + ".");
  }

  public static SqlError viewColumnChanged(
      String view, String column, String declared, String now) {
    return SqlError.analysis(
        "CANNOT_UP_CAST_DATATYPE",
        "42846",
        "The column `"
            + column
            + "` of the view `"
            + view
            + "` is "
            + declared
            + ", which cannot hold the "
            + now
            + " values that its query gives now. Make the view again with CREATE OR REPLACE VIEW.");
  }

  public static SqlError noColumns(String table) {
    return SqlError.analysis(
        "UNABLE_TO_INFER_SCHEMA",
        "42KD9",
        "The table `" + table + "` needs a list of columns, a query, or a LOCATION with files.");
  }

  public static SqlError invalidDefault(String column, String sql, String reason) {
    return SqlError.analysis(
        "INVALID_DEFAULT_VALUE.DATA_TYPE",
        "42623",
        "The column `" + column + "` cannot have the default " + sql + ": " + reason);
  }

  public static SqlError noSuchFunction(String name) {
    return SqlError.analysis(
        "UNRESOLVED_ROUTINE",
        "42883",
        "There is no function `" + name + "`. SHOW FUNCTIONS lists them.");
  }

  public static SqlError dropBuiltIn(String name) {
    return SqlError.analysis(
        "FORBIDDEN_OPERATION",
        "42809",
        "The function `" + name + "` is built in, and cannot be dropped.");
  }

  public static SqlError conflictingDatabases(String first, String second) {
    return SqlError.analysis(
        "SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE",
        "42K05",
        "The table cannot be both in `" + first + "` and in `" + second + "`.");
  }

  public static SqlError externalWithoutLocation() {
    return SqlError.analysis(
        "CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION", "42601", "An EXTERNAL table needs a LOCATION.");
  }

  public static SqlError noSuchColumnToAnalyze(String column, String table) {
    return SqlError.analysis("COLUMN_NOT_FOUND", "42703", noSuchColumn(column, table).detail());
  }

  private static String quotedParts(String name) {
    return NameErrors.quoted(List.of(name.split("\\.", -1)));
  }
}
