package dev.glint.execution.join;

import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Or;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join, apart from where its rows come from.
 *
 * @param bounds at most one in each direction
 * @param alternatives none if there are bounds
 * @param residual what a pair must satisfy besides the keys, over the probe and then the build
 *     columns
 */
public record Join(
    JoinKind kind,
    List<DataType> probeTypes,
    List<DataType> buildTypes,
    List<JoinKey> keys,
    List<JoinBound> bounds,
    List<JoinAlternative> alternatives,
    Expression residual)
    implements Serializable {
  /**
   * What a row takes in a hash index, roughly. A secondary index takes twice that, with its keys.
   */
  private static final int INDEX_BYTES_PER_ROW = 32;

  /** A join whose residual has nothing that an index could serve. */
  public Join(
      JoinKind kind,
      List<DataType> probeTypes,
      List<DataType> buildTypes,
      List<JoinKey> keys,
      Expression residual) {
    this(kind, probeTypes, buildTypes, keys, List.of(), List.of(), residual);
  }

  /** About how much memory a table takes for rows that take {@code bytes} when packed. */
  public long tableBytes(long rows, long bytes) {
    int secondary = bounds.isEmpty() ? 2 * alternatives.size() : 2;
    return bytes + rows * INDEX_BYTES_PER_ROW * (1 + secondary);
  }

  public List<DataType> types() {
    List<DataType> types = new ArrayList<>(kind.givesProbeColumns() ? probeTypes : List.of());
    types.addAll(
        kind.givesBuildColumns()
            ? buildTypes
            : kind == JoinKind.MARK ? List.of(DataTypes.BooleanType) : List.of());
    return types;
  }

  /** The same join with its sides exchanged, or null if its kind cannot be mirrored. */
  public @Nullable Join mirrored() {
    JoinKind twin = kind.mirrored();
    if (twin == null) {
      return null;
    }
    int split = probeTypes.size();
    return new Join(
        twin,
        /* probeTypes= */ buildTypes,
        /* buildTypes= */ probeTypes,
        keys.stream()
            .map(
                key ->
                    new JoinKey(
                        /* probeColumn= */ key.buildColumn(),
                        /* buildColumn= */ key.probeColumn(),
                        key.nulls()))
            .toList(),
        bounds.stream().map(JoinBound::mirrored).toList(),
        alternatives.stream().map(JoinAlternative::mirrored).toList(),
        residual.transformUp(
            node ->
                node instanceof ColumnRef column
                    ? column.at(
                        column.index() + (column.index() < split ? buildTypes.size() : -split))
                    : node));
  }

  /**
   * The keys that must be equal even in a pair whose match is unknown because of a NULL. Rows may
   * be partitioned by these.
   */
  public List<JoinKey> certainKeys() {
    return keys.stream().filter(key -> key.nulls() != JoinKey.Nulls.UNKNOWN).toList();
  }

  /** Sends the rows of one side to partitions by their {@link #certainKeys}. */
  public RowPartitioner router(
      boolean buildSide, int level, int partitions, OperatorContext context) {
    List<DataType> types = buildSide ? buildTypes : probeTypes;
    List<ColumnRef> columns =
        certainKeys().stream()
            .map(key -> buildSide ? key.buildColumn() : key.probeColumn())
            .map(column -> new ColumnRef(column, types.get(column)))
            .toList();
    return RowPartitioner.byHash(columns, level, partitions, context.binder());
  }

  /**
   * What a pair with equal {@link #certainKeys} must satisfy for its match to be true or unknown.
   */
  Expression possibleMatch() {
    List<Expression> terms = new ArrayList<>();
    for (JoinKey key : keys) {
      if (key.nulls() == JoinKey.Nulls.UNKNOWN) {
        Expression probe = new ColumnRef(key.probeColumn(), probeTypes.get(key.probeColumn()));
        Expression build =
            new ColumnRef(probeTypes.size() + key.buildColumn(), buildTypes.get(key.buildColumn()));
        terms.add(
            Or.of(
                List.of(
                    new IsNull(probe),
                    new IsNull(build),
                    new Compare(Compare.Operator.EQUAL, probe, build))));
      }
    }
    terms.add(residual);
    return And.of(terms);
  }
}
