package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteSql;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.jspecify.annotations.Nullable;

/** An operator that is written as a database's own template, around its operands. */
final class SqlTemplate extends SqlSpecialOperator {
  private static final int VALUE_PRECEDENCE = 100;
  private static final int CONDITION_PRECEDENCE = 26;

  /** Encloses any operand but a name, a value's template or a function's call. */
  private static final int OPERAND_BINDING = 2 * VALUE_PRECEDENCE - 1;

  /** Stands for the condition of the partition that is being written. */
  static final SqlTemplate PARTITION = condition(RemoteSql.NONE);

  private final RemoteSql template;

  private SqlTemplate(RemoteSql template, int precedence) {
    super("template", SqlKind.OTHER_FUNCTION, precedence);
    this.template = template;
  }

  /** A template that can be the operand of a comparison as it is. */
  static SqlTemplate value(RemoteSql template) {
    return new SqlTemplate(template, VALUE_PRECEDENCE);
  }

  /** A template that can be the operand of AND as it is. */
  static SqlTemplate condition(RemoteSql template) {
    return new SqlTemplate(template, CONDITION_PRECEDENCE);
  }

  /** A sole operand fills every place. A template's parameters follow those of its operands. */
  @Override
  public void unparse(SqlWriter writer, SqlCall call, int leftBinding, int rightBinding) {
    StatementWriter statement = (StatementWriter) writer;
    RemoteSql sql = this == PARTITION ? statement.partition() : template;
    int operands = call.operandCount();
    String[] pieces = operands == 0 ? new String[] {sql.text()} : sql.text().split("%s", -1);
    if (!pieces[0].isEmpty()) {
      writer.print(pieces[0]);
      writer.setNeedWhitespace(false);
    }
    for (int i = 1; i < pieces.length; i++) {
      call.operand(operands == 1 ? 0 : i - 1).unparse(writer, OPERAND_BINDING, OPERAND_BINDING);
      writer.setNeedWhitespace(false);
      writer.print(pieces[i]);
    }
    writer.setNeedWhitespace(true);
    statement.addParameters(sql.parameters());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SqlTemplate that && template.equals(that.template);
  }

  @Override
  public int hashCode() {
    return template.hashCode();
  }
}
