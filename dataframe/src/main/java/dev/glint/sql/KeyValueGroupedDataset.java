package dev.glint.sql;

import dev.glint.encoder.SingleColumn;
import dev.glint.encoder.StructCodec;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.rdd.function.CoGroupFunction;
import dev.glint.rdd.function.FlatMapGroupsFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapGroupsFunction;
import dev.glint.rdd.function.ReduceFunction;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.Relation;
import dev.glint.typed.CoGroups;
import dev.glint.typed.Decoding;
import dev.glint.typed.GroupedSide;
import dev.glint.typed.MapGroups;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Objects in groups, by a key. Get one from {@link Dataset#groupByKey}.
 *
 * <p>Prefer {@link #agg(TypedColumn)} and {@link #reduceGroups}, which combine objects before they
 * are shuffled, to {@link #mapGroups}, which must shuffle and sort them all.
 *
 * @param <K> the class of the keys
 * @param <V> the class of the objects
 */
public final class KeyValueGroupedDataset<K, V> {
  private static final String KEY = "__key";

  /** The columns of the objects, and then the key as one column. */
  private final Dataset<Row> rows;

  private final StructType valueSchema;
  private final Encoder<K> keyEncoder;
  private final Encoder<V> valueEncoder;

  private KeyValueGroupedDataset(
      Dataset<Row> rows, Encoder<K> keyEncoder, Encoder<V> valueEncoder) {
    this.rows = rows;
    this.valueSchema = Schemas.of(rows.schema().toList().subList(0, rows.schema().size() - 1));
    this.keyEncoder = keyEncoder;
    this.valueEncoder = valueEncoder;
    keyDecoding(rows);
  }

  static <K, V> KeyValueGroupedDataset<K, V> of(
      Dataset<V> values, Column key, Encoder<K> keyEncoder) {
    return new KeyValueGroupedDataset<>(
        values.select(new Column("*"), key.as(KEY)), keyEncoder, values.encoder());
  }

  /** These groups, with the keys read as another class. */
  public <L> KeyValueGroupedDataset<L, V> keyAs(Encoder<L> encoder) {
    return new KeyValueGroupedDataset<>(rows, encoder, valueEncoder);
  }

  /** These groups, with each object turned into another. */
  public <W> KeyValueGroupedDataset<K, W> mapValues(
      MapFunction<V, W> function, Encoder<W> encoder) {
    Dataset<Row> mapped =
        rows.select(
            Lambdas.compute("mapValues", rows, valueSchema, valueEncoder, function, encoder)
                .as("value"),
            key());
    return new KeyValueGroupedDataset<>(
        CodecEncoder.of(encoder).isFlat() ? mapped : mapped.select("value.*", KEY),
        keyEncoder,
        encoder);
  }

  /** The distinct keys. */
  public Dataset<K> keys() {
    return Reshaping.single(rows.select(key().as("value")).distinct(), keyEncoder);
  }

  /** Turns each group into one object. The iterator streams, and is valid only during the call. */
  public <U> Dataset<U> mapGroups(MapGroupsFunction<K, V, U> function, Encoder<U> encoder) {
    return flatMapGroups(
        (key, values) -> Collections.singletonList(function.call(key, values)).iterator(), encoder);
  }

  /**
   * Turns each group into any number of objects. The group's iterator streams, and is valid until
   * the returned one has ended.
   */
  public <U> Dataset<U> flatMapGroups(FlatMapGroupsFunction<K, V, U> function, Encoder<U> encoder) {
    return flatMapSortedGroups(new Column[0], function, encoder);
  }

  /** {@link #flatMapGroups}, with the objects of each group in the order of some sort keys. */
  public <U> Dataset<U> flatMapSortedGroups(
      Column[] order, FlatMapGroupsFunction<K, V, U> function, Encoder<U> encoder) {
    GroupedSide.Input<K, V> input = arranged(order);
    return Lambdas.results(
        rows.session(), new MapGroups<>(input.side(), function), List.of(input.plan()), encoder);
  }

  /** Turns each key of either side, with its objects on both, into any number of objects. */
  public <U, R> Dataset<R> cogroup(
      KeyValueGroupedDataset<K, U> other,
      CoGroupFunction<K, V, U, R> function,
      Encoder<R> encoder) {
    return cogroupSorted(other, new Column[0], new Column[0], function, encoder);
  }

  /** {@link #cogroup}, with the objects of each side in the order of some sort keys. */
  public <U, R> Dataset<R> cogroupSorted(
      KeyValueGroupedDataset<K, U> other,
      Column[] order,
      Column[] otherOrder,
      CoGroupFunction<K, V, U, R> function,
      Encoder<R> encoder) {
    GroupedSide.Input<K, V> left = arranged(order);
    GroupedSide.Input<K, U> right = other.arranged(otherOrder);
    StructType leftKey = left.side().keys().type();
    StructType rightKey = right.side().keys().type();
    if (!leftKey.sameType(rightKey)) {
      throw PublicExceptions.translate(
          DatasetErrors.cannotUpCast(
              "key", rightKey.apply(0).dataType().sql(), leftKey.apply(0).dataType().sql()));
    }
    return Lambdas.results(
        rows.session(),
        new CoGroups<>(left.side(), right.side(), function),
        List.of(left.plan(), right.plan()),
        encoder);
  }

  /**
   * Combines the objects of each group into one, with a function that is associative and
   * commutative.
   */
  public Dataset<Tuple2<K, V>> reduceGroups(ReduceFunction<V> function) {
    return agg(new ReduceAggregator<>(function, valueEncoder).toColumn());
  }

  /** The number of objects of each group. */
  public Dataset<Tuple2<K, Long>> count() {
    return agg(Column.function("count", 1).<V, Long>as(Encoders.LONG()));
  }

  /**
   * An aggregate of each group: an {@link Aggregator}'s column, or a built-in one such as {@code
   * sum("total").as(Encoders.LONG())}.
   */
  public <U> Dataset<Tuple2<K, U>> agg(TypedColumn<V, U> aggregate) {
    return aggregate(List.of(aggregate));
  }

  /** Two aggregates of each group. */
  public <U1, U2> Dataset<Tuple3<K, U1, U2>> agg(
      TypedColumn<V, U1> first, TypedColumn<V, U2> second) {
    return aggregate(List.of(first, second));
  }

  /** Three aggregates of each group. */
  public <U1, U2, U3> Dataset<Tuple4<K, U1, U2, U3>> agg(
      TypedColumn<V, U1> first, TypedColumn<V, U2> second, TypedColumn<V, U3> third) {
    return aggregate(List.of(first, second, third));
  }

  /** Four aggregates of each group. */
  public <U1, U2, U3, U4> Dataset<Tuple5<K, U1, U2, U3, U4>> agg(
      TypedColumn<V, U1> first,
      TypedColumn<V, U2> second,
      TypedColumn<V, U3> third,
      TypedColumn<V, U4> fourth) {
    return aggregate(List.of(first, second, third, fourth));
  }

  private Column key() {
    return rows.columnAt(valueSchema.size());
  }

  private <R> Dataset<R> aggregate(List<TypedColumn<V, ?>> aggregates) {
    AggregatorBody.Input objects =
        new AggregatorBody.Input(
            CodecEncoder.of(valueEncoder), valueSchema, rows.leading(valueSchema.size()));
    List<Expr> items = new ArrayList<>(List.of(key().as("key").expr));
    List<Encoder<?>> encoders = new ArrayList<>(List.of(keyEncoder));
    for (TypedColumn<V, ?> aggregate : aggregates) {
      items.add(AggregatorBody.bind(aggregate.expr, () -> objects));
      encoders.add(aggregate.encoder());
    }
    GroupBy byKey = new GroupBy(List.of(new GroupBy.Key(key().expr)));
    return rows.frame(new Relation.Select(rows.relation(), false, items, byKey, null, null, null))
        .as(Encoders.<R>tupleOf(encoders));
  }

  private GroupedSide.Input<K, V> arranged(Column[] order) {
    List<Expr.SortKey> wanted = Column.sortKeys(order);
    Dataset<Row> all =
        rows.select(
            Dataset.prepend(
                new Column("*"),
                wanted.stream().map(key -> new Column(key.value())).toArray(Column[]::new)));
    LogicalPlan plan = all.query().plan();
    List<SortKey> sortKeys = new ArrayList<>();
    for (Expr.SortKey key : wanted) {
      sortKeys.add(
          new SortKey(
              plan.output().get(rows.schema().size() + sortKeys.size()),
              !key.ascending(),
              key.nullsFirst()));
    }
    Decoding<V> values =
        PublicExceptions.call(
            () ->
                Decoding.of(
                    CodecEncoder.of(valueEncoder).rows(),
                    valueSchema,
                    plan.output(),
                    rows.state().semantics()));
    return GroupedSide.of(plan, keyDecoding(all), values, sortKeys);
  }

  private Decoding<K> keyDecoding(Dataset<Row> frame) {
    Attribute key = frame.query().plan().output().get(valueSchema.size());
    StructCodec<K> codec = new SingleColumn<>(CodecEncoder.of(keyEncoder).codec());
    return PublicExceptions.call(
        () ->
            Decoding.of(
                codec,
                new StructType().add("key", key.type()),
                List.of(key),
                frame.state().semantics()));
  }
}
