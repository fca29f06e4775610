package dev.glint.session;

import dev.glint.analyzer.ParameterSlot;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.Execution;
import dev.glint.session.run.GenericPlan;
import dev.glint.session.state.NameBinding;
import dev.glint.session.state.NameResolver;
import dev.glint.session.state.RoutineUses;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Semantics;
import dev.glint.types.TextClock;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is run many times, with values for its {@code ?}s. What does not depend on the
 * values is kept between runs, for as long as all that it was made from stays the same. One thread
 * uses it at a time.
 */
public final class PreparedSql {
  private final Session session;
  private final String sql;

  /** Text with variables may be other text the next time. */
  private final boolean isFixed;

  private boolean mayBeGeneric;

  /**
   * Held softly, since the plan reaches the table that it was optimized for, even a dropped one.
   */
  private SoftReference<@Nullable Resolution> resolution = new SoftReference<>(null);

  private @Nullable Environment parsedIn;
  private Statement.@Nullable Insert insert;

  /** What gives text its meaning, besides the catalog. */
  private record Environment(
      Map<String, String> settings,
      Semantics semantics,
      String database,
      Map<String, Declaration> functions,
      Map<String, StoredFunction> temporaryFunctions,
      long variables) {
    static Environment of(SessionState state) {
      return new Environment(
          state.settings().all(),
          state.semantics(),
          state.database(),
          Map.copyOf(state.functions()),
          Map.copyOf(state.temporaryFunctions()),
          state.variables().version());
    }
  }

  private record Resolution(
      GenericPlan plan,
      List<DataType> types,
      Environment environment,
      List<NameBinding> names,
      RoutineUses routines) {
    boolean serves(List<DataType> wanted, SessionState state) {
      return types.equals(wanted)
          && environment.equals(Environment.of(state))
          && names.stream().allMatch(name -> name.holdsIn(state))
          && routines.holdIn(state);
    }
  }

  public PreparedSql(Session session, String sql) {
    this.session = session;
    this.sql = sql;
    this.isFixed = !sql.contains("${");
    this.mayBeGeneric = isFixed;
  }

  /** As {@link Session#parse}. An INSERT of rows of markers is parsed only once. */
  public Statement parse(List<Expr> values) {
    if (!isFixed || !values.stream().allMatch(Expr.Literal.class::isInstance)) {
      return session.parse(sql, values);
    }
    Environment now = Environment.of(session.state());
    if (!now.equals(parsedIn)) {
      insert = parseInsert(values.size());
      parsedIn = now;
    }
    Statement.Insert head = insert;
    if (head == null) {
      return session.parse(sql, values);
    }
    Relation.Values markers = (Relation.Values) head.query();
    List<List<Expr>> rows = new ArrayList<>(markers.rows().size());
    for (List<Expr> row : markers.rows()) {
      List<Expr> cells = new ArrayList<>(row);
      cells.replaceAll(
          cell ->
              cell instanceof Expr.PositionalParameter marker ? values.get(marker.index()) : cell);
      rows.add(cells);
    }
    return new Statement.Insert(
        head.table(),
        head.overwrite(),
        head.partition(),
        head.columns(),
        head.byName(),
        new Relation.Values(rows, markers.origin()));
  }

  /** Null unless it is an {@code INSERT ... VALUES} in which each marker is a whole cell. */
  private Statement.@Nullable Insert parseInsert(int markers) {
    try {
      return session.parse(sql, List.of()) instanceof Statement.Insert parsed
              && parsed.query() instanceof Relation.Values values
              && values.rows().stream()
                      .flatMap(List::stream)
                      .filter(Expr.PositionalParameter.class::isInstance)
                      .count()
                  == markers
          ? parsed
          : null;
    } catch (SqlError needsValues) {
      return null;
    }
  }

  /**
   * As {@link Session#start}, from a {@link GenericPlan}. Null if the statement is no query, or
   * must be resolved with its values.
   */
  public @Nullable Execution start(List<Expr> values) {
    if (!mayBeGeneric) {
      return null;
    }
    List<Literal> literals = new ArrayList<>();
    for (Expr value : values) {
      if (!(value instanceof Expr.Literal literal) || literal.value() == null) {
        return null;
      }
      literals.add(new Literal(literal.value(), literal.type()));
    }
    return session.inStatement(
        state -> {
          GenericPlan plan = plan(Expression.types(literals), state);
          return plan == null
              ? null
              : state.execution(plan.with(literals)).sharing(plan, literals).takeSnapshot();
        });
  }

  private @Nullable GenericPlan plan(List<DataType> types, SessionState state) {
    Resolution known = resolution.get();
    if (known == null || !known.serves(types, state)) {
      known = resolve(types, state);
      resolution = new SoftReference<>(known);
      mayBeGeneric = known != null;
    }
    return known == null ? null : known.plan;
  }

  private @Nullable Resolution resolve(List<DataType> types, SessionState state) {
    List<Expr> slots = new ArrayList<>();
    types.forEach(type -> slots.add(ParameterSlot.of(slots.size(), type)));
    Environment environment = Environment.of(state);
    long readings = TextClock.readings();
    NameResolver names = state.names();
    try {
      if (!(session.parse(sql, slots) instanceof Statement.Query query)) {
        return null;
      }
      ResolvedQuery resolved =
          DeepStack.call(false, () -> names.analyzer().analyze(query.relation()));
      GenericPlan plan =
          names.hasReadData() || TextClock.readings() != readings
              ? null
              : GenericPlan.of(resolved, types.size());
      return plan == null
          ? null
          : new Resolution(plan, types, environment, names.bindings(), names.routines());
    } catch (SqlError needsValues) {
      // If the values do not mend it, resolving with them gives the error in their terms.
      return null;
    }
  }
}
