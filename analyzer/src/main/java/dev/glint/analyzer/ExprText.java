package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import dev.glint.types.ValueText;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** Prints an unresolved expression. */
final class ExprText {
  private ExprText() {}

  static String of(Expr node) {
    if (node instanceof Expr.Name name) {
      return String.join(".", name.parts());
    } else if (node instanceof Expr.Literal literal) {
      return ValueText.literal(literal.value(), literal.type(), ZoneOffset.UTC);
    } else if (node instanceof Expr.DateTimeLiteral literal) {
      return literal.keyword() + " '" + literal.text() + "'";
    } else if (node instanceof Expr.Call call) {
      return call(call);
    } else if (node instanceof Expr.UserCall call) {
      return call(CallResolver.asCall(call));
    } else if (node instanceof Expr.Alias alias) {
      return of(alias.value()) + " AS " + alias.name();
    } else if (node instanceof Expr.MultiAlias alias) {
      return of(alias.value()) + " AS (" + String.join(", ", alias.names()) + ")";
    } else if (node instanceof Expr.Cast cast) {
      return (cast.nullOnError() ? "TRY_CAST(" : "CAST(")
          + of(cast.value())
          + " AS "
          + cast.type().sql()
          + ")";
    } else if (node instanceof Expr.SortKey key) {
      return of(key.value()) + direction(key);
    } else if (node instanceof Expr.Case choice) {
      StringBuilder text = new StringBuilder("CASE");
      choice
          .branches()
          .forEach(
              branch ->
                  text.append(" WHEN " + of(branch.condition()) + " THEN " + of(branch.result())));
      Expr otherwise = choice.otherwise();
      return text + (otherwise == null ? "" : " ELSE " + of(otherwise)) + " END";
    } else if (node instanceof Expr.Over over) {
      WindowDefinition window = over.window();
      return of(over.function())
          + " OVER ("
          + (clause("PARTITION BY ", window.partitionBy())
                  + " "
                  + clause("ORDER BY ", window.orderBy()))
              .trim()
          + ")";
    } else if (node instanceof Expr.Lambda lambda) {
      return "(" + String.join(", ", lambda.parameters()) + ") -> " + of(lambda.body());
    } else if (node instanceof Expr.NamedArgument named) {
      return named.name() + " => " + of(named.value());
    }
    return other(node);
  }

  private static String other(Expr node) {
    if (node instanceof Expr.Star star) {
      return String.join(".", Lists.concat(star.qualifier(), List.of("*")));
    } else if (node instanceof Expr.ColumnPattern pattern) {
      return NameErrors.quoted(pattern.regex());
    } else if (node instanceof Expr.Resolved resolved) {
      return resolved.expression() instanceof ColumnReference column
          ? String.join(".", column.path())
          : "*";
    } else if (node instanceof Expr.Subscript item) {
      return of(item.base()) + "[" + of(item.index()) + "]";
    } else if (node instanceof Expr.Field field) {
      return of(field.base()) + "." + field.name();
    } else if (node instanceof Expr.WithField with) {
      return of(with.struct())
          + ".withField("
          + String.join(".", with.path())
          + ", "
          + of(with.value())
          + ")";
    } else if (node instanceof Expr.DropField drop) {
      return of(drop.struct()) + ".dropField(" + String.join(".", drop.path()) + ")";
    } else if (node instanceof Expr.Tuple tuple) {
      return "(" + clause("", tuple.fields()) + ")";
    } else if (node instanceof Expr.InSubquery in) {
      return "(" + clause("", in.values()) + ") IN (subquery)";
    } else if (node instanceof Expr.NamedParameter parameter) {
      return ":" + parameter.name();
    } else if (node instanceof Expr.PositionalParameter) {
      return "?";
    }
    return node instanceof Expr.Exists ? "EXISTS (subquery)" : "(subquery)";
  }

  /** Such as {@code " ASC NULLS FIRST"}. */
  static String direction(Expr.SortKey key) {
    return (key.ascending() ? " ASC" : " DESC")
        + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
  }

  private static String call(Expr.Call call) {
    List<String> arguments = Lists.map(call.arguments(), ExprText::of);
    boolean symbol =
        !call.name().isEmpty() && !Character.isJavaIdentifierStart(call.name().charAt(0));
    if (ConnectiveResolver.isConnective(call) || (symbol && arguments.size() == 2)) {
      return "(" + String.join(" " + call.name().toUpperCase(Locale.ROOT) + " ", arguments) + ")";
    }
    return call.name()
        + (call.modifiers().distinct() ? "(DISTINCT " : "(")
        + String.join(", ", arguments)
        + ")";
  }

  private static String clause(String start, List<? extends Expr> items) {
    return items.isEmpty()
        ? ""
        : start + String.join(", ", Lists.<Expr, String>map(items, ExprText::of));
  }
}
