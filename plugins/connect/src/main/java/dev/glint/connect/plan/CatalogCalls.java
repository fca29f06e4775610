package dev.glint.connect.plan;

import dev.glint.session.state.SparkSettings;
import dev.glint.session.state.SqlText;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.RowFactory;
import dev.glint.sql.catalog.Catalog;
import dev.glint.sql.catalog.Database;
import dev.glint.sql.catalog.Function;
import dev.glint.sql.catalog.Table;
import dev.glint.sql.types.StructType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.connect.proto.CreateExternalTable;
import org.apache.spark.connect.proto.CreateTable;
import org.apache.spark.connect.proto.FunctionExists;
import org.apache.spark.connect.proto.GetFunction;
import org.apache.spark.connect.proto.GetTable;
import org.apache.spark.connect.proto.ListColumns;
import org.apache.spark.connect.proto.TableExists;

/** The calls of {@code spark.catalog}, which a client sends as relations. */
final class CatalogCalls {
  private final PlanTranslation translation;
  private final GlintSession session;
  private final Catalog catalog;

  CatalogCalls(PlanTranslation translation) {
    this.translation = translation;
    this.session = translation.session().api();
    this.catalog = session.catalog();
  }

  Dataset<?> call(org.apache.spark.connect.proto.Catalog call) {
    return switch (call.getCatTypeCase()) {
      case CURRENT_CATALOG -> text(catalog.currentCatalog());
      case CURRENT_DATABASE -> text(catalog.currentDatabase());
      case LIST_CATALOGS ->
          catalog.listCatalogs(
              pattern(call.getListCatalogs().hasPattern(), call.getListCatalogs().getPattern()));
      case LIST_DATABASES ->
          catalog.listDatabases(
              pattern(call.getListDatabases().hasPattern(), call.getListDatabases().getPattern()));
      case LIST_TABLES ->
          catalog.listTables(
              database(call.getListTables().getDbName()),
              pattern(call.getListTables().hasPattern(), call.getListTables().getPattern()));
      case LIST_VIEWS ->
          catalog.listViews(
              database(call.getListViews().getDbName()),
              pattern(call.getListViews().hasPattern(), call.getListViews().getPattern()));
      case LIST_FUNCTIONS ->
          catalog.listFunctions(
              database(call.getListFunctions().getDbName()),
              pattern(call.getListFunctions().hasPattern(), call.getListFunctions().getPattern()));
      case LIST_COLUMNS -> {
        ListColumns list = call.getListColumns();
        yield list.hasDbName()
            ? catalog.listColumns(list.getDbName(), list.getTableName())
            : catalog.listColumns(list.getTableName());
      }
      case GET_DATABASE ->
          one(catalog.getDatabase(call.getGetDatabase().getDbName()), Database.class);
      case GET_TABLE -> {
        GetTable get = call.getGetTable();
        yield one(
            get.hasDbName()
                ? catalog.getTable(get.getDbName(), get.getTableName())
                : catalog.getTable(get.getTableName()),
            Table.class);
      }
      case GET_FUNCTION -> {
        GetFunction get = call.getGetFunction();
        yield one(
            get.hasDbName()
                ? catalog.getFunction(get.getDbName(), get.getFunctionName())
                : catalog.getFunction(get.getFunctionName()),
            Function.class);
      }
      case DATABASE_EXISTS -> truth(catalog.databaseExists(call.getDatabaseExists().getDbName()));
      case TABLE_EXISTS -> {
        TableExists ask = call.getTableExists();
        yield truth(
            ask.hasDbName()
                ? catalog.tableExists(ask.getDbName(), ask.getTableName())
                : catalog.tableExists(ask.getTableName()));
      }
      case FUNCTION_EXISTS -> {
        FunctionExists ask = call.getFunctionExists();
        yield truth(
            ask.hasDbName()
                ? catalog.functionExists(ask.getDbName(), ask.getFunctionName())
                : catalog.functionExists(ask.getFunctionName()));
      }
      case IS_CACHED -> truth(catalog.isCached(call.getIsCached().getTableName()));
      case GET_TABLE_PROPERTIES ->
          session.createDataFrame(
              catalog
                  .getTableProperties(call.getGetTableProperties().getTableName())
                  .entrySet()
                  .stream()
                  .map(entry -> RowFactory.create(entry.getKey(), entry.getValue()))
                  .toList(),
              StructType.fromDDL("key STRING, value STRING"));
      case LIST_PARTITIONS ->
          sql("SHOW PARTITIONS IDENTIFIER(?)", call.getListPartitions().getTableName());
      case GET_CREATE_TABLE_STRING ->
          sql(
              "SHOW CREATE TABLE IDENTIFIER(?)"
                  + (call.getGetCreateTableString().getAsSerde() ? " AS SERDE" : ""),
              call.getGetCreateTableString().getTableName());
      default -> {
        try {
          yield change(call);
        } finally {
          translation.session().plans().catalogChanged();
        }
      }
    };
  }

  private Dataset<?> change(org.apache.spark.connect.proto.Catalog call) {
    switch (call.getCatTypeCase()) {
      case CREATE_TABLE -> {
        return create(call.getCreateTable());
      }
      case CREATE_EXTERNAL_TABLE -> {
        CreateExternalTable old = call.getCreateExternalTable();
        CreateTable.Builder create =
            CreateTable.newBuilder()
                .setTableName(old.getTableName())
                .setPath(old.getPath())
                .setSource(old.getSource())
                .putAllOptions(old.getOptionsMap());
        return create((old.hasSchema() ? create.setSchema(old.getSchema()) : create).build());
      }
      case DROP_TEMP_VIEW -> {
        return truth(catalog.dropTempView(call.getDropTempView().getViewName()));
      }
      case DROP_GLOBAL_TEMP_VIEW -> {
        return truth(catalog.dropGlobalTempView(call.getDropGlobalTempView().getViewName()));
      }
      case SET_CURRENT_CATALOG ->
          catalog.setCurrentCatalog(call.getSetCurrentCatalog().getCatalogName());
      case SET_CURRENT_DATABASE ->
          catalog.setCurrentDatabase(call.getSetCurrentDatabase().getDbName());
      case CREATE_DATABASE ->
          catalog.createDatabase(
              call.getCreateDatabase().getDbName(),
              call.getCreateDatabase().getIfNotExists(),
              call.getCreateDatabase().getPropertiesMap());
      case DROP_DATABASE ->
          catalog.dropDatabase(
              call.getDropDatabase().getDbName(),
              call.getDropDatabase().getIfExists(),
              call.getDropDatabase().getCascade());
      case DROP_TABLE ->
          catalog.dropTable(
              call.getDropTable().getTableName(),
              call.getDropTable().getIfExists(),
              call.getDropTable().getPurge());
      case DROP_VIEW ->
          catalog.dropView(call.getDropView().getViewName(), call.getDropView().getIfExists());
      case TRUNCATE_TABLE -> catalog.truncateTable(call.getTruncateTable().getTableName());
      case ANALYZE_TABLE ->
          sql(
              "ANALYZE TABLE IDENTIFIER(?) COMPUTE STATISTICS"
                  + (call.getAnalyzeTable().getNoScan() ? " NOSCAN" : ""),
              call.getAnalyzeTable().getTableName());
      case RECOVER_PARTITIONS ->
          catalog.recoverPartitions(call.getRecoverPartitions().getTableName());
      case CACHE_TABLE ->
          catalog.cacheTable(
              call.getCacheTable().getTableName(),
              StorageLevelMessages.read(
                  call.getCacheTable().hasStorageLevel(), call.getCacheTable().getStorageLevel()));
      case UNCACHE_TABLE -> catalog.uncacheTable(call.getUncacheTable().getTableName());
      case CLEAR_CACHE -> catalog.clearCache();
      case REFRESH_TABLE -> catalog.refreshTable(call.getRefreshTable().getTableName());
      case REFRESH_BY_PATH -> catalog.refreshByPath(call.getRefreshByPath().getPath());
      default -> throw Unsupported.kind("catalog call", call.getCatTypeCase());
    }
    return session.emptyDataFrame();
  }

  private Dataset<Row> create(CreateTable create) {
    Map<String, String> options = new HashMap<>(create.getOptionsMap());
    if (!create.getPath().isEmpty()) {
      options.put("path", create.getPath());
    }
    return catalog.createTable(
        create.getTableName(),
        create.getSource().isEmpty()
            ? session.conf().get(SparkSettings.DEFAULT_FORMAT)
            : create.getSource(),
        create.hasSchema()
            ? TypeMessages.columns(translation.type(create.getSchema()))
            : new StructType(),
        create.getDescription(),
        options);
  }

  private Dataset<Row> sql(String statement, String table) {
    return session.sql(statement, List.of(table));
  }

  private String database(String name) {
    return name.isEmpty()
        ? SqlText.name(
            new DatabaseName(catalog.currentCatalog(), catalog.currentDatabase()).parts())
        : name;
  }

  private static String pattern(boolean given, String pattern) {
    return given ? pattern : "*";
  }

  private Dataset<String> text(String value) {
    return session.createDataset(List.of(value), Encoders.STRING());
  }

  private Dataset<Boolean> truth(boolean value) {
    return session.createDataset(List.of(value), Encoders.BOOLEAN());
  }

  private <T extends Record> Dataset<T> one(T value, Class<T> type) {
    return session.createDataset(List.of(value), Encoders.record(type));
  }
}
