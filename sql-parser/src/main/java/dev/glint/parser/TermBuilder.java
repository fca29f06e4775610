package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.error.VariableErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.parser.grammar.SqlGrammarBaseVisitor;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Literal;
import dev.glint.syntax.Expr.Name;
import dev.glint.types.Collations;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Builds the operands of operators: a primary expression, with its signs and suffixes. */
final class TermBuilder extends SqlGrammarBaseVisitor<Expr> {
  private final SourceText source;
  private final Parameters parameters;
  private final ExpressionBuilder expressions;
  private final QueryBuilder queries;
  private final FunctionCallBuilder calls;
  private final LiteralBuilder literals;
  private final TypeBuilder types;

  TermBuilder(
      SourceText source,
      Parameters parameters,
      ExpressionBuilder expressions,
      QueryBuilder queries,
      WindowBuilder windows) {
    this.source = source;
    this.parameters = parameters;
    this.expressions = expressions;
    this.queries = queries;
    this.calls = new FunctionCallBuilder(source, expressions, windows);
    this.literals = new LiteralBuilder(source);
    this.types = new TypeBuilder(source);
  }

  FunctionCallBuilder calls() {
    return calls;
  }

  Expr term(SqlGrammar.TermContext node) {
    int levels = node.getChildCount();
    source.descend(levels, node);
    SqlGrammar.PrimaryContext primary = node.primary();
    int signs = node.signs.size();
    Expr value;
    if (primary instanceof SqlGrammar.NumberContext) {
      boolean negative = signs > 0 && node.signs.get(signs - 1).getType() == SqlGrammar.DASH;
      signs -= negative ? 1 : 0;
      value = literals.number(primary.start, negative);
    } else {
      value = primary.accept(this);
    }
    List<SqlGrammar.SuffixContext> suffixes = node.suffix();
    for (int next = 0; next < suffixes.size(); ) {
      SqlGrammar.SuffixContext suffix = suffixes.get(next);
      if (suffix.start.getType() == SqlGrammar.COLON) {
        VariantPathBuilder path = new VariantPathBuilder(source, expressions);
        next = path.read(suffixes, next);
        value = path.into(value, source.origin(primary.start, suffixes.get(next - 1).stop));
      } else {
        if (suffix.window() != null && next + 1 < suffixes.size()) {
          checkWholeName(suffix, suffixes.get(next + 1));
        }
        value = suffix(value, suffix, source.origin(primary.start, suffix.stop));
        next++;
      }
    }
    for (int i = signs - 1; i >= 0; i--) {
      Token sign = node.signs.get(i);
      value = new Expr.Call(sign.getText(), List.of(value), source.origin(sign, node.stop));
    }
    source.ascend(levels);
    return value;
  }

  /**
   * Without this, {@code OVER IDENTIFIER('a.b')} would read as the field b of a call over the
   * window a.
   */
  private void checkWholeName(SqlGrammar.SuffixContext call, SqlGrammar.SuffixContext next) {
    if (source.isFromClause(next.start)
        && next.start.getStartIndex() == call.stop.getStartIndex()) {
      throw VariableErrors.identifierTooLong(source.name(call.stop) + "." + source.name(next.stop))
          .at(source.origin(next));
    }
  }

  private Expr suffix(Expr base, SqlGrammar.SuffixContext node, Origin origin) {
    int type = node.start.getType();
    if (type == SqlGrammar.OPEN_BRACKET) {
      return new Expr.Subscript(base, expressions.value(node.value()), origin);
    }
    if (type == SqlGrammar.COLLATE) {
      try {
        String name = Collations.unqualified(source.qualifiedName(node.qualifiedName()).parts());
        return new Expr.Call("collate", List.of(base, Literal.of(name)), origin);
      } catch (SqlError error) {
        throw error.at(source.origin(node));
      }
    }
    if (type == SqlGrammar.DOUBLE_COLON) {
      return new Expr.Cast(base, types.type(node.type()), false, origin);
    }
    if (type == SqlGrammar.DOT && node.star() == null) {
      String field = source.name(node.identifier());
      if (base instanceof Name name) {
        List<String> parts = new ArrayList<>(name.parts());
        parts.add(field);
        return isPattern(node.stop)
            ? new Expr.ColumnPattern(name.parts(), field)
            : new Name(parts, origin);
      }
      return new Expr.Field(base, field, origin);
    }
    if (!(base instanceof Name name)) {
      throw source.syntaxError(type == SqlGrammar.DOT ? node.star().start : node.start, "");
    }
    return type == SqlGrammar.DOT
        ? star(name.parts(), node.star(), origin)
        : calls.call(name.parts(), node, origin);
  }

  private boolean isPattern(Token name) {
    return name.getType() == SqlGrammar.QUOTED
        && source.semantics().flag("spark.sql.parser.quotedRegexColumnNames", false)
        && !source.name(name).matches("\\w*");
  }

  private Expr star(List<String> qualifier, SqlGrammar.StarContext node, Origin origin) {
    List<Name> except = new ArrayList<>();
    for (SqlGrammar.QualifiedNameContext name : node.qualifiedName()) {
      except.add(new Name(source.qualifiedName(name).parts(), source.origin(name)));
    }
    return new Expr.Star(qualifier, except, origin);
  }

  @Override
  public Expr visitEverything(SqlGrammar.EverythingContext node) {
    return star(List.of(), node.star(), source.origin(node));
  }

  @Override
  public Expr visitString(SqlGrammar.StringContext node) {
    return Literal.of(source.string(node.text()));
  }

  @Override
  public Expr visitConstant(SqlGrammar.ConstantContext node) {
    return node.NULL() != null ? Literal.NULL : Literal.of(node.TRUE() != null);
  }

  @Override
  public Expr visitInterval(SqlGrammar.IntervalContext node) {
    return literals.interval(node);
  }

  @Override
  public Expr visitReference(SqlGrammar.ReferenceContext node) {
    String name = source.name(node.start);
    if (node.start != node.stop) {
      return literals.typed(name, source.string(node.stop), source.origin(node));
    }
    return isPattern(node.start)
        ? new Expr.ColumnPattern(List.of(), name)
        : new Name(List.of(name), source.origin(node));
  }

  @Override
  public Expr visitParentheses(SqlGrammar.ParenthesesContext node) {
    if (node.items() == null) {
      if (!GroupingBuilder.allowsEmptySet(node)) {
        throw source.syntaxError(node.stop, "expected an expression");
      }
      return new Expr.Tuple(List.of(), source.origin(node));
    }
    List<Expr> items = expressions.items(node.items());
    if (items.size() > 1) {
      return new Expr.Tuple(items, source.origin(node));
    }
    SqlGrammar.ItemContext only = node.items().item(0);
    if (only.getChildCount() > 1) {
      throw source.syntaxError(only.stop, "expected ')'");
    }
    return items.get(0);
  }

  @Override
  public Expr visitScalarSubquery(SqlGrammar.ScalarSubqueryContext node) {
    return new Expr.ScalarSubquery(queries.query(node.subquery().query()), source.origin(node));
  }

  @Override
  public Expr visitExists(SqlGrammar.ExistsContext node) {
    return new Expr.Exists(queries.query(node.subquery().query()), source.origin(node));
  }

  @Override
  public Expr visitChoice(SqlGrammar.ChoiceContext node) {
    Expr operand = node.operand == null ? null : expressions.expression(node.operand);
    List<Expr.Case.When> branches = new ArrayList<>();
    for (SqlGrammar.BranchContext branch : node.branch()) {
      Expr condition = expressions.expression(branch.expression(0));
      if (operand != null) {
        condition =
            new Expr.Call("=", List.of(operand, condition), source.origin(branch.expression(0)));
      }
      branches.add(new Expr.Case.When(condition, expressions.expression(branch.expression(1))));
    }
    Expr otherwise = node.otherwise == null ? null : expressions.expression(node.otherwise);
    return new Expr.Case(branches, otherwise, source.origin(node));
  }

  @Override
  public Expr visitCast(SqlGrammar.CastContext node) {
    return new Expr.Cast(
        expressions.expression(node.expression()),
        types.type(node.type()),
        node.TRY_CAST() != null,
        source.origin(node));
  }

  @Override
  public Expr visitParameter(SqlGrammar.ParameterContext node) {
    return parameters.valueOf(node.start, node.stop);
  }
}
