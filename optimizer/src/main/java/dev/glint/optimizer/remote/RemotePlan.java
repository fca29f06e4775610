package dev.glint.optimizer.remote;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A node of the plan as a remote query, and what is left for Glint to do with its rows. Projections
 * are always left: the database computes one only where a condition, a key or an aggregate uses it.
 *
 * @param residual the conditions that Glint tests, over the block's values
 * @param columns the node's columns, over the block's values
 * @param rows how many rows the block gives
 */
record RemotePlan(
    RemoteBlock block, List<Expression> residual, List<Expression> columns, double rows) {
  /** Databases limit the columns of a result. */
  static final int MAX_COLUMNS = 1000;

  static @Nullable RemotePlan of(ScanRel scan) {
    RemoteTable table = SendConditions.tableOf(scan);
    return table == null || table.database().product() == RemoteDatabase.Product.OTHER
        ? null
        : new RemotePlan(
            RemoteBlock.of(scan, table), List.of(), scan.columns(), (double) table.estimateRows());
  }

  /** Expressions over the node as expressions over the block, or null if they must stay above. */
  static @Nullable List<Expression> inlined(
      List<Expression> expressions, List<Expression> columns) {
    List<Expression> inlined = new ArrayList<>();
    for (Expression expression : expressions) {
      Expression whole = ColumnReferences.substitute(expression, columns);
      if (!whole.isPure()
          || Expressions.size(whole, ExactTranslator.MAX_NODES) >= ExactTranslator.MAX_NODES) {
        return null;
      }
      inlined.add(whole);
    }
    return inlined;
  }

  @Nullable RemotePlan project(ProjectRel project) {
    List<Expression> projected = inlined(project.expressions(), columns);
    return projected == null ? null : new RemotePlan(block, residual, projected, rows);
  }

  @Nullable RemotePlan filter(FilterRel filter, Estimator estimator) {
    List<Expression> written = filter.conjuncts();
    List<Expression> terms = inlined(written, columns);
    if (terms == null) {
      return null;
    } else if (!block.allows(Operation.FILTER)) {
      return new RemotePlan(block, Expressions.concat(residual, terms), columns, rows);
    }
    ExactTranslator translator = block.translator();
    RemoteConditions conditions =
        new RemoteConditions(terms, block.values(), translator, term -> true);
    List<Expression> narrowing =
        Expressions.map(conditions.narrowing(), term -> written.get(terms.indexOf(term)));
    return new RemotePlan(
        block.filtered(conditions.sent()).assuming(translator),
        Expressions.concat(residual, conditions.kept()),
        columns,
        rows * estimator.selectivity(filter.input(), narrowing));
  }

  /** The node's rows, from a scan of the whole block. */
  Rel toRel() {
    return finish(block::select, List.of(), rows);
  }

  /**
   * The node's columns and then {@code more}, from a scan of some query of the block.
   *
   * @param query makes the query from its select list
   */
  Rel finish(Function<List<RexNode>, RelNode> query, List<Expression> more, double fetched) {
    List<Expression> results = Expressions.concat(columns, more);
    List<Expression> all = Expressions.concat(residual, results);
    BitSet read = ColumnReferences.of(all);
    DataType[] types = new DataType[block.values().size()];
    for (Expression expression : all) {
      expression.forEach(
          node -> {
            if (node instanceof ColumnRef column) {
              types[column.index()] = column.type();
            }
          });
    }
    List<Integer> fields = Rels.positions(read);
    Rel scan =
        new ScanRel(
            block.from().getCluster(),
            new PlannedStatement(block, query, fetched),
            fields,
            Expressions.map(fields, field -> types[field]));
    int[] ranks = ColumnReferences.ranks(read);
    UnaryOperator<Expression> overScan = value -> ColumnReferences.move(value, i -> ranks[i]);
    return Rels.project(
        Rels.filter(scan, Expressions.<Expression, Expression>map(residual, overScan)),
        Expressions.map(results, overScan));
  }
}
