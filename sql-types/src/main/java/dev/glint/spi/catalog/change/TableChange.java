package dev.glint.spi.catalog.change;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of altering a table. A path names a column and then a field at each level; the parts of
 * an array and of a map are called {@code element}, {@code key} and {@code value}.
 */
@Evolving
public sealed interface TableChange {
  /** A change of the column or field at a path. */
  sealed interface OfColumn extends TableChange {
    List<String> path();
  }

  /** A place among the fields of a struct: after one of them, or first if that is null. */
  record Position(@Nullable String after) {}

  /**
   * Adds a column, or a field to the struct at {@code parent}.
   *
   * @param position null for the end
   * @param defaultSql a column's DEFAULT
   * @param initialValue what the existing rows get: the default's present value, boxed
   */
  record AddColumn(
      List<String> parent,
      StructField field,
      @Nullable Position position,
      @Nullable String defaultSql,
      @Nullable Object initialValue)
      implements TableChange {}

  /** Its values never show again, even under a later column of the same name. */
  record DropColumn(List<String> path) implements OfColumn {}

  /** Its values stay with it. */
  record RenameColumn(List<String> path, String name) implements OfColumn {}

  /** Widens a type that is not nested to one that holds each of its values exactly. */
  record SetType(List<String> path, DataType type) implements OfColumn {}

  /** Moves it among its neighbours. */
  record MoveColumn(List<String> path, Position position) implements OfColumn {}

  /** Null removes the comment. */
  record SetColumnComment(List<String> path, @Nullable String comment) implements OfColumn {}

  /** SET or DROP NOT NULL. */
  record SetNullable(List<String> path, boolean nullable) implements OfColumn {}

  /** Sets a column's DEFAULT for later writes; null removes it. */
  record SetDefault(List<String> path, @Nullable String sql) implements OfColumn {}

  /** Records that an identity column's values before {@code next} are taken. */
  record AdvanceIdentity(List<String> path, long next) implements OfColumn {}

  /** Null removes the table's comment. */
  record SetComment(@Nullable String comment) implements TableChange {}

  /** Null removes the property. */
  record SetProperty(String key, @Nullable String value) implements TableChange {}

  /** Sets an option of the table's format. */
  record SetOption(String key, String value) implements TableChange {}

  /** Points an external table at other files. */
  record SetLocation(String location) implements TableChange {}

  /** Null is CLUSTER BY NONE. */
  record SetClustering(@Nullable Clustering clustering) implements TableChange {}

  /** Its name is free. */
  record AddConstraint(Constraint constraint) implements TableChange {}

  /** Removes a constraint. */
  record DropConstraint(String name) implements TableChange {}
}
