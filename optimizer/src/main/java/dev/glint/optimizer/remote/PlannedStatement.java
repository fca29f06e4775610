package dev.glint.optimizer.remote;

import static java.util.Objects.requireNonNullElse;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlNode;

/**
 * A remote query while the planner weighs it. Its columns are the values of its block, and its SQL
 * is written only once it is known which of them are read.
 */
@SuppressWarnings("serial")
final class PlannedStatement implements Source {
  private final RemoteBlock block;
  private final Function<List<RexNode>, RelNode> query;
  private final double rows;

  PlannedStatement(RemoteBlock block, Function<List<RexNode>, RelNode> query, double rows) {
    this.block = block;
    this.query = query;
    this.rows = rows;
  }

  double work() {
    return block.work();
  }

  /** Whether a database takes a statement of this size. */
  boolean fits(List<Integer> fields) {
    SqlDialect dialect = SqlDialects.of(block.database());
    return block.values().size() <= RemotePlan.MAX_COLUMNS
        && StatementWriter.write(
                    StatementConverter.convert(queryOf(fields), dialect), dialect, RemoteSql.NONE)
                .parameters()
                .size()
            <= StatementWriter.MAX_PARAMETERS;
  }

  /** A scan of the statement that selects only the scan's columns. */
  ScanRel written(ScanRel scan) {
    RelNode select = queryOf(scan.fields());
    SqlDialect dialect = SqlDialects.of(block.database());
    SqlNode sql = StatementConverter.convert(select, dialect);
    List<RemoteDatabase.Output> outputs = new ArrayList<>();
    for (int field : scan.fields()) {
      RemoteValue value = block.values().get(field);
      String alias = select.getRowType().getFieldNames().get(outputs.size());
      outputs.add(new RemoteDatabase.Output(alias, value.field(), value.statistics()));
    }
    List<RemoteSql> statements =
        Expressions.map(
            block.tables().get(0).partitions(), part -> StatementWriter.write(sql, dialect, part));
    Source source =
        block
            .database()
            .query(statements, StatementWriter.show(sql, dialect), outputs, estimateRows());
    return new ScanRel(
        scan.getCluster(),
        source,
        Rels.positions(ColumnReferences.first(scan.width())),
        scan.types());
  }

  /** A query that only repeats the columns of another is left out. */
  private RelNode queryOf(List<Integer> fields) {
    RelNode select = query.apply(Expressions.map(fields, SqlTerms::column));
    if (select instanceof LogicalProject project
        && project.getInput() instanceof FromItem from
        && fields.size() == from.getRowType().getFieldCount()) {
      return requireNonNullElse(from.query(), select);
    }
    return select;
  }

  @Override
  public StructType schema() {
    return DataTypes.createStructType(
        Expressions.<RemoteValue, StructField>map(
            block.values(),
            value -> new StructField(value.field().label(), value.field().type(), true)));
  }

  @Override
  public String describe() {
    return "a remote statement";
  }

  @Override
  public long estimateRows() {
    return Math.max(1, Math.round(rows));
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return block.values().get(column).statistics();
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    throw GeneralErrors.internal("A remote statement is read before it is written.");
  }
}
