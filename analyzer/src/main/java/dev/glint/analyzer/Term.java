package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A resolved expression, with what a result column would be called.
 *
 * @param label the text of the expression as column names show it; made only if it is needed
 * @param name the name of the column, field or alias that it is
 * @param column the column of the input that it is, or that it is an alias of
 */
record Term(
    Expression expression,
    Supplier<String> label,
    @Nullable String name,
    @Nullable ScopeColumn column) {
  Term(Expression expression, Supplier<String> label) {
    this(expression, label, null, null);
  }

  static Term of(ScopeColumn column) {
    return new Term(column.attribute(), column::name, column.name(), column);
  }

  DataType type() {
    return expression.type();
  }

  String text() {
    return label.get();
  }

  Term on(Expression other) {
    return new Term(other, label, name, null);
  }

  static List<Expression> expressions(List<Term> terms) {
    return Lists.map(terms, Term::expression);
  }

  static String join(List<Term> terms) {
    return String.join(", ", Lists.<Term, String>map(terms, Term::text));
  }
}
