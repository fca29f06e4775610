package dev.glint.connect.plan;

import dev.glint.connect.session.PlanStep;
import dev.glint.connect.session.SqlInternals;
import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.sql.Column;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.sql.Observation;
import dev.glint.sql.Row;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.spark.connect.proto.Aggregate;
import org.apache.spark.connect.proto.CollectMetrics;
import org.apache.spark.connect.proto.Deduplicate;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.HtmlString;
import org.apache.spark.connect.proto.Join;
import org.apache.spark.connect.proto.LateralJoin;
import org.apache.spark.connect.proto.Range;
import org.apache.spark.connect.proto.RepartitionByExpression;
import org.apache.spark.connect.proto.SQL;
import org.apache.spark.connect.proto.Sample;
import org.apache.spark.connect.proto.SetOperation;
import org.apache.spark.connect.proto.ShowString;
import org.apache.spark.connect.proto.Tail;
import org.apache.spark.connect.proto.Transpose;
import org.apache.spark.connect.proto.Unpivot;
import org.apache.spark.connect.proto.UnresolvedTableValuedFunction;
import org.apache.spark.connect.proto.WithColumns;
import org.apache.spark.connect.proto.WithColumnsRenamed;
import org.apache.spark.connect.proto.WithRelations;

/** A relation's message as one node of syntax over its translated inputs. */
record RelationTranslator(PlanTranslation translation) {
  Relation translate(org.apache.spark.connect.proto.Relation message) {
    return switch (message.getRelTypeCase()) {
      case READ -> new ReadTranslator(translation).read(message.getRead());
      case PARSE -> new ReadTranslator(translation).parse(message.getParse());
      case LOCAL_RELATION -> new LocalRelations(translation).inline(message.getLocalRelation());
      case CACHED_LOCAL_RELATION ->
          new LocalRelations(translation).cached(message.getCachedLocalRelation());
      case CHUNKED_CACHED_LOCAL_RELATION ->
          new LocalRelations(translation).chunked(message.getChunkedCachedLocalRelation());
      case CACHED_REMOTE_RELATION ->
          new Relation.Resolved(
              translation.session().stored(message.getCachedRemoteRelation().getRelationId()));
      case SQL -> new SqlTranslator(translation).relation(message);
      case WITH_RELATIONS -> withRelations(message);
      case CATALOG -> of(new CatalogCalls(translation).call(message.getCatalog()));
      case RANGE -> range(message.getRange());
      case UNRESOLVED_TABLE_VALUED_FUNCTION -> {
        translation.readsNames();
        UnresolvedTableValuedFunction call = message.getUnresolvedTableValuedFunction();
        yield new Relation.TableFunction(
            call.getFunctionName(), translation.expressions(call.getArgumentsList()), null);
      }
      case PROJECT ->
          new Relation.Select(
              message.getProject().hasInput()
                  ? input(message.getProject().getInput())
                  : new Relation.OneRow(),
              translation.expressions(message.getProject().getExpressionsList()));
      case FILTER ->
          new Relation.Filter(
              input(message.getFilter().getInput()),
              translation.expression(message.getFilter().getCondition()));
      case JOIN -> join(message.getJoin());
      case LATERAL_JOIN -> lateralJoin(message.getLateralJoin());
      case SET_OP -> setOperation(message.getSetOp());
      case SORT ->
          new Relation.Sort(
              input(message.getSort().getInput()),
              message.getSort().getOrderList().stream().map(translation::sortKey).toList(),
              message.getSort().getIsGlobal());
      case LIMIT ->
          new Relation.Limit(
              input(message.getLimit().getInput()),
              Expr.Literal.of(message.getLimit().getLimit()),
              null);
      case OFFSET ->
          new Relation.Limit(
              input(message.getOffset().getInput()),
              null,
              Expr.Literal.of(message.getOffset().getOffset()));
      case TAIL -> tail(message.getTail());
      case AGGREGATE -> aggregate(message.getAggregate());
      case SAMPLE -> sample(message.getSample());
      case DEDUPLICATE -> deduplicate(message.getDeduplicate());
      case SUBQUERY_ALIAS ->
          new Relation.Aliased(
              input(message.getSubqueryAlias().getInput()),
              message.getSubqueryAlias().getAlias(),
              List.of(),
              null);
      case REPARTITION ->
          new Relation.Repartition(
              input(message.getRepartition().getInput()),
              message.getRepartition().getNumPartitions(),
              List.of(),
              message.getRepartition().getShuffle());
      case REPARTITION_BY_EXPRESSION -> {
        RepartitionByExpression node = message.getRepartitionByExpression();
        yield new Relation.Repartition(
            input(node.getInput()),
            node.hasNumPartitions() ? node.getNumPartitions() : null,
            translation.expressions(node.getPartitionExprsList()),
            true);
      }
      case TO_DF ->
          new Relation.ToDf(
              input(message.getToDf().getInput()), message.getToDf().getColumnNamesList());
      case TO_SCHEMA ->
          new DatasetRewrite.ToSchema(
              input(message.getToSchema().getInput()),
              TypeMessages.columns(translation.type(message.getToSchema().getSchema())));
      case WITH_COLUMNS -> withColumns(message.getWithColumns());
      case WITH_COLUMNS_RENAMED -> rename(message.getWithColumnsRenamed());
      case DROP ->
          new Relation.Drop(
              input(message.getDrop().getInput()),
              message.getDrop().getColumnNamesList(),
              translation.expressions(message.getDrop().getColumnsList()));
      case HINT ->
          new Relation.Hint(
              input(message.getHint().getInput()),
              message.getHint().getName(),
              translation.expressions(message.getHint().getParametersList()));
      case UNPIVOT -> unpivot(message.getUnpivot());
      case TRANSPOSE -> transpose(message.getTranspose());
      // A watermark means nothing to a batch.
      case WITH_WATERMARK -> input(message.getWithWatermark().getInput());
      case COLLECT_METRICS -> observe(message.getCollectMetrics());
      case SHOW_STRING -> {
        ShowString show = message.getShowString();
        yield text(
            "show_string",
            translation
                .frame(show.getInput())
                .showString(show.getNumRows(), show.getTruncate(), show.getVertical()));
      }
      case HTML_STRING -> {
        HtmlString show = message.getHtmlString();
        yield text(
            "html_string",
            SqlInternals.html(
                translation.frame(show.getInput()), show.getNumRows(), show.getTruncate()));
      }
      case MAP_PARTITIONS, GROUP_MAP, CO_GROUP_MAP, COMMON_INLINE_USER_DEFINED_TABLE_FUNCTION ->
          translation.userCode().relation(message, translation);
      default -> new StatisticsTranslator(translation).translate(message);
    };
  }

  static Relation of(Dataset<?> dataset) {
    return new Relation.Resolved(SqlInternals.query(dataset));
  }

  private Relation input(org.apache.spark.connect.proto.Relation message) {
    return translation.relation(message);
  }

  private Relation withRelations(org.apache.spark.connect.proto.Relation message) {
    WithRelations with = message.getWithRelations();
    translation.addReferences(with.getReferencesList());
    return with.getRoot().hasSql()
        ? new SqlTranslator(translation).relation(message)
        : input(with.getRoot());
  }

  private static Relation range(Range range) {
    List<Expr> arguments =
        new ArrayList<>(
            List.of(
                Expr.Literal.of(range.getStart()),
                Expr.Literal.of(range.getEnd()),
                Expr.Literal.of(range.getStep())));
    if (range.hasNumPartitions()) {
      arguments.add(Expr.Literal.of(range.getNumPartitions()));
    }
    return new Relation.TableFunction("range", arguments, null);
  }

  private Relation join(Join join) {
    if (join.hasJoinDataType()) {
      throw GeneralErrors.unsupported("joinWith over Spark Connect");
    }
    Relation left = input(join.getLeft());
    Relation right = input(join.getRight());
    Relation.Join.Criteria criteria =
        join.hasJoinCondition()
            ? new Relation.Join.On(translation.expression(join.getJoinCondition()))
            : join.getUsingColumnsCount() > 0
                ? new Relation.Join.Using(join.getUsingColumnsList())
                : new Relation.Join.Always();
    return new Relation.Join(left, right, joinType(join.getJoinType()), criteria, false, null);
  }

  private Relation lateralJoin(LateralJoin join) {
    return new Relation.Join(
        input(join.getLeft()),
        translation.correlated(join.getRight()),
        joinType(join.getJoinType()),
        join.hasJoinCondition()
            ? new Relation.Join.On(translation.expression(join.getJoinCondition()))
            : new Relation.Join.Always(),
        true,
        null);
  }

  private static JoinType joinType(Join.JoinType type) {
    return switch (type) {
      case JOIN_TYPE_UNSPECIFIED, JOIN_TYPE_INNER -> JoinType.INNER;
      case JOIN_TYPE_CROSS -> JoinType.CROSS;
      case JOIN_TYPE_LEFT_OUTER -> JoinType.LEFT;
      case JOIN_TYPE_RIGHT_OUTER -> JoinType.RIGHT;
      case JOIN_TYPE_FULL_OUTER -> JoinType.FULL;
      case JOIN_TYPE_LEFT_SEMI -> JoinType.SEMI;
      case JOIN_TYPE_LEFT_ANTI -> JoinType.ANTI;
      default -> throw Unsupported.kind("join", type);
    };
  }

  private Relation setOperation(SetOperation operation) {
    Relation left = input(operation.getLeftInput());
    Relation right = input(operation.getRightInput());
    Relation.SetOperation.Operator operator =
        switch (operation.getSetOpType()) {
          case SET_OP_TYPE_UNION -> Relation.SetOperation.Operator.UNION;
          case SET_OP_TYPE_INTERSECT -> Relation.SetOperation.Operator.INTERSECT;
          case SET_OP_TYPE_EXCEPT -> Relation.SetOperation.Operator.EXCEPT;
          default -> throw Unsupported.kind("set operation", operation.getSetOpType());
        };
    if (!operation.getByName()) {
      return new Relation.SetOperation(operator, operation.getIsAll(), List.of(left, right), null);
    } else if (operator != Relation.SetOperation.Operator.UNION) {
      throw GeneralErrors.unsupported(operator + " by name");
    }
    Relation all = new Relation.UnionByName(left, right, operation.getAllowMissingColumns());
    return operation.getIsAll() ? all : new Relation.Deduplicate(all, null);
  }

  private Relation tail(Tail tail) {
    Dataset<Row> rows = translation.frame(tail.getInput());
    return of(
        rows.session().createDataFrame(Arrays.asList(rows.tail(tail.getLimit())), rows.schema()));
  }

  private Relation aggregate(Aggregate aggregate) {
    Relation input = input(aggregate.getInput());
    List<Expr> items = translation.expressions(aggregate.getGroupingExpressionsList());
    List<Expr> aggregates = translation.expressions(aggregate.getAggregateExpressionsList());
    if (aggregate.getGroupType() == Aggregate.GroupType.GROUP_TYPE_PIVOT) {
      Aggregate.Pivot pivot = aggregate.getPivot();
      List<Expr> values =
          pivot.getValuesList().stream().<Expr>map(new LiteralMessages(translation)::read).toList();
      return new Relation.Pivot(
          input,
          items,
          List.of(translation.expression(pivot.getCol())),
          values.isEmpty() ? null : values,
          aggregates,
          null);
    }
    List<Expr> keys = unaliased(items);
    List<List<Expr>> members = keys.stream().map(List::of).toList();
    List<GroupBy.Element> elements =
        switch (aggregate.getGroupType()) {
          case GROUP_TYPE_GROUPBY -> keys.stream().<GroupBy.Element>map(GroupBy.Key::new).toList();
          case GROUP_TYPE_ROLLUP -> List.of(new GroupBy.Rollup(members));
          case GROUP_TYPE_CUBE -> List.of(new GroupBy.Cube(members));
          case GROUP_TYPE_GROUPING_SETS ->
              List.of(
                  new GroupBy.Sets(
                      aggregate.getGroupingSetsList().stream()
                          .map(set -> unaliased(translation.expressions(set.getGroupingSetList())))
                          .toList(),
                      keys));
          default -> throw Unsupported.kind("grouping", aggregate.getGroupType());
        };
    items.addAll(aggregates);
    return new Relation.Select(input, false, items, new GroupBy(elements), null, null, null);
  }

  private static List<Expr> unaliased(List<Expr> values) {
    return values.stream().map(GroupBy::keyOf).toList();
  }

  private Relation sample(Sample sample) {
    return new Relation.Sample(
        sample.getDeterministicOrder()
            ? of(SqlInternals.inRepeatableOrder(translation.frame(sample.getInput())))
            : input(sample.getInput()),
        sample.getLowerBound(),
        sample.getUpperBound(),
        sample.getWithReplacement(),
        sample.hasSeed() ? sample.getSeed() : ThreadLocalRandom.current().nextLong());
  }

  private Relation deduplicate(Deduplicate node) {
    if (node.getWithinWatermark()) {
      throw GeneralErrors.unsupported("dropDuplicatesWithinWatermark, which needs a stream");
    }
    return new Relation.Deduplicate(
        input(node.getInput()), node.getAllColumnsAsKeys() ? null : node.getColumnNamesList());
  }

  private Relation withColumns(WithColumns node) {
    Relation input = input(node.getInput());
    List<Expr.Alias> columns = new ArrayList<>();
    for (Expression.Alias alias : node.getAliasesList()) {
      if (!(new ExpressionTranslator(translation).alias(alias) instanceof Expr.Alias column)) {
        throw ConnectErrors.invalidRequest("A new column needs exactly one name.");
      }
      columns.add(column);
    }
    return new Relation.WithColumns(input, columns);
  }

  @SuppressWarnings("deprecation") // Clients before 4.0 send a map.
  private Relation rename(WithColumnsRenamed node) {
    List<String> from = new ArrayList<>(node.getRenameColumnsMapMap().keySet());
    List<String> to = new ArrayList<>(node.getRenameColumnsMapMap().values());
    for (WithColumnsRenamed.Rename rename : node.getRenamesList()) {
      from.add(rename.getColName());
      to.add(rename.getNewColName());
    }
    return new Relation.Rename(input(node.getInput()), from, to);
  }

  private Relation unpivot(Unpivot node) {
    return new Relation.Unpivot(
        input(node.getInput()),
        translation.expressions(node.getIdsList()),
        node.hasValues()
            ? translation.expressions(node.getValues().getValuesList()).stream()
                .map(value -> new Relation.Unpivot.Group(List.of(value), null))
                .toList()
            : null,
        node.getVariableColumnName(),
        List.of(node.getValueColumnName()),
        true,
        null);
  }

  private Relation transpose(Transpose node) {
    if (node.getIndexColumnsCount() > 1) {
      throw GeneralErrors.unsupported("transposing by several columns");
    }
    return new DatasetRewrite.Transpose(
        input(node.getInput()),
        node.getIndexColumnsCount() == 0 ? null : translation.expression(node.getIndexColumns(0)));
  }

  private Relation observe(CollectMetrics node) {
    Dataset<Row> rows = translation.frame(node.getInput());
    Column[] metrics =
        translation.expressions(node.getMetricsList()).stream()
            .map(SqlInternals::column)
            .toArray(Column[]::new);
    if (metrics.length == 0) {
      throw ConnectErrors.invalidRequest("An observation needs a metric.");
    }
    Column[] others = Arrays.copyOfRange(metrics, 1, metrics.length);
    Observation observation = new Observation(node.getName());
    translation.observe(new PlanStep.Observed(observation, rows.agg(metrics[0], others).schema()));
    return of(rows.observe(observation, metrics[0], others));
  }

  private Relation text(String column, String text) {
    return of(
        translation.session().api().createDataset(List.of(text), Encoders.STRING()).toDF(column));
  }
}
