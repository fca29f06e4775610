package dev.glint.jdbc;

import dev.glint.analyzer.ParameterTypes;
import dev.glint.error.SqlError;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.Session;
import dev.glint.session.run.DeepStack;
import dev.glint.session.run.PlanWalk;
import dev.glint.session.state.Named;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the engine can tell of a statement whose {@code ?}s have no values yet. */
record Markers(Session session, String sql) {
  /** Errors of a missing table, column or function, which no value would mend. */
  private static final Set<String> UNKNOWN_NAME = Set.of("42P01", "42703", "42883");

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
      Named table = session.state().get(insert.table());
      Map<String, Expr> defaults = new HashMap<>();
      table.schema().forEach(field -> defaults.put(field.name(), Expr.Literal.NULL));
      return PlanWalk.nodes(
          session
              .state()
              .analyzer()
              .insert(insert, table.schema(), table.partitionedBy(), defaults)
              .plan());
    } else if (statement instanceof Statement.InsertMany many) {
      return many.inserts().stream().flatMap(insert -> plans(insert).stream()).toList();
    } else if (statement instanceof Statement.InsertDirectory insert) {
      return plans(insert.query());
    } else if (statement instanceof Statement.CreateTable create && create.query() != null) {
      return plans(create.query());
    } else if (statement instanceof Statement.CreateView create) {
      return plans(create.query());
    }
    return statement instanceof Statement.Explain explain ? plans(explain.statement()) : List.of();
  }

  private List<LogicalPlan> plans(Relation query) {
    return PlanWalk.nodes(session.state().analyze(query).plan());
  }

  /**
   * The statement's columns; null if it gives no rows, or if they cannot be known without the
   * missing values. Where a function insists on a constant or on a type, a stand-in is tried.
   *
   * @param given with a {@link Expr.PositionalParameter} for each missing value
   */
  @Nullable StructType columns(List<Expr> given) {
    Statement statement;
    try {
      statement = session.parse(sql, given);
    } catch (SqlError nameIsMissing) {
      return null;
    }
    ParameterTypes types = types(given);
    List<Statement> tries = new ArrayList<>(List.of(statement));
    for (DataType unknown : List.of(DataTypes.IntegerType, DataTypes.StringType)) {
      tries.add(
          session.parse(sql, given.stream().map(value -> standIn(value, types, unknown)).toList()));
    }
    for (Statement attempt : tries) {
      try {
        return ParameterTypes.allowingMarkers(() -> session.describe(attempt));
      } catch (SqlError e) {
        if (UNKNOWN_NAME.contains(e.sqlState())) {
          throw e;
        }
      }
    }
    return null;
  }

  private static Expr standIn(Expr value, ParameterTypes types, DataType unknown) {
    if (!(value instanceof Expr.PositionalParameter marker)) {
      return value;
    }
    DataType wanted = types.acceptedType(marker.index());
    DataType type = wanted instanceof NullType ? unknown : wanted;
    boolean hasOne = Kind.of(type).isNumeric() || Kind.of(type) == Kind.STRING;
    return new Expr.Cast(hasOne ? Expr.Literal.of(1) : Expr.Literal.NULL, type, true, null);
  }
}
