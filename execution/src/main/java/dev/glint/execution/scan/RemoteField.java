package dev.glint.execution.scan;

import dev.glint.sql.types.DataType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A column or a computed value of another database, and what that may be trusted to do with it. */
public interface RemoteField extends Serializable {
  /** The column's name in the database, without quotes. */
  String label();

  /** What it is read as. */
  DataType type();

  /** Whether it is NULL in the database exactly if it is read as NULL. */
  boolean testsNulls();

  /** Null if the database cannot be made to compare it as Glint does. */
  @Nullable ExactForm exactForm();

  /**
   * The template of a condition on the bare column that holds at least for the values that are read
   * as within a range; null if there is none.
   */
  @Nullable RemoteSql within(Domain.Range range);
}
