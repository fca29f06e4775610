package dev.glint.connect.plan;

import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Calls as clients spell them, where that differs from SQL. */
final class ClientFunctions {
  private ClientFunctions() {}

  static Expr call(String name, List<Expr> arguments, boolean distinct) {
    String known = name.toLowerCase(Locale.ROOT);
    return switch (known) {
      case "==" -> new Expr.Call("=", arguments, null);
      case "!" -> new Expr.Call("not", arguments, null);
      case "!=" -> Expr.Call.of("not", new Expr.Call("=", arguments, null));
      case "and", "or" -> flat(known, arguments);
      case "when" -> when(arguments);
      case "in" ->
          arguments.size() == 1 ? Expr.Literal.of(false) : new Expr.Call("in", arguments, null);
      case "count" ->
          plain(
              name,
              !distinct && isWholeRow(arguments) ? List.of(Expr.Literal.of(1)) : arguments,
              distinct);
      case "unwrap_udt" ->
          throw GeneralErrors.unsupported("user-defined types, which `unwrap_udt` needs");
      case "lag", "lead" -> withNulls(name, arguments, 3);
      case "nth_value" -> withNulls(name, arguments, 2);
      default -> plain(name, arguments, distinct);
    };
  }

  private static Expr plain(String name, List<Expr> arguments, boolean distinct) {
    return new Expr.Call(
        name, arguments, distinct ? CallModifiers.DISTINCT : CallModifiers.NONE, null);
  }

  private static boolean isWholeRow(List<Expr> arguments) {
    return arguments.size() == 1
        && arguments.get(0) instanceof Expr.PlanColumn column
        && column.selector() instanceof Expr.PlanColumn.All;
  }

  private static Expr flat(String connective, List<Expr> arguments) {
    if (!arguments.isEmpty()
        && arguments.get(0) instanceof Expr.Call first
        && first.name().equals(connective)) {
      List<Expr> terms = new ArrayList<>(first.arguments());
      terms.addAll(arguments.subList(1, arguments.size()));
      return new Expr.Call(connective, terms, null);
    }
    return new Expr.Call(connective, arguments, null);
  }

  /** Conditions and results alternate, and an odd last argument is the ELSE. */
  private static Expr when(List<Expr> arguments) {
    if (arguments.size() < 2) {
      throw ConnectErrors.invalidRequest("`when` needs a condition and a result.");
    }
    List<Expr.Case.When> branches = new ArrayList<>();
    for (int i = 0; i + 1 < arguments.size(); i += 2) {
      branches.add(new Expr.Case.When(arguments.get(i), arguments.get(i + 1)));
    }
    return new Expr.Case(
        branches, arguments.size() % 2 == 0 ? null : arguments.get(arguments.size() - 1), null);
  }

  /** A flag after the function's own arguments stands for IGNORE NULLS. */
  private static Expr withNulls(String name, List<Expr> arguments, int own) {
    if (arguments.size() == own + 1
        && arguments.get(own) instanceof Expr.Literal flag
        && flag.value() instanceof Boolean ignores) {
      return new Expr.Call(
          name,
          arguments.subList(0, own),
          ignores ? CallModifiers.IGNORE_NULLS : CallModifiers.NONE,
          null);
    }
    return new Expr.Call(name, arguments, null);
  }
}
