package dev.glint.execution.scan;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Something about the file that a row comes from, until the analyzer makes it a scan's column. */
public enum FileMetadataColumn implements Leaf {
  /** The file's URI. */
  NAME,
  BLOCK_START,
  BLOCK_LENGTH,
  /** The URI without an empty authority, as in {@code file:/data/a.csv}. */
  PATH,
  /** The last part of the URI. */
  BASE_NAME,
  MODIFIED,
  /** The row's position in its file, from 0; only some formats know it. */
  ROW_INDEX;

  /** The SQL function that asks for it, where there is one. */
  public String function() {
    return "input_file_" + name().toLowerCase(Locale.ROOT);
  }

  /** The value for a row that comes from no file. */
  public Literal withoutFile() {
    return switch (this) {
      case NAME, PATH, BASE_NAME -> Literal.of("");
      case BLOCK_START, BLOCK_LENGTH, ROW_INDEX -> Literal.of(-1L);
      case MODIFIED -> new Literal(0L, DataTypes.TimestampType);
    };
  }

  /**
   * The value for a file's first row. A file counts as one block, however it is divided among
   * tasks.
   */
  Object of(SplitFile file) {
    return switch (this) {
      case NAME -> file.uri();
      case PATH -> file.uri().replaceFirst("^(\\w+):///", "$1:/");
      case BASE_NAME -> file.uri().substring(file.uri().lastIndexOf('/') + 1);
      case BLOCK_START, ROW_INDEX -> 0L;
      case BLOCK_LENGTH -> file.size();
      case MODIFIED ->
          TimeUnit.MILLISECONDS.toMicros(TimeUnit.NANOSECONDS.toMillis(file.modified()));
    };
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
