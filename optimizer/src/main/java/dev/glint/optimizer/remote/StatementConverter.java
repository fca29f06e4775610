package dev.glint.optimizer.remote;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.scan.RemoteTable;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's converter, which also knows {@link FromItem}. It is public for Calcite's reflection.
 */
public final class StatementConverter extends RelToSqlConverter {
  private boolean joins;
  private int aliases;

  private StatementConverter(SqlDialect dialect) {
    super(dialect);
  }

  /** {@code visitRoot} would load all of Calcite's rules, for rewrites that are not needed here. */
  static SqlNode convert(RelNode query, SqlDialect dialect) {
    return new StatementConverter(dialect).select(query);
  }

  private SqlNode select(RelNode query) {
    RelNode parent = new SingleRel(query.getCluster(), query.getTraitSet(), query) {};
    return visitInput(parent, 0).asStatement();
  }

  @Override
  protected Result dispatch(RelNode node) {
    joins |= node instanceof LogicalJoin;
    if (!(node instanceof FromItem item)) {
      return super.dispatch(node);
    }
    RemoteTable table = item.table();
    SqlNode from =
        table == null
            ? select(requireNonNull(item.query()))
            : new Relation(table, joins ? item.getRowType().getFieldNames() : null);
    return result(
        table == null || joins ? as(from, "r" + ++aliases) : from,
        List.of(Clause.FROM),
        item,
        null);
  }

  /** A table as the user wrote it. */
  private static final class Relation extends SqlIdentifier {
    private final RemoteTable table;
    private final @Nullable List<String> columns;

    /** {@code columns} are those that a join needs of it; null if it stands alone. */
    Relation(RemoteTable table, @Nullable List<String> columns) {
      super("relation", SqlParserPos.ZERO);
      this.table = table;
      this.columns = columns;
    }

    /** Text that is no name may have an alias of its own, and so cannot take another. */
    @Override
    public void unparse(SqlWriter writer, int leftBinding, int rightBinding) {
      String text = ((StatementWriter) writer).relation(table);
      if (columns != null && !table.isNamed()) {
        StringJoiner list = new StringJoiner(", ").setEmptyValue("1 AS c");
        columns.forEach(column -> list.add(writer.getDialect().quoteIdentifier(column)));
        text = "(SELECT " + list + " FROM " + text + ")";
      }
      writer.literal(text);
    }
  }
}
