package dev.glint.sql;

import dev.glint.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Makes rows, for {@link GlintSession#createDataFrame(java.util.List,
 * dev.glint.sql.types.StructType)}.
 */
public final class RowFactory {
  private RowFactory() {}

  /**
   * A row of the given values, of the classes that {@link Row} lists. An array may also be a Java
   * array.
   */
  public static Row create(@Nullable Object @Nullable ... values) {
    // Java passes a lone null as the array itself.
    return new ArrayRow(values == null ? new Object[1] : values, null);
  }

  /** A row whose values can also be asked for by name. */
  public static Row withSchema(@Nullable Object[] values, StructType schema) {
    return new ArrayRow(values, schema);
  }
}
