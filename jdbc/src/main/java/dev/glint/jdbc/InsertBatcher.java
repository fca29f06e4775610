package dev.glint.jdbc;

import dev.glint.analyzer.BatchedValues;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;

/** Joins the {@code INSERT INTO ... VALUES} of a batch into as few writes as there can be. */
final class InsertBatcher {
  /** A statement that stands for some of a batch, with the rows that each of those adds. */
  record Write(Statement statement, int[] rowCounts) {}

  private InsertBatcher() {}

  /** The statement at {@code first}, joined with those after it that fill the same columns. */
  static Write joinFrom(List<Statement> batch, int first) {
    if (!(batch.get(first) instanceof Statement.Insert head
        && head.query() instanceof Relation.Values values)) {
      return new Write(batch.get(first), new int[1]);
    }
    int width = values.rows().get(0).size();
    List<Relation.Values> parts = new ArrayList<>();
    for (Statement next : batch.subList(first, batch.size())) {
      if (!(next instanceof Statement.Insert insert
          && insert.query() instanceof Relation.Values more
          && more.rows().get(0).size() == width
          && appendsLike(head, insert))) {
        break;
      }
      parts.add(more);
    }
    if (parts.size() < 2) {
      return new Write(head, new int[1]);
    }
    Relation all = new Relation.Resolved(new BatchedValues(parts));
    return new Write(
        new Statement.Insert(head.table(), false, head.partition(), head.columns(), false, all),
        parts.stream().mapToInt(part -> part.rows().size()).toArray());
  }

  private static boolean appendsLike(Statement.Insert head, Statement.Insert other) {
    return !other.overwrite()
        && !other.byName()
        && head.table().parts().equals(other.table().parts())
        && head.partition().equals(other.partition())
        && head.columns().equals(other.columns());
  }
}
