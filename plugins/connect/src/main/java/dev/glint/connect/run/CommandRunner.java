package dev.glint.connect.run;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.SqlTranslator;
import dev.glint.connect.plan.StorageLevelMessages;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.session.SqlInternals;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.Execution;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.sql.Column;
import dev.glint.sql.DataFrameWriter;
import dev.glint.sql.DataFrameWriterV2;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import dev.glint.sql.SaveMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.spark.connect.proto.CachedRemoteRelation;
import org.apache.spark.connect.proto.CheckpointCommand;
import org.apache.spark.connect.proto.CheckpointCommandResult;
import org.apache.spark.connect.proto.Command;
import org.apache.spark.connect.proto.CreateDataFrameViewCommand;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.GetResourcesCommandResult;
import org.apache.spark.connect.proto.LocalRelation;
import org.apache.spark.connect.proto.SQL;
import org.apache.spark.connect.proto.SqlCommand;
import org.apache.spark.connect.proto.WriteOperation;
import org.apache.spark.connect.proto.WriteOperationV2;

/** Carries out a command. */
record CommandRunner(PlanTranslation translation, Consumer<ExecutePlanResponse.Builder> responses) {
  void run(Command command) {
    switch (command.getCommandTypeCase()) {
      case SQL_COMMAND -> sql(command.getSqlCommand());
      case CREATE_DATAFRAME_VIEW -> createView(command.getCreateDataframeView());
      case WRITE_OPERATION -> changing(() -> write(command.getWriteOperation()));
      case WRITE_OPERATION_V2 -> changing(() -> writeTo(command.getWriteOperationV2()));
      case MERGE_INTO_TABLE_COMMAND ->
          changing(() -> new MergeCommands(translation).run(command.getMergeIntoTableCommand()));
      case REGISTER_FUNCTION ->
          changing(
              () -> translation.userCode().register(command.getRegisterFunction(), translation));
      case REGISTER_TABLE_FUNCTION ->
          changing(
              () ->
                  translation.userCode().register(command.getRegisterTableFunction(), translation));
      case CHECKPOINT_COMMAND -> checkpoint(command.getCheckpointCommand());
      case REMOVE_CACHED_REMOTE_RELATION_COMMAND ->
          translation
              .session()
              .forget(command.getRemoveCachedRemoteRelationCommand().getRelation().getRelationId());
      // A server has no accelerators to offer.
      case GET_RESOURCES_COMMAND ->
          responses.accept(
              ExecutePlanResponse.newBuilder()
                  .setGetResourcesCommandResult(GetResourcesCommandResult.getDefaultInstance()));
      default -> throw Unsupported.kind("command", command.getCommandTypeCase());
    }
  }

  private void changing(Runnable change) {
    try {
      change.run();
    } finally {
      translation.session().plans().catalogChanged();
    }
  }

  /**
   * The client gets a relation to build on: a query as it was sent, or else the statement's rows.
   */
  @SuppressWarnings("deprecation") // Clients before 4.0 send the text in the command itself.
  private void sql(SqlCommand command) {
    org.apache.spark.connect.proto.Relation result =
        command.hasInput()
            ? command.getInput()
            : org.apache.spark.connect.proto.Relation.newBuilder()
                .setSql(
                    SQL.newBuilder()
                        .setQuery(command.getSql())
                        .putAllArgs(command.getArgsMap())
                        .addAllPosArgs(command.getPosArgsList())
                        .putAllNamedArguments(command.getNamedArgumentsMap())
                        .addAllPosArguments(command.getPosArgumentsList()))
                .build();
    ResolvedQuery rows = new SqlTranslator(translation).run(result);
    if (rows != null) {
      result =
          org.apache.spark.connect.proto.Relation.newBuilder()
              .setLocalRelation(local(rows))
              .build();
    }
    responses.accept(
        ExecutePlanResponse.newBuilder()
            .setSqlCommandResult(
                ExecutePlanResponse.SqlCommandResult.newBuilder().setRelation(result)));
  }

  private LocalRelation.Builder local(ResolvedQuery rows) {
    try (Execution execution = translation.state().execution(rows)) {
      LocalRelation.Builder local = LocalRelation.newBuilder().setSchema(rows.schema().json());
      List<PackedBatch> batches = execution.collect();
      return batches.isEmpty()
          ? local
          : local.setData(
              new ArrowResults(rows.schema(), translation.state().semantics().zone())
                  .encode(batches));
    }
  }

  private void createView(CreateDataFrameViewCommand view) {
    Dataset<Row> rows = translation.frame(view.getInput());
    Consumer<String> create;
    if (view.getIsGlobal()) {
      create = view.getReplace() ? rows::createOrReplaceGlobalTempView : rows::createGlobalTempView;
    } else {
      create = view.getReplace() ? rows::createOrReplaceTempView : rows::createTempView;
    }
    // A name that meant nothing is in no plan, and the DataFrame must keep its own to be cached
    // later.
    String name = view.getName();
    if (translation
        .session()
        .api()
        .catalog()
        .tableExists(view.getIsGlobal() ? ObjectName.GLOBAL_TEMP + "." + name : name)) {
      changing(() -> create.accept(name));
    } else {
      create.accept(name);
    }
  }

  private void checkpoint(CheckpointCommand command) {
    StorageLevel level =
        StorageLevelMessages.read(command.hasStorageLevel(), command.getStorageLevel());
    Dataset<Row> kept =
        translation.frame(command.getRelation()).localCheckpoint(command.getEager(), level);
    String id = translation.session().store(SqlInternals.query(kept));
    responses.accept(
        ExecutePlanResponse.newBuilder()
            .setCheckpointCommandResult(
                CheckpointCommandResult.newBuilder()
                    .setRelation(CachedRemoteRelation.newBuilder().setRelationId(id))));
  }

  private void write(WriteOperation write) {

    checkNoEvolution(write.getWithSchemaEvolution());
    DataFrameWriter<Row> writer =
        translation.frame(write.getInput()).write().options(write.getOptionsMap());
    writer.partitionBy(write.getPartitioningColumnsList().toArray(String[]::new));
    withNames(
        write.getBucketBy().getBucketColumnNamesList(),
        (first, more) -> writer.bucketBy(write.getBucketBy().getNumBuckets(), first, more));
    withNames(write.getSortColumnNamesList(), writer::sortBy);
    withNames(write.getClusteringColumnsList(), writer::clusterBy);
    if (write.hasSource()) {
      writer.format(write.getSource());
    }
    writer.mode(
        switch (write.getMode()) {
          case SAVE_MODE_UNSPECIFIED, SAVE_MODE_ERROR_IF_EXISTS -> SaveMode.ErrorIfExists;
          case SAVE_MODE_APPEND -> SaveMode.Append;
          case SAVE_MODE_OVERWRITE -> SaveMode.Overwrite;
          case SAVE_MODE_IGNORE -> SaveMode.Ignore;
          default -> throw Unsupported.kind("save mode", write.getMode());
        });
    if (write.hasPath()) {
      writer.save(write.getPath());
    } else if (!write.hasTable()) {
      writer.save();
    } else {
      switch (write.getTable().getSaveMethod()) {
        case TABLE_SAVE_METHOD_SAVE_AS_TABLE -> writer.saveAsTable(write.getTable().getTableName());
        case TABLE_SAVE_METHOD_INSERT_INTO -> writer.insertInto(write.getTable().getTableName());
        default -> throw Unsupported.kind("way to save", write.getTable().getSaveMethod());
      }
    }
  }

  private void writeTo(WriteOperationV2 write) {
    checkNoEvolution(write.getWithSchemaEvolution());
    DataFrameWriterV2<Row> writer =
        translation
            .frame(write.getInput())
            .writeTo(write.getTableName())
            .options(write.getOptionsMap());
    write.getTablePropertiesMap().forEach(writer::tableProperty);
    withNames(write.getClusteringColumnsList(), writer::clusterBy);
    if (write.hasProvider()) {
      writer.using(write.getProvider());
    }
    Column[] partitions =
        translation.expressions(write.getPartitioningColumnsList()).stream()
            .map(SqlInternals::column)
            .toArray(Column[]::new);
    if (partitions.length > 0) {
      writer.partitionedBy(partitions[0], Arrays.copyOfRange(partitions, 1, partitions.length));
    }
    switch (write.getMode()) {
      case MODE_CREATE -> writer.create();
      case MODE_REPLACE -> writer.replace();
      case MODE_CREATE_OR_REPLACE -> writer.createOrReplace();
      case MODE_APPEND -> writer.append();
      case MODE_OVERWRITE ->
          writer.overwrite(
              SqlInternals.column(translation.expression(write.getOverwriteCondition())));
      case MODE_OVERWRITE_PARTITIONS -> writer.overwritePartitions();
      default -> throw Unsupported.kind("write mode", write.getMode());
    }
  }

  private static void withNames(List<String> names, BiConsumer<String, String[]> method) {
    if (!names.isEmpty()) {
      method.accept(names.get(0), names.stream().skip(1).toArray(String[]::new));
    }
  }

  private static void checkNoEvolution(boolean evolves) {
    if (evolves) {
      throw GeneralErrors.unsupported("withSchemaEvolution");
    }
  }
}
