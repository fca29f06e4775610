package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.encoder.StructCodec;
import dev.glint.error.CatalogErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.arrow.ArrowStreamChannel;
import dev.glint.logical.Attribute;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanShapes;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.ForeachFunction;
import dev.glint.rdd.function.ForeachPartitionFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapPartitionsFunction;
import dev.glint.rdd.function.ReduceFunction;
import dev.glint.session.BatchCursor;
import dev.glint.session.arrow.ArrowExport;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Execution;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.typed.Decoding;
import dev.glint.typed.ObjectStep;
import java.lang.reflect.Array;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.jspecify.annotations.Nullable;

/**
 * A query that gives rows of named, typed columns, read as objects of the class {@code T}. A {@code
 * Dataset<Row>} is also called a DataFrame.
 *
 * <p>A Dataset is immutable and lazy. A <em>transformation</em>, such as {@link #filter(Column)} or
 * {@link #groupBy(Column...)}, checks its names and types at once, throwing {@link
 * AnalysisException} if they are wrong, and gives a new Dataset without reading any data. An
 * <em>action</em>, such as {@link #show()} or {@link #collectAsList}, optimizes the whole query and
 * runs it on all cores.
 *
 * <pre>{@code
 * orders.where(col("total").gt(100))
 *     .groupBy("city")
 *     .agg(sum("total").as("sales"))
 *     .orderBy(desc("sales"))
 *     .show();
 * }</pre>
 *
 * Prefer columns to lambdas: the optimizer sees into a {@link Column}, which runs on whole vectors,
 * while {@link #map} must make an object of every row. Rows have no order unless a sort gives them
 * one.
 *
 * @param <T> the class that actions and lambdas see a row as
 */
public final class Dataset<T> {
  private static final int SHOWN_ROWS = 20;
  private static final int SHOWN_CHARACTERS = 20;

  private final GlintSession session;

  /** Resolved, unless it names columns of a query that is yet to enclose it. */
  private final Relation relation;

  /** Null for rows of whatever the schema is. */
  private final @Nullable Encoder<T> encoder;

  private @Nullable StructType schema;

  Dataset(GlintSession session, Relation relation, @Nullable Encoder<T> encoder) {
    this.session = session;
    this.relation = relation;
    this.encoder = encoder;
  }

  // What the Dataset is

  /** The session that made this Dataset. */
  public GlintSession session() {
    return session;
  }

  /** Spark's name for {@link #session}. */
  public GlintSession sparkSession() {
    return session;
  }

  /** The session under Spark's older name. */
  public SQLContext sqlContext() {
    return session.sqlContext();
  }

  /** How rows are read as objects. */
  @SuppressWarnings("unchecked") // Without an encoder, T is Row.
  public Encoder<T> encoder() {
    return encoder != null
        ? encoder
        : (Encoder<T>)
            new CodecEncoder<>(RowCodecs.of(state().semantics()).row(schema()), Row.class);
  }

  /** The names and types of the columns. */
  public StructType schema() {
    if (schema == null) {
      schema = query().schema();
    }
    return schema;
  }

  /** The names of the columns. */
  public String[] columns() {
    return schema().fieldNames();
  }

  /** Each column's name with its type. */
  @SuppressWarnings("unchecked")
  public Tuple2<String, String>[] dtypes() {
    return (Tuple2<String, String>[])
        schema().toList().stream()
            .map(field -> new Tuple2<>(field.name(), field.dataType().toString()))
            .toArray(Tuple2<?, ?>[]::new);
  }

  /** Prints the schema as a tree. */
  public void printSchema() {
    System.out.println(schema().treeString());
  }

  /** Prints the schema as a tree, down to a depth. */
  public void printSchema(int level) {
    System.out.println(schema().treeString(level));
  }

  /** Prints the physical plan. */
  public void explain() {
    explain(false);
  }

  /**
   * Prints the physical plan; when {@code extended}, also the logical plans and the RDD lineage.
   */
  public void explain(boolean extended) {
    explain(extended ? "extended" : "simple");
  }

  /**
   * Prints plans. {@code simple} and {@code formatted} give the physical plan. {@code extended},
   * {@code cost} and {@code codegen} add the logical plans and the RDD lineage. {@code analyze}
   * runs the query, and gives each operator's rows, time and memory.
   */
  public void explain(String mode) {
    System.out.println(queryExecution().explainString(mode));
  }

  /** The query's plans as text, and its observed aggregates. */
  public QueryExecution queryExecution() {
    return new QueryExecution(this);
  }

  /**
   * Whether all rows are in this process already, as those of {@code createDataFrame(list, ...)}
   * are.
   */
  public boolean isLocal() {
    LogicalPlan plan = query().plan();
    return plan instanceof LogicalPlan.Values
        || plan instanceof LogicalPlan.Scan scan && scan.source() instanceof BatchSource;
  }

  /**
   * The URIs of the files that this Dataset reads, before any filter rules some out. A file that
   * can hold no row may be left out.
   */
  public String[] inputFiles() {
    return PublicExceptions.call(
        () -> {
          try (Execution execution = state().execution(query())) {
            return execution.inputFiles().toArray(String[]::new);
          }
        });
  }

  /** False: Glint has no streaming queries. */
  public boolean isStreaming() {
    return false;
  }

  /**
   * Whether the two do the same steps on the same data, whatever their columns are named. True
   * means equal rows, unless a function is random. False proves nothing: {@code a + b} differs from
   * {@code b + a}, and so do two reads of one path.
   */
  public boolean sameSemantics(Dataset<T> other) {
    return PlanShapes.areSame(query().plan(), other.query().plan());
  }

  /** A hash that is equal, within one process, for Datasets with the {@link #sameSemantics}. */
  public int semanticHash() {
    return PlanShapes.hash(query().plan());
  }

  // Names and types

  /** This Dataset as rows. */
  public Dataset<Row> toDF() {
    return new Dataset<>(session, relation, null);
  }

  /** This Dataset as rows, with a new name for every column. */
  public Dataset<Row> toDF(String... names) {
    return frame(new Relation.ToDf(relation, List.of(names)));
  }

  /**
   * Reads the rows as objects. The fields of a record or a bean are matched to columns by name, and
   * those of a tuple by position. A column may be narrower than its field, and other columns stay,
   * unread.
   *
   * @throws AnalysisException if a field has no column, or one that it cannot hold
   */
  public <U> Dataset<U> as(Encoder<U> objects) {
    Dataset<U> typed = new Dataset<>(session, relation, objects);
    typed.decoding();
    return typed;
  }

  /** Gives this Dataset a name, so that {@code col("name.column")} finds its columns in a join. */
  public Dataset<T> as(String alias) {
    return same(new Relation.Aliased(relation, alias, List.of(), null));
  }

  /** The same as {@link #as(String)}. */
  public Dataset<T> alias(String alias) {
    return as(alias);
  }

  /**
   * The columns of another schema, picked by name and converted as an INSERT would. A nullable one
   * that is missing is NULL.
   */
  public Dataset<Row> to(StructType wanted) {
    return frame(new DatasetRewrite.ToSchema(relation, wanted));
  }

  /**
   * A column of this very Dataset, which stays apart from a namesake on the other side of a join.
   * {@code *} is all of them.
   */
  public Column col(String name) {
    if (name.equals("*")) {
      return column(new Expr.PlanColumn.All());
    }
    return name.endsWith(".*")
        ? new Column(name)
        : column(new Expr.PlanColumn.Named(Column.parts(name)));
  }

  /** A column of this very Dataset, named by a getter, as in {@code orders.col(Order::city)}. */
  public Column col(Getter<T, ?> field) {
    return column(
        new Expr.PlanColumn.Named(List.of(PublicExceptions.call(() -> GetterNames.of(field)))));
  }

  /** A hidden column, such as {@code _metadata} of a Dataset that reads files. */
  public Column metadataColumn(String name) {
    return col(name);
  }

  /** The same as {@link #col(String)}. */
  public Column apply(String name) {
    return col(name);
  }

  /** The columns whose names match a regular expression, which stands between backticks. */
  public Column colRegex(String pattern) {
    boolean quoted = pattern.length() > 2 && pattern.startsWith("`") && pattern.endsWith("`");
    return quoted
        ? column(new Expr.PlanColumn.Matching(pattern.substring(1, pattern.length() - 1)))
        : col(pattern);
  }

  /**
   * The one value of this Dataset, as a subquery: NULL if it has no row, and an error if it has
   * several.
   */
  public Column scalar() {
    return new Column(new Expr.ScalarSubquery(relation, null));
  }

  /** Whether this Dataset has a row, as a subquery. See {@link Column#outer}. */
  public Column exists() {
    return new Column(new Expr.Exists(relation, null));
  }

  // Columns

  /** Computes one column for each expression. With aggregates, all rows become one. */
  public Dataset<Row> select(Column... columns) {
    return frame(new Relation.Select(relation, items(columns)));
  }

  /** Keeps the named columns. */
  public Dataset<Row> select(String column, String... more) {
    return select(Column.named(column, more));
  }

  /** Computes one typed column. */
  public <U> Dataset<U> select(TypedColumn<T, U> column) {
    return Reshaping.single(select(new Column[] {column}), column.encoder());
  }

  /** Computes two typed columns. */
  public <U1, U2> Dataset<Tuple2<U1, U2>> select(
      TypedColumn<T, U1> first, TypedColumn<T, U2> second) {
    return select(new Column[] {first, second})
        .as(Encoders.tuple(first.encoder(), second.encoder()));
  }

  /** Computes three typed columns. */
  public <U1, U2, U3> Dataset<Tuple3<U1, U2, U3>> select(
      TypedColumn<T, U1> first, TypedColumn<T, U2> second, TypedColumn<T, U3> third) {
    return select(new Column[] {first, second, third})
        .as(Encoders.tuple(first.encoder(), second.encoder(), third.encoder()));
  }

  /** Computes four typed columns. */
  public <U1, U2, U3, U4> Dataset<Tuple4<U1, U2, U3, U4>> select(
      TypedColumn<T, U1> first,
      TypedColumn<T, U2> second,
      TypedColumn<T, U3> third,
      TypedColumn<T, U4> fourth) {
    return select(new Column[] {first, second, third, fourth})
        .as(Encoders.tuple(first.encoder(), second.encoder(), third.encoder(), fourth.encoder()));
  }

  /** Computes five typed columns. */
  public <U1, U2, U3, U4, U5> Dataset<Tuple5<U1, U2, U3, U4, U5>> select(
      TypedColumn<T, U1> first,
      TypedColumn<T, U2> second,
      TypedColumn<T, U3> third,
      TypedColumn<T, U4> fourth,
      TypedColumn<T, U5> fifth) {
    return select(new Column[] {first, second, third, fourth, fifth})
        .as(
            Encoders.tuple(
                first.encoder(),
                second.encoder(),
                third.encoder(),
                fourth.encoder(),
                fifth.encoder()));
  }

  /** Computes one column for each SQL expression, such as {@code "price * quantity AS total"}. */
  public Dataset<Row> selectExpr(String... expressions) {
    return select(Arrays.stream(expressions).map(this::parse).toArray(Column[]::new));
  }

  /** Adds a column at the end, or replaces the one of that name in its place. */
  public Dataset<Row> withColumn(String name, Column value) {
    return frame(
        new Relation.WithColumns(relation, List.of(new Expr.Alias(value.unaliased(), name))));
  }

  /** Adds or replaces several columns, each computed from the columns as they were. */
  public Dataset<Row> withColumns(Map<String, Column> columns) {
    return frame(
        new Relation.WithColumns(
            relation,
            columns.entrySet().stream()
                .map(column -> new Expr.Alias(column.getValue().unaliased(), column.getKey()))
                .toList()));
  }

  /** Renames a column. Nothing happens if there is none of that name. */
  public Dataset<Row> withColumnRenamed(String existingName, String newName) {
    return frame(new Relation.Rename(relation, List.of(existingName), List.of(newName)));
  }

  /** Renames columns, one after another in the map's order. */
  public Dataset<Row> withColumnsRenamed(Map<String, String> names) {
    return frame(
        new Relation.Rename(relation, List.copyOf(names.keySet()), List.copyOf(names.values())));
  }

  /** Replaces the metadata of a column. */
  public Dataset<Row> withMetadata(String name, Metadata metadata) {
    return frame(
        new Relation.WithColumns(
            relation, List.of(new Expr.Alias(col(name).expr, name, metadata))));
  }

  /** Drops every column that has one of the names. Other names are ignored. */
  public Dataset<Row> drop(String... names) {
    return frame(new Relation.Drop(relation, List.of(names), List.of()));
  }

  /** Drops particular columns, such as one side's key after a join. */
  public Dataset<Row> drop(Column column, Column... more) {
    return frame(new Relation.Drop(relation, List.of(), Column.exprs(prepend(column, more))));
  }

  /** Adds the column {@code index}, which numbers the rows from 0 in their present order. */
  public Dataset<Row> zipWithIndex() {
    return zipWithIndex("index");
  }

  /** Adds a column that numbers the rows from 0 in their present order. */
  public Dataset<Row> zipWithIndex(String name) {
    return Reshaping.numbered(this, name);
  }

  // Rows

  /** Keeps the rows for which a condition is true, and not those for which it is false or NULL. */
  public Dataset<T> filter(Column condition) {
    return same(new Relation.Filter(relation, condition.expr));
  }

  /** Keeps the rows for which a SQL condition, such as {@code "age > 30"}, is true. */
  public Dataset<T> filter(String condition) {
    return filter(parse(condition));
  }

  /** Keeps the objects that a function accepts. */
  public Dataset<T> filter(FilterFunction<T> function) {
    return filter(Lambdas.test(this, function));
  }

  /** The same as {@link #filter(Column)}. */
  public Dataset<T> where(Column condition) {
    return filter(condition);
  }

  /** The same as {@link #filter(String)}. */
  public Dataset<T> where(String condition) {
    return filter(condition);
  }

  /** Keeps one of each set of equal rows. */
  public Dataset<T> distinct() {
    return dropDuplicates();
  }

  /** The same as {@link #distinct}. */
  public Dataset<T> dropDuplicates() {
    return same(new Relation.Deduplicate(relation, null));
  }

  /** Keeps one row for each value of the named columns. */
  public Dataset<T> dropDuplicates(String[] columns) {
    return same(new Relation.Deduplicate(relation, List.of(columns)));
  }

  /** Keeps one row for each value of the named columns. */
  public Dataset<T> dropDuplicates(String column, String... more) {
    return dropDuplicates(prepend(column, more));
  }

  /** Keeps the first rows. */
  public Dataset<T> limit(int count) {
    return same(new Relation.Limit(relation, Expr.Literal.of(count), null));
  }

  /** Skips the first rows. */
  public Dataset<T> offset(int count) {
    return same(new Relation.Limit(relation, null, Expr.Literal.of(count)));
  }

  /** Keeps each row with a probability from 0 to 1. */
  public Dataset<T> sample(double fraction) {
    return sample(false, fraction);
  }

  /** Keeps each row with a probability from 0 to 1; the same rows for the same seed. */
  public Dataset<T> sample(double fraction, long seed) {
    return sample(false, fraction, seed);
  }

  /**
   * Gives each row {@code fraction} times on average, and at most once unless {@code
   * withReplacement}.
   */
  public Dataset<T> sample(boolean withReplacement, double fraction) {
    return sample(withReplacement, fraction, ThreadLocalRandom.current().nextLong());
  }

  /** {@link #sample(boolean, double)}, with the same rows for the same seed. */
  public Dataset<T> sample(boolean withReplacement, double fraction, long seed) {
    return same(new Relation.Sample(relation, 0, fraction, withReplacement, seed));
  }

  /** Deals every row to one of several Datasets, at random and in proportion to the weights. */
  public Dataset<T>[] randomSplit(double[] weights) {
    return randomSplit(weights, ThreadLocalRandom.current().nextLong());
  }

  /** {@link #randomSplit(double[])}, with the same parts for the same seed. */
  @SuppressWarnings("unchecked")
  public Dataset<T>[] randomSplit(double[] weights, long seed) {
    return (Dataset<T>[]) randomSplitAsList(weights, seed).toArray(new Dataset<?>[0]);
  }

  /** {@link #randomSplit(double[], long)}, as a list. */
  public List<Dataset<T>> randomSplitAsList(double[] weights, long seed) {
    return Reshaping.split(this, weights, seed);
  }

  // Order and partitions

  /** Sorts by the named columns, ascending and with NULLs first. */
  public Dataset<T> sort(String column, String... more) {
    return sort(Column.named(column, more));
  }

  /** Sorts by the given keys; see {@link Column#desc}. */
  public Dataset<T> sort(Column... keys) {
    return same(new Relation.Sort(relation, Column.sortKeys(keys), true));
  }

  /** The same as {@link #sort(String, String...)}. */
  public Dataset<T> orderBy(String column, String... more) {
    return sort(column, more);
  }

  /** The same as {@link #sort(Column...)}. */
  public Dataset<T> orderBy(Column... keys) {
    return sort(keys);
  }

  /** Sorts each partition by itself, by the named columns. */
  public Dataset<T> sortWithinPartitions(String column, String... more) {
    return sortWithinPartitions(Column.named(column, more));
  }

  /** Sorts each partition by itself. */
  public Dataset<T> sortWithinPartitions(Column... keys) {
    return same(new Relation.Sort(relation, Column.sortKeys(keys), false));
  }

  /** Spreads the rows evenly over a number of partitions. */
  public Dataset<T> repartition(int numPartitions) {
    return repartition(numPartitions, new Column[0]);
  }

  /** Puts the rows that have equal keys in the same one of a number of partitions. */
  public Dataset<T> repartition(int numPartitions, Column... keys) {
    return same(
        new Relation.Repartition(relation, positive(numPartitions), Column.exprs(keys), true));
  }

  /** Puts the rows that have equal keys in the same partition. */
  public Dataset<T> repartition(Column... keys) {
    return same(new Relation.Repartition(relation, null, Column.exprs(keys), true));
  }

  /**
   * Puts each row in the partition that an integer names, modulo their number; NULL is the first.
   */
  public Dataset<T> repartitionById(int numPartitions, Column partitionId) {
    return repartition(
        numPartitions, Column.function(Relation.Repartition.PARTITION_ID, partitionId));
  }

  /** Divides the rows into a number of partitions that follow one another in the keys' order. */
  public Dataset<T> repartitionByRange(int numPartitions, Column... keys) {
    return byRange(positive(numPartitions), keys);
  }

  /** Divides the rows into partitions that follow one another in the keys' order. */
  public Dataset<T> repartitionByRange(Column... keys) {
    return byRange(null, keys);
  }

  /** Puts neighbouring partitions together until at most a number are left, without a shuffle. */
  public Dataset<T> coalesce(int numPartitions) {
    return same(new Relation.Repartition(relation, positive(numPartitions), List.of(), false));
  }

  /**
   * Gives a hint. Those about partitions are followed. Those about joins are accepted, but the join
   * is chosen from the real sizes.
   */
  public Dataset<T> hint(String name, Object... parameters) {
    return same(new Relation.Hint(relation, name, JavaLiterals.all(List.of(parameters))));
  }

  // Joins and sets

  /**
   * Pairs every row with every row of {@code right}. A filter that follows becomes the join's
   * condition.
   */
  public Dataset<Row> join(Dataset<?> right) {
    return join(right, new Relation.Join.Always(), "inner", false);
  }

  /** An inner join on a column that both sides have, and that the result has once. */
  public Dataset<Row> join(Dataset<?> right, String usingColumn) {
    return join(right, usingColumn, "inner");
  }

  /** An inner join on columns that both sides have, and that the result has once. */
  public Dataset<Row> join(Dataset<?> right, String[] usingColumns) {
    return join(right, usingColumns, "inner");
  }

  /**
   * A join on a column that both sides have; {@link #join(Dataset, Column, String)} lists the
   * types.
   */
  public Dataset<Row> join(Dataset<?> right, String usingColumn, String joinType) {
    return join(right, List.of(usingColumn), joinType);
  }

  /**
   * A join on columns that both sides have; {@link #join(Dataset, Column, String)} lists the types.
   */
  public Dataset<Row> join(Dataset<?> right, String[] usingColumns, String joinType) {
    return join(right, List.of(usingColumns), joinType);
  }

  /** {@link #join(Dataset, String[], String)}, for a list. */
  public Dataset<Row> join(Dataset<?> right, List<String> usingColumns, String joinType) {
    return join(
        right,
        usingColumns.isEmpty()
            ? new Relation.Join.Always()
            : new Relation.Join.Using(List.copyOf(usingColumns)),
        joinType,
        false);
  }

  /**
   * An inner join on a condition, such as {@code orders.col("buyer").equalTo(people.col("id"))}.
   */
  public Dataset<Row> join(Dataset<?> right, Column condition) {
    return join(right, condition, "inner");
  }

  /**
   * A join on a condition. To join a Dataset with itself, name the two sides with {@link
   * #as(String)}.
   *
   * @param joinType {@code inner} or {@code cross}; {@code left}, {@code right} or {@code full}
   *     ({@code outer}), which also keep the unmatched rows of those sides; {@code left_semi} or
   *     {@code left_anti}, which give the left rows that have a match, or that have none
   */
  public Dataset<Row> join(Dataset<?> right, Column condition, String joinType) {
    return join(right, new Relation.Join.On(condition.expr), joinType, false);
  }

  /** Pairs every row with every row of {@code right}. */
  public Dataset<Row> crossJoin(Dataset<?> right) {
    return join(right, new Relation.Join.Always(), "cross", false);
  }

  /** Pairs each row with the rows that {@code right} gives for it; see {@link Column#outer}. */
  public Dataset<Row> lateralJoin(Dataset<?> right) {
    return lateralJoin(right, "inner");
  }

  /** A lateral join of the type {@code inner}, {@code cross} or {@code left}. */
  public Dataset<Row> lateralJoin(Dataset<?> right, String joinType) {
    return join(right, new Relation.Join.Always(), joinType, true);
  }

  /** An inner lateral join on a condition. */
  public Dataset<Row> lateralJoin(Dataset<?> right, Column condition) {
    return lateralJoin(right, condition, "inner");
  }

  /** A lateral join on a condition, of the type {@code inner}, {@code cross} or {@code left}. */
  public Dataset<Row> lateralJoin(Dataset<?> right, Column condition, String joinType) {
    return join(right, new Relation.Join.On(condition.expr), joinType, true);
  }

  /** An inner join that keeps the objects of both sides whole, as pairs. */
  public <U> Dataset<Tuple2<T, U>> joinWith(Dataset<U> right, Column condition) {
    return joinWith(right, condition, "inner");
  }

  /**
   * A join that keeps the objects of both sides whole, as pairs. The side without a match is null.
   */
  public <U> Dataset<Tuple2<T, U>> joinWith(Dataset<U> right, Column condition, String joinType) {
    return DatasetJoins.pairs(this, right, condition, joinType);
  }

  /** The rows of both, duplicates included. Columns are matched by position. */
  public Dataset<T> union(Dataset<T> other) {
    return combine(Relation.SetOperation.Operator.UNION, true, other);
  }

  /** The same as {@link #union}. */
  public Dataset<T> unionAll(Dataset<T> other) {
    return union(other);
  }

  /** The rows of both, duplicates included. Columns are matched by name. */
  public Dataset<T> unionByName(Dataset<T> other) {
    return unionByName(other, false);
  }

  /** {@link #unionByName(Dataset)}; a column that one side lacks may be filled with NULL. */
  public Dataset<T> unionByName(Dataset<T> other, boolean allowMissingColumns) {
    return same(new Relation.UnionByName(relation, other.relation, allowMissingColumns));
  }

  /** The distinct rows that are in both. */
  public Dataset<T> intersect(Dataset<T> other) {
    return combine(Relation.SetOperation.Operator.INTERSECT, false, other);
  }

  /** The rows that are in both, each as often as in the side that has it less often. */
  public Dataset<T> intersectAll(Dataset<T> other) {
    return combine(Relation.SetOperation.Operator.INTERSECT, true, other);
  }

  /** The distinct rows that {@code other} lacks. */
  public Dataset<T> except(Dataset<T> other) {
    return combine(Relation.SetOperation.Operator.EXCEPT, false, other);
  }

  /** The rows that are left when each row of {@code other} takes one equal row away. */
  public Dataset<T> exceptAll(Dataset<T> other) {
    return combine(Relation.SetOperation.Operator.EXCEPT, true, other);
  }

  // Groups

  /**
   * Groups the rows by the given values, for {@link RelationalGroupedDataset#agg}. NULLs form one
   * group.
   */
  public RelationalGroupedDataset groupBy(Column... keys) {
    return RelationalGroupedDataset.of(this, keys, RelationalGroupedDataset.Grouping.PLAIN);
  }

  /** Groups the rows by the named columns. */
  public RelationalGroupedDataset groupBy(String column, String... more) {
    return groupBy(own(column, more));
  }

  /**
   * Groups by all keys, then by all but the last, and so on down to none. A key that is left out is
   * NULL.
   */
  public RelationalGroupedDataset rollup(Column... keys) {
    return RelationalGroupedDataset.of(this, keys, RelationalGroupedDataset.Grouping.ROLLUP);
  }

  /** {@link #rollup(Column...)}, by the named columns. */
  public RelationalGroupedDataset rollup(String column, String... more) {
    return rollup(own(column, more));
  }

  /** Groups by every subset of the keys. A key that is left out is NULL. */
  public RelationalGroupedDataset cube(Column... keys) {
    return RelationalGroupedDataset.of(this, keys, RelationalGroupedDataset.Grouping.CUBE);
  }

  /** {@link #cube(Column...)}, by the named columns. */
  public RelationalGroupedDataset cube(String column, String... more) {
    return cube(own(column, more));
  }

  /** Groups by each of the given subsets of the keys. A key that is left out is NULL. */
  public RelationalGroupedDataset groupingSets(List<List<Column>> sets, Column... keys) {
    return RelationalGroupedDataset.ofSets(this, sets, keys);
  }

  /** Aggregates all rows into one. */
  public Dataset<Row> agg(Column aggregate, Column... more) {
    return groupBy().agg(aggregate, more);
  }

  /**
   * Aggregates all rows into one; the map gives the name of a function for the name of a column.
   */
  public Dataset<Row> agg(Map<String, String> aggregates) {
    return groupBy().agg(aggregates);
  }

  /** Groups the objects by a key that a function gives. */
  public <K> KeyValueGroupedDataset<K, T> groupByKey(
      MapFunction<T, K> function, Encoder<K> keyEncoder) {
    return KeyValueGroupedDataset.of(this, Lambdas.key(this, function, keyEncoder), keyEncoder);
  }

  /**
   * Turns columns into rows: each row gives one for each of {@code values}, with the {@code ids},
   * that column's name and its value. It is the reverse of {@link
   * RelationalGroupedDataset#pivot(String)}.
   */
  public Dataset<Row> unpivot(
      Column[] ids, Column[] values, String variableColumnName, String valueColumnName) {
    List<Relation.Unpivot.Group> groups =
        Arrays.stream(values)
            .map(value -> new Relation.Unpivot.Group(List.of(value.expr), null))
            .toList();
    return frame(
        new Relation.Unpivot(
            relation,
            Column.exprs(ids),
            groups,
            variableColumnName,
            List.of(valueColumnName),
            true,
            null));
  }

  /** Turns all columns but the {@code ids} into rows. */
  public Dataset<Row> unpivot(Column[] ids, String variableColumnName, String valueColumnName) {
    return frame(
        new Relation.Unpivot(
            relation,
            Column.exprs(ids),
            null,
            variableColumnName,
            List.of(valueColumnName),
            true,
            null));
  }

  /** The same as {@link #unpivot(Column[], Column[], String, String)}. */
  public Dataset<Row> melt(
      Column[] ids, Column[] values, String variableColumnName, String valueColumnName) {
    return unpivot(ids, values, variableColumnName, valueColumnName);
  }

  /** The same as {@link #unpivot(Column[], String, String)}. */
  public Dataset<Row> melt(Column[] ids, String variableColumnName, String valueColumnName) {
    return unpivot(ids, variableColumnName, valueColumnName);
  }

  /**
   * Swaps rows and columns, naming the new columns by the values of the first. It runs the query.
   */
  public Dataset<Row> transpose() {
    return frame(new DatasetRewrite.Transpose(relation, null));
  }

  /**
   * Swaps rows and columns, naming the new columns by the values of {@code index}, in their order.
   * It runs the query.
   */
  public Dataset<Row> transpose(Column index) {
    return frame(new DatasetRewrite.Transpose(relation, index.expr));
  }

  // Lambdas

  /** Turns each object into another. */
  public <U> Dataset<U> map(MapFunction<T, U> function, Encoder<U> resultEncoder) {
    return Lambdas.map(this, ObjectStep.map(function), resultEncoder);
  }

  /** Turns each object into any number of others. */
  public <U> Dataset<U> flatMap(FlatMapFunction<T, U> function, Encoder<U> resultEncoder) {
    return Lambdas.map(this, ObjectStep.flatMap(function), resultEncoder);
  }

  /**
   * Turns the objects of each partition into others, so that costly set-up is done once for many.
   */
  public <U> Dataset<U> mapPartitions(
      MapPartitionsFunction<T, U> function, Encoder<U> resultEncoder) {
    return Lambdas.map(this, ObjectStep.mapPartitions(function), resultEncoder);
  }

  /** Applies a function to this Dataset, so that your own steps can be chained. */
  public <U> Dataset<U> transform(java.util.function.Function<Dataset<T>, Dataset<U>> function) {
    return function.apply(this);
  }

  /** Each row as the text of a JSON object. */
  public Dataset<String> toJSON() {
    return select(Column.function("to_json", Column.function("struct", col("*"))).as("value"))
        .as(Encoders.STRING());
  }

  /**
   * The objects as an RDD. Joins, sorts and groupings run now, and the rest when the RDD is used.
   */
  public RDD<T> rdd() {
    return actions().rdd();
  }

  // Missing values and statistics

  /** Drops, fills and replaces missing values. */
  public DataFrameNaFunctions na() {
    return new DataFrameNaFunctions(toDF());
  }

  /** Correlations, quantiles, cross tables and stratified samples. */
  public DataFrameStatFunctions stat() {
    return new DataFrameStatFunctions(toDF());
  }

  /**
   * The count, mean, standard deviation, least and greatest value of the named columns, or of all
   * number and text columns.
   */
  public Dataset<Row> describe(String... columns) {
    return frame(new DatasetRewrite.Describe(relation, List.of(columns)));
  }

  /**
   * Statistics of all number and text columns: any of {@code count}, {@code count_distinct}, {@code
   * approx_count_distinct}, {@code mean}, {@code stddev}, {@code min}, {@code max} and percentiles
   * such as {@code 95%}. Without any, those of {@link #describe} and the quartiles.
   */
  public Dataset<Row> summary(String... statistics) {
    return frame(new DatasetRewrite.Summary(relation, List.of(statistics)));
  }

  /**
   * The same rows, of which the first action also computes aggregates for an {@link Observation}.
   * That action reads all of them once, even under a limit, and keeps them until it ends: in
   * memory, and past the budget on disk.
   *
   * @throws IllegalArgumentException if the observation has been used before
   */
  public Dataset<T> observe(Observation observation, Column aggregate, Column... more) {
    return observation.attach(this, rows -> rows.agg(aggregate, more));
  }

  /** The same rows, whose aggregates each action gives to the {@link QueryExecutionListener}s. */
  public Dataset<T> observe(String name, Column aggregate, Column... more) {
    return Observation.forListeners(name).attach(this, rows -> rows.agg(aggregate, more));
  }

  // Actions

  /** Prints the first 20 rows as a table, cutting cells at 20 characters. */
  public void show() {
    show(SHOWN_ROWS);
  }

  /** Prints the first rows as a table, cutting cells at 20 characters. */
  public void show(int numRows) {
    show(numRows, true);
  }

  /** Prints the first 20 rows as a table, with whole cells unless {@code truncate}. */
  public void show(boolean truncate) {
    show(SHOWN_ROWS, truncate);
  }

  /** Prints the first rows as a table, with whole cells unless {@code truncate}. */
  public void show(int numRows, boolean truncate) {
    show(numRows, truncate ? SHOWN_CHARACTERS : 0);
  }

  /**
   * Prints the first rows as a table, cutting cells at a number of characters, or not at all for 0.
   */
  public void show(int numRows, int truncate) {
    show(numRows, truncate, false);
  }

  /**
   * {@link #show(int, int)}; when {@code vertical}, with a line for each value, which suits wide
   * rows.
   */
  public void show(int numRows, int truncate, boolean vertical) {
    System.out.println(showString(numRows, truncate, vertical));
  }

  /** What {@link #show(int, int, boolean)} prints. */
  public String showString(int numRows, int truncate, boolean vertical) {
    return actions().show(numRows, truncate, vertical);
  }

  /** All objects. They must fit in the heap; {@link #toLocalIterator} has no such limit. */
  public List<T> collectAsList() {
    return actions().collect();
  }

  /** {@link #collectAsList}, as an array. */
  @SuppressWarnings("unchecked")
  public T[] collect() {
    return collectAsList()
        .toArray((T[]) Array.newInstance(CodecEncoder.of(encoder()).javaClass(), 0));
  }

  /**
   * All objects, computed a little at a time as they are asked for. The query's memory is freed
   * after the last, or once the iterator is unreachable.
   */
  public Iterator<T> toLocalIterator() {
    return actions().iterator();
  }

  /**
   * Streams the rows as Arrow batches, in memory of the given allocator. Close the reader to free
   * it and to end the query. With the all-in-one jar, use {@link #toArrowStream}.
   *
   * <pre>{@code
   * try (ArrowReader reader = orders.toArrow(allocator)) {
   *   while (reader.loadNextBatch()) {
   *     use(reader.getVectorSchemaRoot());
   *   }
   * }
   * }</pre>
   */
  public ArrowReader toArrow(BufferAllocator allocator) {
    return PublicExceptions.call(
        () ->
            ArrowExport.reader(
                session.open(query()),
                state().semantics().zone(),
                allocator,
                PublicExceptions::translate));
  }

  /**
   * Streams the rows in Arrow's IPC format, for any version of Arrow to read. Each batch is copied
   * straight into the reader's memory. Closing the channel, or its reader, ends the query. A
   * failure of the query is the cause of an {@code IOException}.
   *
   * <pre>{@code
   * try (ArrowReader reader = new ArrowStreamReader(orders.toArrowStream(), allocator)) {
   *   while (reader.loadNextBatch()) {
   *     use(reader.getVectorSchemaRoot());
   *   }
   * }
   * }</pre>
   */
  public ReadableByteChannel toArrowStream() {
    return PublicExceptions.call(
        () -> {
          BatchCursor cursor = session.open(query());
          ReadableByteChannel channel =
              new ArrowStreamChannel(
                  cursor.schema(), state().semantics().zone(), new DatasetBatches(cursor));
          ResourceCleaner.release(channel, cursor::close);
          return channel;
        });
  }

  /** The number of rows. */
  public long count() {
    return actions().report("count", () -> groupBy().count().collectAsList().get(0).getLong(0));
  }

  /** Whether there is no row. It reads no more than it must. */
  public boolean isEmpty() {
    return select().takeAsList(1).isEmpty();
  }

  /**
   * The first object.
   *
   * @throws NoSuchElementException if there is none
   */
  public T first() {
    List<T> first = takeAsList(1);
    if (first.isEmpty()) {
      throw new NoSuchElementException("The Dataset is empty.");
    }
    return first.get(0);
  }

  /** The same as {@link #first}. */
  public T head() {
    return first();
  }

  /** The same as {@link #take}. */
  public T[] head(int count) {
    return take(count);
  }

  /** The first objects. */
  public List<T> takeAsList(int count) {
    return actions().report("head", () -> limit(count).collectAsList());
  }

  /** {@link #takeAsList}, as an array. */
  public T[] take(int count) {
    return limit(count).collect();
  }

  /** The last objects. */
  @SuppressWarnings("unchecked")
  public T[] tail(int count) {
    return actions()
        .last(count)
        .toArray((T[]) Array.newInstance(CodecEncoder.of(encoder()).javaClass(), 0));
  }

  /**
   * Combines all objects into one, with a function that is associative and commutative.
   *
   * @throws UnsupportedOperationException if there is none
   */
  public T reduce(ReduceFunction<T> function) {
    return actions().reduce(function);
  }

  /** Calls a function with each object, on several threads at once. */
  public void foreach(ForeachFunction<T> function) {
    actions()
        .forEachPartition(
            objects -> {
              while (objects.hasNext()) {
                function.call(objects.next());
              }
            });
  }

  /** Calls a function with the objects of each partition, on several threads at once. */
  public void foreachPartition(ForeachPartitionFunction<T> function) {
    actions().forEachPartition(function);
  }

  // Keeping rows

  /** The same as {@link #persist()}. */
  public Dataset<T> cache() {
    return persist();
  }

  /**
   * Keeps the rows, as columns in memory and past the budget on disk, once an action has computed
   * them. Every query that is built on this Dataset then reads them, until {@link #unpersist()}.
   * Returns this Dataset.
   */
  public Dataset<T> persist() {
    return persist(StorageLevel.MEMORY_AND_DISK);
  }

  /** {@link #persist()} at a level. At any level, rows that memory cannot hold go to disk. */
  public Dataset<T> persist(StorageLevel level) {
    state().cache(query(), level, null, List.of());
    return this;
  }

  /** The level that this Dataset is persisted at, or {@link StorageLevel#NONE}. */
  public StorageLevel storageLevel() {
    return state().shared().caches().level(query());
  }

  /** Frees what {@link #persist()} keeps. Returns this Dataset, which stays usable. */
  public Dataset<T> unpersist() {
    state().shared().caches().remove(query());
    return this;
  }

  /** The same as {@link #unpersist()}, which never has to wait. */
  public Dataset<T> unpersist(boolean blocking) {
    return unpersist();
  }

  /**
   * Computes the rows now, and gives a Dataset that reads them and has no plan behind it, which
   * keeps the plans of a loop short. The rows last as long as that Dataset is reachable and the
   * session runs.
   */
  public Dataset<T> checkpoint() {
    return localCheckpoint(true, StorageLevel.MEMORY_AND_DISK);
  }

  /** The same as {@link #checkpoint()}: the rows are always computed at once. */
  public Dataset<T> checkpoint(boolean eager) {
    return checkpoint();
  }

  /** The same as {@link #checkpoint()}. */
  public Dataset<T> localCheckpoint() {
    return checkpoint();
  }

  /** The same as {@link #checkpoint()}: the rows are always computed at once. */
  public Dataset<T> localCheckpoint(boolean eager) {
    return checkpoint();
  }

  /** {@link #checkpoint()} at a storage level. */
  public Dataset<T> localCheckpoint(boolean eager, StorageLevel level) {
    return new Dataset<>(session, new Relation.Resolved(actions().checkpoint(level)), encoder);
  }

  // Writing

  /** Starts a write of the rows to files, to a table or to another database. */
  public DataFrameWriter<T> write() {
    return new DataFrameWriter<>(this);
  }

  /** Starts to create, replace or add to a table, whose name is written as in SQL. */
  public DataFrameWriterV2<T> writeTo(String table) {
    return new DataFrameWriterV2<>(this, session.name(table));
  }

  /** Starts to change a table's rows by those of this Dataset that match them on a condition. */
  public MergeIntoWriter<T> mergeInto(String table, Column condition) {
    return new MergeIntoWriter<>(this, session.name(table), condition);
  }

  // Views

  /**
   * Gives this Dataset a name that SQL can use, in this session.
   *
   * @throws AnalysisException if the name is taken
   */
  public void createTempView(String name) {
    createView(name, false, false);
  }

  /**
   * Gives this Dataset a name that SQL can use, in this session, in place of any view of that name.
   */
  public void createOrReplaceTempView(String name) {
    createView(name, true, false);
  }

  /**
   * Gives this Dataset a name that the SQL of all sessions can use, as {@code global_temp.name}.
   *
   * @throws AnalysisException if the name is taken
   */
  public void createGlobalTempView(String name) {
    createView(name, false, true);
  }

  /** {@link #createGlobalTempView}, in place of any view of that name. */
  public void createOrReplaceGlobalTempView(String name) {
    createView(name, true, true);
  }

  /** The older name of {@link #createOrReplaceTempView}. */
  public void registerTempTable(String name) {
    createOrReplaceTempView(name);
  }

  /** The first columns, such as {@code [id: bigint, city: string ... 3 more fields]}. */
  @Override
  public String toString() {
    return "[" + RowText.firstFields(schema()) + "]";
  }

  SessionState state() {
    return session.state();
  }

  Relation relation() {
    return relation;
  }

  ResolvedQuery query() {
    return relation instanceof Relation.Resolved resolved
        ? (ResolvedQuery) resolved.relation()
        : PublicExceptions.call(() -> state().analyze(relation));
  }

  /** How the objects are read from the columns. */
  /** Whether its objects are plain rows, which are made without calling the program's code. */
  boolean isDataFrame() {
    return encoder == null;
  }

  Decoding<T> decoding() {
    StructCodec<T> codec = CodecEncoder.of(encoder()).rows();
    List<Attribute> output = query().plan().output();
    return encoder == null
        ? new Decoding<>(List.copyOf(output), codec)
        : PublicExceptions.call(() -> Decoding.of(codec, schema(), output, state().semantics()));
  }

  /** A column by its position, which works where names repeat. */
  Column columnAt(int position) {
    return new Column(new Expr.PlanColumn(query().id(), new Expr.PlanColumn.At(position)));
  }

  /** The first columns, by their positions. */
  List<Expr> leading(int count) {
    return IntStream.range(0, count).mapToObj(i -> columnAt(i).expr).toList();
  }

  /** Columns as the items of a SELECT, in which an aggregator reads this Dataset's objects. */
  List<Expr> items(Column... columns) {
    Supplier<AggregatorBody.Input> objects =
        () ->
            new AggregatorBody.Input(
                CodecEncoder.of(encoder()), schema(), leading(schema().size()));
    return Arrays.stream(columns)
        .map(column -> DeepStack.call(false, () -> AggregatorBody.bind(column.asItem(), objects)))
        .toList();
  }

  Dataset<Row> frame(Relation next) {
    return new Dataset<>(session, resolve(session, next), null);
  }

  Dataset<T> same(Relation next) {
    return new Dataset<>(session, resolve(session, next), encoder);
  }

  /** The same columns and objects, from another plan that has the same output. */
  Dataset<T> computedBy(LogicalPlan plan) {
    return new Dataset<>(session, new Relation.Resolved(query().withPlan(plan)), encoder);
  }

  static Dataset<Row> of(GlintSession session, Relation relation) {
    return new Dataset<>(session, resolve(session, relation), null);
  }

  private static Relation resolve(GlintSession session, Relation next) {
    try {
      return new Relation.Resolved(session.state().analyze(next));
    } catch (RuntimeException e) {
      if (e instanceof SqlError error && error.origin() == Column.OUTER) {
        return next;
      }
      throw PublicExceptions.translate(e);
    }
  }

  /** Columns of this very Dataset. A wrong name fails here, and not where the column is used. */
  private Column column(Expr.PlanColumn.Selector selector) {
    Expr.PlanColumn column = new Expr.PlanColumn(query().id(), selector);
    PublicExceptions.run(() -> state().analyzer().check(column));
    return new Column(column);
  }

  DatasetActions<T> actions() {
    return new DatasetActions<>(this);
  }

  private Column parse(String expression) {
    return new Column(
        PublicExceptions.call(
            () ->
                DeepStack.call(
                    false,
                    () -> state().parser().expression(state().settings().substitute(expression)))));
  }

  private Column[] own(String column, String[] more) {
    return Arrays.stream(prepend(column, more)).map(this::col).toArray(Column[]::new);
  }

  private Dataset<Row> join(
      Dataset<?> right, Relation.Join.Criteria criteria, String joinType, boolean lateral) {
    return frame(
        new Relation.Join(
            relation, right.relation, DatasetJoins.type(joinType), criteria, lateral, null));
  }

  private Dataset<T> combine(
      Relation.SetOperation.Operator operator, boolean all, Dataset<T> other) {
    return same(new Relation.SetOperation(operator, all, List.of(relation, other.relation), null));
  }

  private Dataset<T> byRange(@Nullable Integer partitions, Column[] keys) {
    if (keys.length == 0) {
      throw new IllegalArgumentException("repartitionByRange needs at least one key.");
    }
    return same(
        new Relation.Repartition(relation, partitions, List.copyOf(Column.sortKeys(keys)), true));
  }

  private void createView(String name, boolean replace, boolean global) {
    QualifiedName parsed = session.name(name);
    if (!parsed.qualifier().isEmpty()) {
      throw PublicExceptions.translate(CatalogErrors.qualifiedTemporaryView(name));
    }
    PublicExceptions.run(
        () ->
            state().views(global).put(parsed.last(), new TemporaryView.OfQuery(query()), replace));
  }

  private static int positive(int partitions) {
    if (partitions <= 0) {
      throw new IllegalArgumentException(
          "The number of partitions must be positive, not " + partitions + ".");
    }
    return partitions;
  }

  static <E> E[] prepend(E first, E[] rest) {
    E[] all = Arrays.copyOf(rest, rest.length + 1);
    System.arraycopy(rest, 0, all, 1, rest.length);
    all[0] = first;
    return all;
  }
}
