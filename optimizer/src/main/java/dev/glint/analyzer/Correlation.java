package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The link from a subquery to the query around it, which notes the columns that it reads. */
final class Correlation {
  private final ExpressionResolver outer;
  private final Set<Attribute> columns = new LinkedHashSet<>();
  private int reads;

  Correlation(ExpressionResolver outer) {
    this.outer = outer;
  }

  /** What resolves the expressions of the outer query. */
  ExpressionResolver outer() {
    return outer;
  }

  /** The link from the outer query to the one around that. */
  @Nullable Correlation enclosing() {
    return outer.environment().correlation();
  }

  OuterReference read(Attribute column) {
    columns.add(column);
    reads++;
    return new OuterReference(column);
  }

  /** How often a column has been read so far. */
  int reads() {
    return reads;
  }

  List<Attribute> columns() {
    return List.copyOf(columns);
  }

  /** Forgets all but the first columns that were read. */
  void truncate(int count) {
    columns.retainAll(new HashSet<>(columns().subList(0, count)));
  }
}
