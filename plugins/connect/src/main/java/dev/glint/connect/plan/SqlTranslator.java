package dev.glint.connect.plan;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.ConnectErrors;
import dev.glint.parser.SqlParser;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.session.state.TemporaryViews;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.connect.proto.SQL;
import org.jspecify.annotations.Nullable;

/** SQL text with its arguments, and with the DataFrames that it names. */
public final class SqlTranslator {
  private final PlanTranslation translation;

  public SqlTranslator(PlanTranslation translation) {
    this.translation = translation;
  }

  /**
   * Runs a statement that is no query, and gives its rows. A query is only checked: it gives null.
   */
  public @Nullable ResolvedQuery run(org.apache.spark.connect.proto.Relation message) {
    translation.addReferences(message.getWithRelations().getReferencesList());
    Relation result = relation(message);
    if (result instanceof Relation.Resolved rows) {
      return (ResolvedQuery) rows.relation();
    }
    translation.resolve(result);
    return null;
  }

  /** A query's syntax, or else the resolved rows of a statement that has now been run. */
  Relation relation(org.apache.spark.connect.proto.Relation message) {
    org.apache.spark.connect.proto.Relation root =
        message.hasWithRelations() ? message.getWithRelations().getRoot() : message;
    if (!root.hasSql()) {
      throw ConnectErrors.invalidRequest("A SQL command needs SQL text.");
    }
    translation.readsNames();
    Map<String, Relation> frames = new LinkedHashMap<>();
    for (org.apache.spark.connect.proto.Relation reference :
        message.getWithRelations().getReferencesList()) {
      if (reference.hasSubqueryAlias()) {
        frames.put(
            reference.getSubqueryAlias().getAlias(),
            translation.relation(reference.getSubqueryAlias().getInput()));
      }
    }
    Statement statement = parse(root.getSql());
    if (!(statement instanceof Statement.Query query)) {
      return new Relation.Resolved(execute(statement, frames));
    }
    List<Relation.With.CommonTable> tables = new ArrayList<>();
    frames.forEach(
        (name, rows) ->
            tables.add(new Relation.With.CommonTable(name, List.of(), rows, null, null)));
    return tables.isEmpty() ? query.relation() : new Relation.With(false, tables, query.relation());
  }

  @SuppressWarnings("deprecation") // Clients before 4.0 send only literals.
  private Statement parse(SQL sql) {
    LiteralMessages literals = new LiteralMessages(translation);
    Map<String, Expr> named = new HashMap<>();
    sql.getArgsMap().forEach((name, value) -> named.put(name, literals.read(value)));
    sql.getNamedArgumentsMap()
        .forEach((name, value) -> named.put(name, translation.expression(value)));
    List<Expr> positional = translation.expressions(sql.getPosArgumentsList());
    sql.getPosArgsList().forEach(value -> positional.add(literals.read(value)));
    SessionState state = translation.state();
    SqlParser parser =
        named.isEmpty()
            ? state.parser().withParameters(positional)
            : state.parser().withParameters(named);
    return parser.statement(state.settings().substitute(sql.getQuery()));
  }

  /** Only a query takes a WITH clause, so a statement sees the DataFrames as passing views. */
  private ResolvedQuery execute(Statement statement, Map<String, Relation> frames) {
    TemporaryViews views = translation.state().views(false);
    List<String> made = new ArrayList<>();
    try {
      frames.forEach(
          (name, rows) -> {
            // Dropping a view frees the cache of its own plan, so that must not be the DataFrame's.
            ResolvedQuery own =
                translation.resolve(new Relation.Filter(rows, Expr.Literal.of(true)));
            views.put(name, new TemporaryView.OfQuery(own), false);
            made.add(name);
          });
      return translation.session().session().execute(statement).query();
    } finally {
      made.forEach(views::drop);
      translation.session().plans().catalogChanged();
    }
  }
}
