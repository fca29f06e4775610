package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Relation;
import dev.glint.syntax.ResolvedRelation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The query of one INSERT that stands for several, each of VALUES of the same width. Unlike the
 * rows of one VALUES, they share no type on their way to the table, so none alters another's value.
 */
public record BatchedValues(List<Relation.Values> parts) implements ResolvedRelation {
  Rowset resolve(
      List<StructField> targets, StoreAssignment assignment, AnalysisContext environment) {
    List<List<Expression>> rows = new ArrayList<>(parts.size());
    for (Relation.Values part : parts) {
      List<List<Expression>> own = InlineTables.cells(part, environment);
      if (own.size() > 1) {
        InlineTables.widen(own, environment);
      }
      rows.addAll(own);
    }
    for (int column = 0; column < Math.min(targets.size(), rows.get(0).size()); column++) {
      StructField field = targets.get(column);
      DataType type = CharTypes.erase(field.dataType());
      if (!widensUnchanged(rows, column, type)) {
        for (List<Expression> row : rows) {
          row.set(column, assignment.convert(row.get(column), field.name(), type));
        }
      }
    }
    return InlineTables.table(rows, environment);
  }

  /** Whether a column can be converted as a whole, which is much faster than a cell at a time. */
  private static boolean widensUnchanged(List<List<Expression>> rows, int column, DataType target) {
    Set<DataType> types = new HashSet<>();
    rows.forEach(row -> types.add(row.get(column).type()));
    types.remove(DataTypes.NullType);
    if (types.size() <= 1) {
      return true;
    }
    int whole = 0;
    int scale = 0;
    for (DataType type : types) {
      if (!(type instanceof DecimalType decimal)) {
        return false;
      }
      whole = Math.max(whole, decimal.precision() - decimal.scale());
      scale = Math.max(scale, decimal.scale());
    }
    return target instanceof DecimalType && whole + scale <= DecimalType.MAX_PRECISION;
  }
}
