package dev.glint.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * MERGE, UPDATE or DELETE. The last two have no source, so their one clause is for the rows that no
 * source row matches.
 *
 * @param common those of a WITH before the statement
 */
public record RowChange(
    QualifiedName table,
    @Nullable String alias,
    @Nullable Partner source,
    List<Clause> matched,
    List<Clause> notMatched,
    List<Clause> notMatchedBySource,
    boolean evolvesSchema,
    Relation.@Nullable With common) {

  /** {@code USING rows ON condition}. */
  public record Partner(Relation rows, Expr on) {}

  /** What a clause does with a row. */
  public enum Action {
    DELETE,
    /** Updates or inserts the stated columns. */
    ASSIGN,
    /** Gives every column the source's value of that name. */
    ASSIGN_ALL
  }

  /** Of the clauses for a kind of row, the first whose condition is true applies. */
  public record Clause(@Nullable Expr condition, Action action, List<Assignment> assignments) {}

  /** A column, or a field in one, and its new value. */
  public record Assignment(Expr.Name target, Expr value) {}

  /** A plain UPDATE or DELETE. */
  public static RowChange of(QualifiedName table, Clause clause) {
    return new RowChange(table, null, null, List.of(), List.of(), List.of(clause), false, null);
  }

  /** The statement's first word. */
  public String operation() {
    return source != null
        ? "MERGE"
        : notMatchedBySource.get(0).action() == Action.DELETE ? "DELETE" : "UPDATE";
  }
}
