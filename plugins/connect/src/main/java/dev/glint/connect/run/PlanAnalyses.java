package dev.glint.connect.run;

import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.StorageLevelMessages;
import dev.glint.connect.plan.TypeMessages;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.session.PlanStep;
import dev.glint.connect.session.SqlInternals;
import dev.glint.session.statement.ExplainStatements;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Statement;
import java.util.List;
import org.apache.spark.connect.proto.AnalyzePlanRequest;
import org.apache.spark.connect.proto.AnalyzePlanResponse;
import org.apache.spark.connect.proto.Plan;

/** Answers questions about a plan without running it. */
public record PlanAnalyses(PlanTranslation translation) {
  /** The release of Spark whose answers Glint gives, by which clients choose their features. */
  private static final String SPARK_VERSION = "4.3.0";

  public AnalyzePlanResponse.Builder answer(AnalyzePlanRequest request) {
    AnalyzePlanResponse.Builder response = AnalyzePlanResponse.newBuilder();
    return switch (request.getAnalyzeCase()) {
      case SCHEMA ->
          response.setSchema(
              AnalyzePlanResponse.Schema.newBuilder()
                  .setSchema(TypeMessages.write(frame(request.getSchema().getPlan()).schema())));
      case EXPLAIN ->
          response.setExplain(
              AnalyzePlanResponse.Explain.newBuilder()
                  .setExplainString(explain(request.getExplain())));
      case TREE_STRING -> {
        AnalyzePlanRequest.TreeString tree = request.getTreeString();
        StructType schema = frame(tree.getPlan()).schema();
        yield response.setTreeString(
            AnalyzePlanResponse.TreeString.newBuilder()
                .setTreeString(
                    tree.hasLevel() ? schema.treeString(tree.getLevel()) : schema.treeString()));
      }
      case IS_LOCAL ->
          response.setIsLocal(
              AnalyzePlanResponse.IsLocal.newBuilder()
                  .setIsLocal(frame(request.getIsLocal().getPlan()).isLocal()));
      case IS_STREAMING ->
          response.setIsStreaming(
              AnalyzePlanResponse.IsStreaming.newBuilder()
                  .setIsStreaming(frame(request.getIsStreaming().getPlan()).isStreaming()));
      case INPUT_FILES ->
          response.setInputFiles(
              AnalyzePlanResponse.InputFiles.newBuilder()
                  .addAllFiles(List.of(frame(request.getInputFiles().getPlan()).inputFiles())));
      case SPARK_VERSION ->
          response.setSparkVersion(
              AnalyzePlanResponse.SparkVersion.newBuilder().setVersion(SPARK_VERSION));
      case DDL_PARSE ->
          response.setDdlParse(
              AnalyzePlanResponse.DDLParse.newBuilder()
                  .setParsed(
                      TypeMessages.write(
                          TypeMessages.parse(
                              request.getDdlParse().getDdlString(),
                              translation.state().parser()))));
      case JSON_TO_DDL -> {
        DataType type = DataType.fromJson(request.getJsonToDdl().getJsonString());
        yield response.setJsonToDdl(
            AnalyzePlanResponse.JsonToDDL.newBuilder()
                .setDdlString(type instanceof StructType struct ? struct.toDDL() : type.sql()));
      }
      case SAME_SEMANTICS ->
          response.setSameSemantics(
              AnalyzePlanResponse.SameSemantics.newBuilder()
                  .setResult(
                      frame(request.getSameSemantics().getTargetPlan())
                          .sameSemantics(frame(request.getSameSemantics().getOtherPlan()))));
      case SEMANTIC_HASH ->
          response.setSemanticHash(
              AnalyzePlanResponse.SemanticHash.newBuilder()
                  .setResult(frame(request.getSemanticHash().getPlan()).semanticHash()));
      case PERSIST -> {
        persist(request.getPersist());
        yield response.setPersist(AnalyzePlanResponse.Persist.getDefaultInstance());
      }
      case UNPERSIST -> {
        translation.frame(request.getUnpersist().getRelation()).unpersist();
        yield response.setUnpersist(AnalyzePlanResponse.Unpersist.getDefaultInstance());
      }
      case GET_STORAGE_LEVEL ->
          response.setGetStorageLevel(
              AnalyzePlanResponse.GetStorageLevel.newBuilder()
                  .setStorageLevel(
                      StorageLevelMessages.write(
                          translation
                              .frame(request.getGetStorageLevel().getRelation())
                              .storageLevel())));
      default -> throw Unsupported.kind("analysis", request.getAnalyzeCase());
    };
  }

  private void persist(AnalyzePlanRequest.Persist persist) {
    PlanStep step = translation.step(persist.getRelation());
    translation
        .state()
        .cache(
            translation.resolve(step.syntax()),
            StorageLevelMessages.read(persist.hasStorageLevel(), persist.getStorageLevel()),
            null,
            List.of());
    translation.session().plans().pin(step);
  }

  private String explain(AnalyzePlanRequest.Explain explain) {
    Statement.Explain.Mode mode =
        switch (explain.getExplainMode()) {
          case EXPLAIN_MODE_SIMPLE -> Statement.Explain.Mode.SIMPLE;
          case EXPLAIN_MODE_EXTENDED -> Statement.Explain.Mode.EXTENDED;
          case EXPLAIN_MODE_CODEGEN -> Statement.Explain.Mode.CODEGEN;
          case EXPLAIN_MODE_COST -> Statement.Explain.Mode.COST;
          case EXPLAIN_MODE_FORMATTED -> Statement.Explain.Mode.FORMATTED;
          default -> throw Unsupported.kind("explain mode", explain.getExplainMode());
        };
    return ExplainStatements.explain(
        translation.state(), SqlInternals.query(frame(explain.getPlan())), mode);
  }

  private Dataset<Row> frame(Plan plan) {
    if (!plan.hasRoot()) {
      throw Unsupported.kind("analysis of the plan", plan.getOpTypeCase());
    }
    return translation.frame(plan.getRoot());
  }
}
