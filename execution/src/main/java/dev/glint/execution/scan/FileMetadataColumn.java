package dev.glint.execution.scan;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import java.util.Locale;

/** Something about the file that a row comes from, until the analyzer makes it a scan's column. */
public enum FileMetadataColumn implements Leaf {
  NAME,
  BLOCK_START,
  BLOCK_LENGTH;

  /** The SQL function that asks for it. */
  public String function() {
    return "input_file_" + name().toLowerCase(Locale.ROOT);
  }

  /** The value for a row that comes from no file. */
  public Literal withoutFile() {
    return this == NAME ? Literal.of("") : Literal.of(-1L);
  }

  /** A file counts as one block, however it is divided among tasks. */
  Object of(SplitFile file) {
    return this == NAME ? file.uri() : (Object) (this == BLOCK_START ? 0L : file.size());
  }

  @Override
  public DataType type() {
    return withoutFile().type();
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    throw GeneralErrors.unsupported(this + " in this clause; select it in a subquery");
  }

  @Override
  public String toString() {
    return function() + "()";
  }
}
