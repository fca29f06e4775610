package dev.glint.jdbc;

import dev.glint.analyzer.ParameterTypes;
import dev.glint.analyzer.WrittenTable;
import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.parser.SqlParser;
import dev.glint.session.Session;
import dev.glint.session.state.NamedRelation;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the engine can tell of a statement whose {@code ?}s have no values yet. */
record ParameterDescription(Session session, String sql) {
  /** Errors of a missing table, column or function, which no parameter value could fix. */
  private static final Set<String> UNKNOWN_NAME = Set.of("42P01", "42703", "42883");

  private static final int MAX_CHOICES = 8;
  private static final List<Expr> STAND_INS =
      List.of(
          Expr.Literal.of(1),
          Expr.Literal.of("1"),
          Expr.Literal.of(true),
          new Expr.Literal(DataTypes.TimestampType, null),
          Expr.Call.of("array"),
          Expr.Call.of("map"));

  /**
   * The types that the statement wants, with {@code given} in the places that it has values for.
   */
  ParameterTypes types(List<Expr> given) {
    return DeepStack.call(
        false, () -> ParameterTypes.infer(() -> plans(session.parse(sql, given))));
  }

  private List<LogicalPlan> plans(Statement statement) {
    if (statement instanceof Statement.Query query) {
      return plans(query.relation());
    } else if (statement instanceof Statement.Insert insert) {
      NamedRelation table = session.state().get(insert.table());
      Map<String, Expr> defaults = new HashMap<>();
      table.schema().forEach(field -> defaults.put(field.name(), Expr.Literal.NULL));
      return PlanWalk.nodes(
          session
              .state()
              .analyzer()
              .insert(
                  insert,
                  new WrittenTable(
                      table.schema(),
                      table.partitionedBy(),
                      defaults,
                      Map.of(),
                      Map.of(),
                      List.of()))
              .plan());
    } else if (statement instanceof Statement.InsertMany many) {
      return many.inserts().stream().flatMap(insert -> plans(insert).stream()).toList();
    } else if (statement instanceof Statement.InsertDirectory insert) {
      return plans(insert.query());
    } else if (statement instanceof DdlStatement.CreateTable create && create.query() != null) {
      return plans(create.query());
    } else if (statement instanceof DdlStatement.CreateView create) {
      return plans(create.query());
    }
    return statement instanceof Statement.Explain explain ? plans(explain.statement()) : List.of();
  }

  private List<LogicalPlan> plans(Relation query) {
    return PlanWalk.nodes(session.state().analyze(query).plan());
  }

  /**
   * The statement's columns; null if it gives no rows, or if they cannot be known without the
   * missing values. Where an expression insists on a constant or on a type, it gets stand-ins.
   *
   * @param given with a {@link Expr.PositionalParameter} for each missing value
   */
  @Nullable StructType columns(List<Expr> given) {
    try {
      session.parse(sql, given);
    } catch (SqlError nameIsMissing) {
      return null;
    }
    List<Expr> values = given;
    while (values != null) {
      try {
        return describe(values);
      } catch (SqlError e) {
        if (UNKNOWN_NAME.contains(e.sqlState())) {
          throw e;
        }
        values = mended(values, e);
      }
    }
    return null;
  }

  private @Nullable StructType describe(List<Expr> values) {
    return ParameterTypes.allowingMarkers(() -> session.describe(session.parse(sql, values)));
  }

  /** The values with stand-ins for one or all of the markers at an error; null if none ends it. */
  private @Nullable List<Expr> mended(List<Expr> values, SqlError error) {
    List<Integer> suspects = markersAt(error, values);
    List<List<Integer>> choices = new ArrayList<>(suspects.stream().map(List::of).toList());
    if (suspects.size() > 1) {
      choices.add(0, suspects);
    }
    for (List<Integer> chosen : choices.subList(0, Math.min(choices.size(), MAX_CHOICES))) {
      for (Expr standIn : STAND_INS) {
        List<Expr> tried = new ArrayList<>(values);
        chosen.forEach(index -> tried.set(index, standIn));
        try {
          describe(tried);
          return tried;
        } catch (SqlError next) {
          if (!markersAt(next, values).contains(chosen.get(0))) {
            return tried;
          }
        }
      }
    }
    return null;
  }

  /** The markers without a value in the text of an error; all of them if it has no place. */
  private List<Integer> markersAt(SqlError error, List<Expr> values) {
    Origin place = error.origin();
    List<Origin> markers =
        SqlParser.tokens(sql).stream().filter(token -> sql.charAt(token.start()) == '?').toList();
    return IntStream.range(0, markers.size())
        .filter(i -> values.get(i) instanceof Expr.PositionalParameter)
        .filter(
            i ->
                place == null
                    || (place.start() <= markers.get(i).start()
                        && markers.get(i).end() <= place.end()))
        .boxed()
        .toList();
  }
}
