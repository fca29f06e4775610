package dev.glint.connect.python;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.error.PythonErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call of a table function.
 *
 * @param written without their keywords
 * @param values what each resolves to; a table stands as a column that holds one of its rows
 * @param keywords those of the last arguments
 * @param tablePosition -1 if none is a table
 */
record TableCallArguments(
    List<Expr> written, List<Expression> values, List<String> keywords, int tablePosition) {
  static TableCallArguments resolve(
      String function, List<Expr> arguments, UserTableFunction.CallSite site) {
    List<Expr> written = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    List<String> keywords = new ArrayList<>();
    int tablePosition = -1;
    for (Expr argument : arguments) {
      Expr value = argument;
      if (argument instanceof Expr.NamedArgument named) {
        keywords.add(named.name());
        value = named.value();
      }
      if (value instanceof Expr.TableArgument table) {
        if (tablePosition >= 0) {
          throw PythonErrors.severalTables(function);
        }
        tablePosition = values.size();
        values.add(
            Attribute.fresh("row", CharTypes.erase(site.resolve(table.query()).schema()), false));
      } else {
        LogicalPlan plan =
            site.resolve(GroupedRows.select(new Relation.OneRow(), List.of(value))).plan();
        values.add(
            plan instanceof LogicalPlan.Project project
                ? project.expressions().get(0)
                : plan.output().get(0));
      }
      written.add(value);
    }
    return new TableCallArguments(written, values, keywords, tablePosition);
  }

  Expr.@Nullable TableArgument table() {
    return tablePosition < 0 ? null : (Expr.TableArgument) written.get(tablePosition);
  }

  /** Whether one reads a column of the left side of a lateral join. */
  boolean areLateral() {
    return values.stream().anyMatch(value -> value.exists(OuterReference.class::isInstance));
  }

  /** The function of these arguments, if they are the columns from {@code first} on. */
  PythonJob.Applied passedTo(PythonCode code, int first) {
    return new PythonJob.Applied(
        code, IntStream.range(first, first + values.size()).boxed().toList(), keywords);
  }
}
