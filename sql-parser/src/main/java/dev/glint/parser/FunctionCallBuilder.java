package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.Expr.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds calls of functions, including those whose arguments are parted by words. */
final class FunctionCallBuilder {
  private static final Set<String> UNITS =
      Set.of(
          "YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND"
              .split(" "));

  private final SourceText source;
  private final ExpressionBuilder expressions;
  private final WindowBuilder windows;

  FunctionCallBuilder(SourceText source, ExpressionBuilder expressions, WindowBuilder windows) {
    this.source = source;
    this.expressions = expressions;
    this.windows = windows;
  }

  Expr call(List<String> parts, SqlGrammar.SuffixContext node, Origin origin) {
    String name = parts.get(parts.size() - 1);
    String known = name.toLowerCase(Locale.ROOT);
    SqlGrammar.ArgumentsContext list = node.arguments();
    List<Expr> arguments = arguments(list, known.equals("struct"));
    CallModifiers modifiers = modifiers(parts.subList(0, parts.size() - 1), node);
    Token word = firstWord(list);
    Expr call;
    if (word != null) {
      Call plain = worded(known, list, arguments, word);
      call = new Call(plain.name(), plain.arguments(), modifiers, origin);
    } else {
      call = special(known, new Call(name, arguments, modifiers, origin), origin);
    }
    return node.window() == null
        ? call
        : new Expr.Over(call, windows.window(node.window()), origin);
  }

  /** The arguments of a table function or a generator, which take no modifiers. */
  List<Expr> plainArguments(SqlGrammar.ArgumentsContext list) {
    Token word = firstWord(list);
    if (word != null) {
      throw source.syntaxError(word, "");
    }
    if (list.DISTINCT() != null || list.nulls() != null) {
      throw source.syntaxError(
          list.nulls() != null ? list.nulls().start : list.DISTINCT().getSymbol(), "");
    }
    return arguments(list, false);
  }

  private List<Expr> arguments(SqlGrammar.ArgumentsContext list, boolean mayHaveAliases) {
    List<Expr> arguments = new ArrayList<>();
    for (SqlGrammar.ArgumentContext argument : list.argument()) {
      SqlGrammar.ItemContext item = argument.item();
      if (item == null) {
        arguments.add(expressions.tableArgument(argument.tableArgument()));
        continue;
      }
      if (item.getChildCount() > 1 && !mayHaveAliases) {
        Token extra = item.AS() == null ? item.stop : item.AS().getSymbol();
        throw source.syntaxError(extra, "expected ',' or ')'");
      }
      Expr value = expressions.item(item);
      arguments.add(argument.arrow == null ? value : arrow(value, argument));
    }
    return arguments;
  }

  private Expr arrow(Expr left, SqlGrammar.ArgumentContext node) {
    boolean lambda = node.arrow.getType() == SqlGrammar.ARROW;
    List<Expr> heads = lambda && left instanceof Expr.Tuple tuple ? tuple.fields() : List.of(left);
    List<String> names = new ArrayList<>();
    for (Expr head : heads) {
      if (!(head instanceof Expr.Name name) || name.parts().size() != 1) {
        throw source.syntaxError(node.arrow, "only plain names may come before it");
      }
      names.add(name.parts().get(0));
    }
    if (lambda && node.expression() == null) {
      throw source.syntaxError(node.arrow, "expected '=>'");
    }
    Expr right =
        node.expression() == null
            ? expressions.tableArgument(node.tableArgument())
            : expressions.expression(node.expression());
    return lambda
        ? new Expr.Lambda(names, right, source.origin(node))
        : new Expr.NamedArgument(names.get(0), right, source.origin(node));
  }

  private CallModifiers modifiers(List<String> qualifier, SqlGrammar.SuffixContext node) {
    boolean distinct = node.arguments().DISTINCT() != null;
    SqlGrammar.NullsContext nulls = node.nulls() != null ? node.nulls() : node.arguments().nulls();
    if (qualifier.isEmpty() && nulls == null && node.FILTER() == null && node.WITHIN() == null) {
      return distinct ? CallModifiers.DISTINCT : CallModifiers.NONE;
    }
    return new CallModifiers(
        qualifier,
        distinct,
        node.FILTER() == null ? null : expressions.expression(node.expression()),
        nulls == null
            ? CallModifiers.Nulls.UNSTATED
            : nulls.IGNORE() != null ? CallModifiers.Nulls.IGNORE : CallModifiers.Nulls.RESPECT,
        node.WITHIN() == null ? List.of() : expressions.sortKeys(node.sortKeys()));
  }

  /** The first of FROM, FOR, IN and the like among the arguments. */
  private static @Nullable Token firstWord(SqlGrammar.ArgumentsContext list) {
    if (list.TRIM_SIDE() != null) {
      return list.TRIM_SIDE().getSymbol();
    }
    if (list.leadingFrom != null) {
      return list.leadingFrom;
    }
    for (Token separator : list.separators) {
      if (separator.getType() != SqlGrammar.COMMA) {
        return separator;
      }
    }
    return null;
  }

  /** The plain call that a form such as {@code SUBSTRING(x FROM 1 FOR 2)} stands for. */
  private Call worded(
      String name, SqlGrammar.ArgumentsContext list, List<Expr> arguments, Token word) {
    StringBuilder shape = new StringBuilder(name).append(list.leadingFrom == null ? "" : " FROM");
    shape.append(arguments.isEmpty() ? "" : " _");
    for (Token separator : list.separators) {
      shape.append(' ').append(separator.getText().toUpperCase(Locale.ROOT)).append(" _");
    }
    String function =
        switch (shape.toString()) {
          case "substring _ FROM _", "substring _ FROM _ FOR _" -> "substring";
          case "substring _ FROM _ , _", "substring _ , _ FOR _" -> "substring";
          case "substr _ FROM _", "substr _ FROM _ FOR _" -> "substring";
          case "substr _ FROM _ , _", "substr _ , _ FOR _" -> "substring";
          case "overlay _ PLACING _ FROM _", "overlay _ PLACING _ FROM _ FOR _" -> "overlay";
          case "position _ IN _" -> "locate";
          case "trim FROM _", "trim _ FROM _" -> trimFunction(list);
          case "extract _ FROM _" -> "extract";
          default -> throw source.syntaxError(word, "");
        };
    if (function.equals("extract")) {
      arguments.set(0, field(arguments.get(0), list.argument(0).start));
    }
    return new Call(function, arguments, null);
  }

  private static String trimFunction(SqlGrammar.ArgumentsContext list) {
    String side = list.TRIM_SIDE() == null ? "" : list.TRIM_SIDE().getText();
    return side.equalsIgnoreCase("leading")
        ? "ltrim"
        : side.equalsIgnoreCase("trailing") ? "rtrim" : "trim";
  }

  private Literal field(Expr written, Token token) {
    if (written instanceof Expr.Name name && name.parts().size() == 1) {
      return Literal.of(name.parts().get(0));
    }
    throw source.syntaxError(token, "expected a field such as YEAR");
  }

  /** Gives their own form to the calls that are syntax rather than functions. */
  private static Expr special(String name, Call call, Origin origin) {
    int count = call.arguments().size();
    return switch (name) {
      case "identifier" ->
          throw ParseErrors.syntax(call.name(), "a plain word must stand here").at(origin);
      case "timestampadd", "dateadd", "date_add" ->
          count == 3 ? withUnit("timestampadd", call, origin) : call;
      case "timestampdiff", "datediff", "date_diff", "timediff" ->
          count == 3 ? withUnit("timestampdiff", call, origin) : call;
      default -> call;
    };
  }

  private static Expr withUnit(String function, Call call, Origin origin) {
    List<Expr> arguments = new ArrayList<>(call.arguments());
    if (arguments.get(0) instanceof Literal literal && literal.value() instanceof String) {
      throw ParseErrors.quotedUnit(call.name()).at(origin);
    }
    if (arguments.get(0) instanceof Expr.Name unit
        && unit.parts().size() == 1
        && UNITS.contains(unit.parts().get(0).toUpperCase(Locale.ROOT))) {
      arguments.set(0, Literal.of(unit.parts().get(0)));
      return new Call(function, arguments, call.modifiers(), origin);
    }
    return call;
  }
}
