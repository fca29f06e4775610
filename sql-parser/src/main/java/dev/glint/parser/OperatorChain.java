package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Applies precedence to a flat chain of terms and binary operators, all left-associative. */
final class OperatorChain {
  private static final int COMPARISON = 1;
  private static final int BIT_OR = 2;
  private static final int BIT_XOR = 3;
  private static final int BIT_AND = 4;
  private static final int SHIFT = 5;
  private static final int SUM = 6;
  private static final int PRODUCT = 7;

  private final SourceText source;
  private final TermBuilder builder;
  private final List<SqlGrammar.TermContext> terms;
  private final List<SqlGrammar.OperatorContext> operators;

  /** The index of the last term taken, which is also that of the operator after it. */
  private int taken = -1;

  OperatorChain(SourceText source, TermBuilder builder, SqlGrammar.ValueContext node) {
    this.source = source;
    this.builder = builder;
    this.terms = node.term();
    this.operators = node.operator();
  }

  Expr build() {
    return bindingAtLeast(COMPARISON);
  }

  private Expr bindingAtLeast(int least) {
    SqlGrammar.TermContext first = terms.get(++taken);
    Expr left = builder.term(first);
    while (taken < operators.size() && precedence(operators.get(taken)) >= least) {
      SqlGrammar.OperatorContext operator = operators.get(taken);
      Expr right = bindingAtLeast(precedence(operator) + 1);
      left = apply(operator, left, right, source.origin(first.start, terms.get(taken).stop));
    }
    return left;
  }

  private static int precedence(SqlGrammar.OperatorContext operator) {
    return switch (operator.start.getType()) {
      case SqlGrammar.STAR, SqlGrammar.SLASH, SqlGrammar.REMAINDER, SqlGrammar.DIV -> PRODUCT;
      case SqlGrammar.PLUS, SqlGrammar.DASH, SqlGrammar.DOUBLE_BAR -> SUM;
      case SqlGrammar.SHIFT_LEFT -> SHIFT;
      case SqlGrammar.GREATER -> operator.getChildCount() > 1 ? SHIFT : COMPARISON;
      case SqlGrammar.AMPERSAND -> BIT_AND;
      case SqlGrammar.CARET -> BIT_XOR;
      case SqlGrammar.BAR -> BIT_OR;
      default -> COMPARISON;
    };
  }

  private Expr apply(SqlGrammar.OperatorContext operator, Expr left, Expr right, Origin origin) {
    int type = operator.start.getType();
    String name =
        switch (type) {
          case SqlGrammar.DOUBLE_EQUAL, SqlGrammar.UNEQUAL, SqlGrammar.BANG_EQUAL -> "=";
          case SqlGrammar.NOT_GREATER -> "<=";
          case SqlGrammar.NOT_LESS -> ">=";
          case SqlGrammar.DOUBLE_BAR -> "concat";
          case SqlGrammar.DIV -> "div";
          case SqlGrammar.GREATER -> greaterOrShift(operator);
          default -> operator.start.getText();
        };
    Expr call = new Expr.Call(name, List.of(left, right), origin);
    return type == SqlGrammar.UNEQUAL || type == SqlGrammar.BANG_EQUAL
        ? ExpressionBuilder.not(call, origin)
        : call;
  }

  private String greaterOrShift(SqlGrammar.OperatorContext operator) {
    Token last = operator.stop;
    if (last.getStopIndex() - operator.start.getStartIndex() >= operator.getChildCount()) {
      throw source.syntaxError(last, "expected an expression");
    }
    return ">".repeat(operator.getChildCount());
  }
}
