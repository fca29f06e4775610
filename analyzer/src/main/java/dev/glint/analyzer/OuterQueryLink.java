package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The link from a subquery to the query around it, which notes the columns that it reads. */
final class OuterQueryLink {
  private final ExpressionResolver outer;
  private final List<Read> reads = new ArrayList<>();

  private record Read(Attribute column, boolean written) {}

  OuterQueryLink(ExpressionResolver outer) {
    this.outer = outer;
  }

  /** What resolves the expressions of the outer query. */
  ExpressionResolver outer() {
    return outer;
  }

  /** The link from the outer query to the one around that. */
  @Nullable OuterQueryLink enclosing() {
    return outer.environment().correlation();
  }

  OuterReference read(Attribute column) {
    reads.add(new Read(column, true));
    return new OuterReference(column);
  }

  /** Notes a column that the subquery reads only through a common table. */
  void passOn(Attribute column) {
    reads.add(new Read(column, false));
  }

  /** The name of the column at each place where the subquery's text has one. */
  List<String> names() {
    return reads.stream().filter(Read::written).map(read -> read.column().name()).toList();
  }

  /** The column of each read so far. */
  List<Attribute> reads() {
    return Lists.map(reads, Read::column);
  }

  List<Attribute> columns() {
    return List.copyOf(new LinkedHashSet<>(reads()));
  }

  /** Forgets all but the first reads. */
  void truncate(int count) {
    reads.subList(count, reads.size()).clear();
  }
}
