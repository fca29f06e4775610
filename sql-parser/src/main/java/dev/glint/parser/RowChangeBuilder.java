package dev.glint.parser;

import dev.glint.error.RowChangeErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.RowChange.Action;
import dev.glint.syntax.RowChange.Assignment;
import dev.glint.syntax.RowChange.Clause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds MERGE, UPDATE and DELETE. */
final class RowChangeBuilder {
  private final SourceText source;
  private final QueryBuilder queries;

  RowChangeBuilder(SourceText source, QueryBuilder queries) {
    this.source = source;
    this.queries = queries;
  }

  RowChange build(SqlGrammar.@Nullable WithContext with, SqlGrammar.RowChangeContext node) {
    List<Clause> matched = new ArrayList<>();
    List<Clause> notMatched = new ArrayList<>();
    List<Clause> bySource = new ArrayList<>();
    RowChange.Partner partner = null;
    if (node.MERGE() == null) {
      bySource.add(
          new Clause(
              optional(node.condition),
              node.DELETE() != null ? Action.DELETE : Action.ASSIGN,
              assignments(node.assignments())));
    } else {
      partner =
          new RowChange.Partner(
              queries.sources().source(node.source()), expression(node.condition));
      if (node.mergeClause().isEmpty()) {
        throw RowChangeErrors.withoutClause().at(source.origin(node));
      }
    }
    for (SqlGrammar.MergeClauseContext clause : node.mergeClause()) {
      List<Clause> kind =
          clause.NOT() == null ? matched : clause.SOURCE() == null ? notMatched : bySource;
      String name =
          kind == matched ? "MATCHED" : kind == bySource ? "NOT MATCHED BY SOURCE" : "NOT MATCHED";
      if ((clause.INSERT() != null) != (kind == notMatched)
          || (clause.every != null && kind == bySource)) {
        throw source.syntaxError(clause.action, "");
      } else if (!kind.isEmpty() && kind.get(kind.size() - 1).condition() == null) {
        throw RowChangeErrors.unreachableClause(name).at(source.origin(clause));
      }
      kind.add(clause(clause));
    }
    SqlGrammar.TableAliasContext alias = node.tableAlias();
    if (alias != null && alias.identifiers() != null) {
      throw RowChangeErrors.columnAliases().at(source.origin(alias));
    }
    return new RowChange(
        source.qualifiedName(node.qualifiedName()),
        alias == null
            ? null
            : source.name(alias.identifier() != null ? alias.identifier() : alias.bareName()),
        partner,
        matched,
        notMatched,
        bySource,
        node.EVOLUTION() != null,
        queries.with(with, new Relation.OneRow()) instanceof Relation.With common ? common : null);
  }

  private Clause clause(SqlGrammar.MergeClauseContext node) {
    Expr condition = optional(node.expression());
    if (node.DELETE() != null || node.every != null) {
      return new Clause(
          condition, node.every == null ? Action.DELETE : Action.ASSIGN_ALL, List.of());
    } else if (node.UPDATE() != null) {
      return new Clause(condition, Action.ASSIGN, assignments(node.assignments()));
    }
    List<SqlGrammar.ExpressionContext> values = node.expressions().expression();
    if (values.size() != node.qualifiedName().size()) {
      throw RowChangeErrors.valueCount(node.qualifiedName().size(), values.size())
          .at(source.origin(node));
    }
    List<Assignment> assignments = new ArrayList<>();
    for (SqlGrammar.QualifiedNameContext column : node.qualifiedName()) {
      assignments.add(assignment(column, values.get(assignments.size())));
    }
    return new Clause(condition, Action.ASSIGN, assignments);
  }

  private List<Assignment> assignments(SqlGrammar.@Nullable AssignmentsContext node) {
    List<Assignment> all = new ArrayList<>();
    for (int i = 0; node != null && i < node.expression().size(); i++) {
      all.add(assignment(node.qualifiedName(i), node.expression(i)));
    }
    return all;
  }

  private Assignment assignment(
      SqlGrammar.QualifiedNameContext column, SqlGrammar.ExpressionContext value) {
    QualifiedName name = source.qualifiedName(column);
    return new Assignment(new Expr.Name(name.parts(), name.origin()), expression(value));
  }

  private @Nullable Expr optional(SqlGrammar.@Nullable ExpressionContext node) {
    return node == null ? null : expression(node);
  }

  private Expr expression(SqlGrammar.ExpressionContext node) {
    return queries.expressions().expression(node);
  }
}
