package dev.glint.connect;

import static dev.glint.connect.Plans.call;
import static dev.glint.connect.Plans.column;
import static dev.glint.connect.Plans.filter;
import static dev.glint.connect.Plans.literal;
import static dev.glint.connect.Plans.numbered;
import static dev.glint.connect.Plans.range;
import static dev.glint.connect.Plans.select;
import static dev.glint.connect.Plans.sql;
import static dev.glint.connect.TestClient.assertFails;
import static dev.glint.connect.TestClient.failure;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.spark.connect.proto.AsOfJoin;
import org.apache.spark.connect.proto.ConfigRequest;
import org.apache.spark.connect.proto.ConfigResponse;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.FetchErrorDetailsRequest;
import org.apache.spark.connect.proto.FetchErrorDetailsResponse;
import org.apache.spark.connect.proto.Join;
import org.apache.spark.connect.proto.KeyValue;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.SubqueryExpression;
import org.apache.spark.connect.proto.WithRelations;
import org.junit.jupiter.api.Test;

/** Plans, and the failures that they meet. */
class PlansTest extends ServerTestBase {
  @Test
  void columnsNameTheRelationsThatTheyCameFrom() {
    Relation left = range(3);
    Relation right = range(3);
    Expression on = call("==", column(left, "id"), call("+", column(right, "id"), literal(1)));
    Relation join =
        numbered(
            Relation.newBuilder()
                .setJoin(Join.newBuilder().setLeft(left).setRight(right).setJoinCondition(on)));
    Relation last = filter(join, call(">", column(left, "id"), literal(1)));
    assertThat(client.rows(select(last, column(right, "id"), column(left, "id"))))
        .isEqualTo("[1,2]");
  }

  @Test
  void aSubqueryReadsTheOuterRow() {
    Relation outer = range(5);
    Relation inner = range(2);
    Relation matches =
        filter(inner, call("==", call("*", column(inner, "id"), literal(3)), column(outer, "id")));
    Expression exists =
        Expression.newBuilder()
            .setSubqueryExpression(
                SubqueryExpression.newBuilder()
                    .setPlanId(matches.getCommon().getPlanId())
                    .setSubqueryType(SubqueryExpression.SubqueryType.SUBQUERY_TYPE_EXISTS))
            .build();
    Relation whole =
        numbered(
            Relation.newBuilder()
                .setWithRelations(
                    WithRelations.newBuilder()
                        .setRoot(filter(outer, exists))
                        .addReferences(matches)));
    assertThat(client.rows(whole).split(" ")).containsExactlyInAnyOrder("[0]", "[3]");
  }

  @Test
  void anEmptyResultHasItsSchemaAndOneBatch() {
    ExecutePlanResponse only = client.execute(client.request(range(0)).build()).next();
    assertThat(only.getSchema().getStruct().getFields(0).getName()).isEqualTo("id");
    assertThat(only.hasArrowBatch()).isTrue();
    assertThat(client.decode(only)).isEmpty();
  }

  @Test
  void aStatementRunsOnceAndItsRowsComeBack() {
    client.statement("CREATE TABLE once (n INT)");
    Relation inserted = client.statement("INSERT INTO once VALUES (1)");
    client.rows(inserted);
    assertThat(client.rows(sql("SELECT count(*) FROM once"))).isEqualTo("[1]");
    Relation listed = client.statement("SHOW TABLES");
    client.statement("DROP TABLE once");
    assertThat(client.rows(listed)).isEqualTo("[default,once,false]");
  }

  @Test
  void aPlanThatIsSentAgainSeesNewViewsAndSettings() {
    Relation ofView = sql("SELECT n, CAST(TIMESTAMP '2024-01-01 00:00:00Z' AS STRING) FROM v");
    client.statement("CREATE TEMP VIEW v AS SELECT 1 AS n");
    assertThat(client.rows(ofView)).isEqualTo("[1,2024-01-01 00:00:00]");
    client.statement("CREATE OR REPLACE TEMP VIEW v AS SELECT 2 AS n");
    assertThat(client.rows(ofView)).isEqualTo("[2,2024-01-01 00:00:00]");
    KeyValue.Builder zone =
        KeyValue.newBuilder().setKey("spark.sql.session.timeZone").setValue("Asia/Tokyo");
    client.unary(
        "Config",
        ConfigRequest.newBuilder()
            .setSessionId(client.id)
            .setOperation(
                ConfigRequest.Operation.newBuilder()
                    .setSet(ConfigRequest.Set.newBuilder().addPairs(zone))),
        ConfigResponse.getDefaultInstance());
    assertThat(client.rows(ofView)).isEqualTo("[2,2024-01-01 09:00:00]");
  }

  @Test
  void aPlanThatIsSentAgainSeesNewVariables() {
    Expression name =
        Expression.newBuilder()
            .setUnresolvedAttribute(
                Expression.UnresolvedAttribute.newBuilder().setUnparsedIdentifier("wanted"))
            .build();
    Relation plan = select(range(1), name);
    client.statement("DECLARE wanted = 1");
    assertThat(client.rows(plan)).isEqualTo("[1]");
    client.statement("SET VAR wanted = 2");
    assertThat(client.rows(plan)).isEqualTo("[2]");
  }

  @Test
  void twoPlansWithOneIdStayApart() {
    Relation first = range(1);
    assertThat(client.rows(first)).isEqualTo("[0]");
    assertThat(client.rows(range(2).toBuilder().setCommon(first.getCommon()).build()))
        .isEqualTo("[0] [1]");
  }

  @Test
  void aFailureHasSparksClassConditionStateAndParameters() {
    assertThat(failure(() -> client.rows(sql("SELECT nope FROM range(1)"))))
        .containsEntry("classes", "[\"org.apache.spark.sql.AnalysisException\"]")
        .containsEntry("errorClass", "UNRESOLVED_COLUMN.WITH_SUGGESTION")
        .containsEntry("sqlState", "42703")
        .hasEntrySatisfying(
            "messageParameters", json -> assertThat(json).contains("\"objectName\":\"`nope`\""));
    assertThat(failure(() -> client.rows(sql("SELECT 1 / id FROM range(1)"))).get("classes"))
        .contains("java.lang.ArithmeticException");
  }

  @Test
  void aLongFailureIsFetchedWhole() {
    Map<String, String> brief =
        failure(() -> client.rows(sql("SELECT raise_error(repeat('\uD83D\uDE00', 9000))")));
    FetchErrorDetailsResponse details =
        client.unary(
            "FetchErrorDetails",
            FetchErrorDetailsRequest.newBuilder()
                .setSessionId(client.id)
                .setErrorId(brief.get("errorId")),
            FetchErrorDetailsResponse.getDefaultInstance());
    assertThat(details.getErrors(0).getSparkThrowable().getMessageParametersMap())
        .containsEntry("errorMessage", "\uD83D\uDE00".repeat(9000));
  }

  @Test
  void whatIsNotBuiltIsRefusedByName() {
    assertThat(
            failure(
                () ->
                    client.rows(
                        numbered(
                            Relation.newBuilder().setAsOfJoin(AsOfJoin.getDefaultInstance())))))
        .containsEntry("errorClass", "UNSUPPORTED_FEATURE")
        .hasEntrySatisfying("message", text -> assertThat(text).contains("`as_of_join`"));
    assertFails("UNSUPPORTED_FEATURE", () -> client.rows(Relation.getDefaultInstance()));
  }

  @Test
  void aPlanMayBeDeepUpToTheLimit() throws Exception {
    // This client writes its messages by recursion too, on the calling thread once it is connected.
    client.rows(range(1));
    FutureTask<String> calls =
        new FutureTask<>(
            () -> {
              assertThat(failure(() -> client.rows(filters(Requests.MAX_DEPTH / 2))).get("message"))
                  .contains("The depth of the plan exceeds the limit");
              return client.rows(filters(1000));
            });
    new Thread(null, calls, "client", 256 << 20).start();
    assertThat(calls.get()).isEqualTo("[1]");
  }

  private static Relation filters(int count) {
    Relation source = range(2);
    Relation plan = source;
    for (int i = 0; i < count; i++) {
      plan = filter(plan, call(">", column(source, "id"), literal(0)));
    }
    return plan;
  }
}
