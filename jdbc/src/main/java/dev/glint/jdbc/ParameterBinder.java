package dev.glint.jdbc;

import dev.glint.analyzer.ParameterTypes;
import dev.glint.session.PreparedSql;
import dev.glint.session.Session;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.NullType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts parameters into the statements of one execution or batch, each converted to the type that
 * the statement expects there.
 */
final class ParameterBinder {
  private final Session session;

  private final Map<String, ParameterTypes> typesBySql = new HashMap<>();

  /** By position; a batch with parameters has one text. */
  private final Map<Integer, Boolean> wantsWallClock = new HashMap<>();

  ParameterBinder(Session session) {
    this.session = session;
  }

  Statement parse(UnparsedStatement request) {
    return parse(request, values(request));
  }

  Statement parse(UnparsedStatement request, List<Expr> values) {
    PreparedSql prepared = request.prepared();
    return prepared == null ? session.parse(request.sql(), values) : prepared.parse(values);
  }

  List<Expr> values(UnparsedStatement request) {
    List<Expr> values = new ArrayList<>(request.parameters().size());
    ParameterTypes places = null;
    for (Parameter parameter : request.parameters()) {
      if (places == null && parameter.dependsOnPlace()) {
        places = types(request);
      }
      values.add(
          parameter.at(places == null ? DataTypes.NullType : places.exactType(values.size())));
    }
    for (int i = 0; places != null && i < values.size(); i++) {
      Parameter parameter = request.parameters().get(i);
      if (places.exactType(i) instanceof NullType
          && !parameter.withWallClocks().equals(parameter)) {
        Expr wallClock = parameter.withWallClocks().at(DataTypes.NullType);
        if (wantsWallClock.computeIfAbsent(
            i, index -> isBetter(request.sql(), values, index, wallClock))) {
          values.set(i, wallClock);
        }
      }
    }
    return values;
  }

  /**
   * A time inside an expression, as in {@code day(?)} or {@code wall - ?}, has no expected type. It
   * becomes a TIMESTAMP_NTZ if that avoids a conversion in the session's zone, which may differ
   * from the caller's.
   */
  private boolean isBetter(String sql, List<Expr> values, int index, Expr wallClock) {
    List<Expr> changed = new ArrayList<>(values);
    changed.set(index, wallClock);
    ParameterDescription markers = new ParameterDescription(session, sql);
    ParameterTypes before = markers.types(values);
    ParameterTypes after = markers.types(changed);
    return after.isComplete()
        && (!before.isComplete() || after.zoneConversions() < before.zoneConversions());
  }

  /** The text alone usually tells, but a name or a function's constant may need its value. */
  ParameterTypes types(UnparsedStatement request) {
    ParameterDescription markers = new ParameterDescription(session, request.sql());
    ParameterTypes types =
        typesBySql.computeIfAbsent(request.sql(), sql -> markers.types(List.of()));
    if (types.isComplete()) {
      return types;
    }
    List<Expr> given = new ArrayList<>();
    for (Parameter parameter : request.parameters()) {
      boolean open = parameter.dependsOnPlace() && !(parameter instanceof Parameter.Nested);
      given.add(
          open
              ? new Expr.PositionalParameter(given.size(), null)
              : parameter.at(DataTypes.NullType));
    }
    return markers.types(given);
  }
}
