package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.type.ValueText;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** Prints an unresolved expression. */
final class ExprText implements Expr.Visitor<String> {
  private static final ExprText INSTANCE = new ExprText();

  private ExprText() {}

  static String of(Expr node) {
    return node.accept(INSTANCE);
  }

  @Override
  public String visit(Expr.Name name) {
    return String.join(".", name.parts());
  }

  @Override
  public String visit(Expr.Literal literal) {
    return ValueText.literal(literal.value(), literal.type(), ZoneOffset.UTC);
  }

  @Override
  public String visit(Expr.DateTimeLiteral literal) {
    return literal.keyword() + " '" + literal.text() + "'";
  }

  @Override
  public String visit(Expr.Call call) {
    return call(call);
  }

  @Override
  public String visit(Expr.UserCall call) {
    return call(CallResolver.asCall(call));
  }

  @Override
  public String visit(Expr.Alias alias) {
    return of(alias.value()) + " AS " + alias.name();
  }

  @Override
  public String visit(Expr.MultiAlias alias) {
    return of(alias.value()) + " AS (" + String.join(", ", alias.names()) + ")";
  }

  @Override
  public String visit(Expr.Cast cast) {
    return (cast.nullOnError() ? "TRY_CAST(" : "CAST(")
        + of(cast.value())
        + " AS "
        + cast.type().sql()
        + ")";
  }

  @Override
  public String visit(Expr.SortKey key) {
    return of(key.value()) + direction(key);
  }

  @Override
  public String visit(Expr.Case choice) {
    StringBuilder text = new StringBuilder("CASE");
    choice
        .branches()
        .forEach(
            branch ->
                text.append(" WHEN " + of(branch.condition()) + " THEN " + of(branch.result())));
    Expr otherwise = choice.otherwise();
    return text + (otherwise == null ? "" : " ELSE " + of(otherwise)) + " END";
  }

  @Override
  public String visit(Expr.Over over) {
    WindowDefinition window = over.window();
    return of(over.function())
        + " OVER ("
        + (clause("PARTITION BY ", window.partitionBy())
                + " "
                + clause("ORDER BY ", window.orderBy()))
            .trim()
        + ")";
  }

  @Override
  public String visit(Expr.Lambda lambda) {
    return "(" + String.join(", ", lambda.parameters()) + ") -> " + of(lambda.body());
  }

  @Override
  public String visit(Expr.NamedArgument named) {
    return named.name() + " => " + of(named.value());
  }

  @Override
  public String visit(Expr.Star star) {
    return String.join(".", Lists.concat(star.qualifier(), List.of("*")));
  }

  @Override
  public String visit(Expr.ColumnPattern pattern) {
    return NameErrors.quoted(pattern.regex());
  }

  @Override
  public String visit(Expr.PlanColumn column) {
    if (column.selector() instanceof Expr.PlanColumn.Named named) {
      return String.join(".", named.parts());
    }
    return column.selector() instanceof Expr.PlanColumn.At at ? "#" + (at.position() + 1) : "*";
  }

  @Override
  public String visit(Expr.Resolved resolved) {
    return resolved.expression() instanceof ColumnReference column
        ? String.join(".", column.path())
        : "*";
  }

  @Override
  public String visit(Expr.Subscript item) {
    return of(item.base()) + "[" + of(item.index()) + "]";
  }

  @Override
  public String visit(Expr.Field field) {
    return of(field.base()) + "." + field.name();
  }

  @Override
  public String visit(Expr.WithField with) {
    return of(with.struct())
        + ".withField("
        + String.join(".", with.path())
        + ", "
        + of(with.value())
        + ")";
  }

  @Override
  public String visit(Expr.DropField drop) {
    return of(drop.struct()) + ".dropField(" + String.join(".", drop.path()) + ")";
  }

  @Override
  public String visit(Expr.Tuple tuple) {
    return "(" + clause("", tuple.fields()) + ")";
  }

  @Override
  public String visit(Expr.InSubquery in) {
    return "(" + clause("", in.values()) + ") IN (subquery)";
  }

  @Override
  public String visit(Expr.NamedParameter parameter) {
    return ":" + parameter.name();
  }

  @Override
  public String visit(Expr.PositionalParameter node) {
    return "?";
  }

  @Override
  public String visit(Expr.TableArgument table) {
    return "TABLE(subquery)";
  }

  @Override
  public String visit(Expr.Exists exists) {
    return "EXISTS (subquery)";
  }

  @Override
  public String visit(Expr.ScalarSubquery subquery) {
    return "(subquery)";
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
    } else if (call.name().equals("in") && !arguments.isEmpty()) {
      return "("
          + arguments.get(0)
          + " IN ("
          + String.join(", ", arguments.subList(1, arguments.size()))
          + "))";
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
