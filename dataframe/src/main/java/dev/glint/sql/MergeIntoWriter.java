package dev.glint.sql;

import dev.glint.parser.SqlParser;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.RowChange.Action;
import dev.glint.syntax.RowChange.Clause;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes a table's rows by those of a Dataset, as SQL's MERGE does; get one from {@link
 * Dataset#mergeInto}. Of the clauses for a kind of row, the first whose condition is true applies.
 *
 * <pre>{@code
 * news.alias("s").mergeInto("stock", expr("stock.id = s.id"))
 *     .whenMatched().updateAll()
 *     .whenNotMatched().insertAll()
 *     .merge();
 * }</pre>
 *
 * @param <T> the type of the Dataset's elements
 */
public final class MergeIntoWriter<T> {
  private final Dataset<T> source;
  private final QualifiedName table;
  private final Column on;
  final List<Clause> matched = new ArrayList<>();
  final List<Clause> notMatched = new ArrayList<>();
  final List<Clause> notMatchedBySource = new ArrayList<>();
  private boolean evolvesSchema;

  MergeIntoWriter(Dataset<T> source, QualifiedName table, Column on) {
    this.source = source;
    this.table = table;
    this.on = on;
  }

  /** Starts a clause for the table's rows that match one of the Dataset. */
  public WhenMatched<T> whenMatched() {
    return new WhenMatched<>(this, null);
  }

  public WhenMatched<T> whenMatched(Column condition) {
    return new WhenMatched<>(this, condition);
  }

  /** Starts a clause for the Dataset's rows that match none of the table. */
  public WhenNotMatched<T> whenNotMatched() {
    return new WhenNotMatched<>(this, null);
  }

  public WhenNotMatched<T> whenNotMatched(Column condition) {
    return new WhenNotMatched<>(this, condition);
  }

  /** Starts a clause for the table's rows that match none of the Dataset. */
  public WhenNotMatchedBySource<T> whenNotMatchedBySource() {
    return new WhenNotMatchedBySource<>(this, null);
  }

  public WhenNotMatchedBySource<T> whenNotMatchedBySource(Column condition) {
    return new WhenNotMatchedBySource<>(this, condition);
  }

  /** Lets the table gain the Dataset's columns that the clauses assign. */
  public MergeIntoWriter<T> withSchemaEvolution() {
    evolvesSchema = true;
    return this;
  }

  /** Makes the changes, all or none. */
  public void merge() {
    RowChange.Partner partner = new RowChange.Partner(source.relation(), on.expr);
    Statement merge =
        new Statement.ChangeRows(
            new RowChange(
                table,
                null,
                partner,
                matched,
                notMatched,
                notMatchedBySource,
                evolvesSchema,
                null));
    source.actions().command(() -> source.session().execute(merge));
  }

  MergeIntoWriter<T> add(
      List<Clause> kind, @Nullable Column condition, Action action, Map<String, Column> values) {
    List<RowChange.Assignment> assignments = new ArrayList<>();
    values.forEach(
        (name, value) ->
            assignments.add(
                new RowChange.Assignment(
                    new Expr.Name(SqlParser.columnName(name), null), value.expr)));
    kind.add(new Clause(condition == null ? null : condition.expr, action, assignments));
    return this;
  }
}
