package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.RemoteTable;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.pretty.SqlPrettyWriter;
import org.jspecify.annotations.Nullable;

/** Writes a statement on one line, and collects its parameters. */
final class StatementWriter extends SqlPrettyWriter {
  /** Some databases take few more. */
  static final int MAX_PARAMETERS = 2000;

  private final List<Object> parameters = new ArrayList<>();
  private final @Nullable RemoteSql partition;

  /** Without a partition, it writes for plans. */
  private StatementWriter(SqlDialect dialect, @Nullable RemoteSql partition) {
    super(SqlPrettyWriter.config().withDialect(dialect).withClauseStartsLine(false));
    this.partition = partition;
  }

  /** The text that reads one partition. */
  static RemoteSql write(SqlNode statement, SqlDialect dialect, RemoteSql partition) {
    return new StatementWriter(dialect, partition).written(statement);
  }

  /** The text for plans, without the SQL that a user gave, which may hold a secret. */
  static String show(SqlNode statement, SqlDialect dialect) {
    return new StatementWriter(dialect, null).written(statement).toString();
  }

  /** A condition on the columns of one table. */
  static RemoteSql write(RexNode condition, List<RemoteValue> columns, RemoteDatabase database) {
    SqlDialect dialect = SqlDialects.of(database);
    SqlImplementor.Context names =
        new SqlImplementor.SimpleContext(
            dialect, i -> new SqlIdentifier(columns.get(i).field().label(), SqlImplementor.POS));
    return write(names.toSql(null, condition), dialect, RemoteSql.NONE);
  }

  private RemoteSql written(SqlNode node) {
    node.unparse(this, 0, 0);
    return new RemoteSql(toString(), List.copyOf(parameters));
  }

  @Override
  public void newlineAndIndent(int indent) {
    setNeedWhitespace(true);
  }

  RemoteSql partition() {
    return partition == null
        ? RemoteSql.of("<partition>")
        : partition.after("(").then(RemoteSql.of(")"));
  }

  String relation(RemoteTable table) {
    return partition != null || table.isNamed() ? table.relation() : "<query>";
  }

  void addParameters(List<Object> values) {
    parameters.addAll(values);
  }
}
