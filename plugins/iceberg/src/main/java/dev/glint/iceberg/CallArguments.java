package dev.glint.iceberg;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.text.Options;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Statement;
import dev.glint.types.MapValue;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The arguments of a CALL, which are constants by position or by name. */
final class CallArguments {
  private final Map<String, Expr> values = new HashMap<>();
  private final Statement.Call call;
  private final SessionState session;

  CallArguments(Statement.Call call, List<String> parameters, SessionState session) {
    this.call = call;
    this.session = session;
    for (Expr argument : call.arguments()) {
      String name =
          argument instanceof Expr.NamedArgument named
              ? named.name().toLowerCase(Locale.ROOT)
              : values.size() < parameters.size() ? parameters.get(values.size()) : "";
      if (!parameters.contains(name)
          || values.put(
                  name, argument instanceof Expr.NamedArgument named ? named.value() : argument)
              != null) {
        throw IcebergErrors.invalid(
            call.target().toString(),
            "it takes each of the arguments " + parameters + " at most once, and no others.");
      }
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String text(String name) {
    return (String) value(name, DataTypes.StringType);
  }

  long number(String name) {
    return (Long) value(name, DataTypes.LongType);
  }

  /** A timestamp, in milliseconds since 1970. */
  long millis(String name) {
    return Math.floorDiv((Long) value(name, DataTypes.TimestampType), 1000);
  }

  /** A map of strings; none if it is left out. */
  Options options(String name) {
    Map<String, String> options = new HashMap<>();
    if (has(name)) {
      MapValue map =
          (MapValue) value(name, new MapType(DataTypes.StringType, DataTypes.StringType, true));
      for (int i = 0; i < map.size(); i++) {
        options.put(String.valueOf(map.keys().get(i)), String.valueOf(map.values().get(i)));
      }
    }
    return new Options(options);
  }

  private Object value(String name, DataType type) {
    Expr given = values.get(name);
    Object value =
        given == null
            ? null
            : session.analyzer().constant(new Expr.Cast(given, type, false, null)).value();
    if (value == null) {
      throw IcebergErrors.invalid(call.target().toString(), "it needs the argument " + name + ".");
    }
    return value;
  }
}
