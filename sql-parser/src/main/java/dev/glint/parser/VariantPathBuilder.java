package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds one path into a VARIANT, as in {@code v:items[0].price}. */
final class VariantPathBuilder {
  private final SourceText source;
  private final ExpressionBuilder expressions;
  private final StringBuilder path = new StringBuilder("$");

  /** The result is named after the path's last key, if it has one. */
  private @Nullable String name;

  VariantPathBuilder(SourceText source, ExpressionBuilder expressions) {
    this.source = source;
    this.expressions = expressions;
  }

  /**
   * Takes the suffix with the colon and the steps after it, and returns the position after those.
   */
  int read(List<SqlGrammar.SuffixContext> suffixes, int colon) {
    int next = colon;
    do {
      step(suffixes.get(next++));
    } while (next < suffixes.size() && isStep(suffixes.get(next).start.getType()));
    return next;
  }

  private static boolean isStep(int token) {
    return token == SqlGrammar.DOT || token == SqlGrammar.OPEN_BRACKET;
  }

  private void step(SqlGrammar.SuffixContext node) {
    if (node.identifier() != null) {
      key(source.name(node.identifier()), false, node);
      return;
    }
    Object step =
        node.value() != null && expressions.value(node.value()) instanceof Expr.Literal literal
            ? literal.value()
            : null;
    if (step instanceof String key) {
      key(key, true, node);
    } else if (step instanceof Integer index && index >= 0) {
      path.append('[').append(index).append(']');
    } else {
      throw source.syntaxError(node.stop, "a path into a VARIANT takes names, strings and indexes");
    }
  }

  private void key(String key, boolean bracketed, SqlGrammar.SuffixContext node) {
    name = key;
    char quote = key.indexOf('\'') < 0 ? '\'' : '"';
    if (key.indexOf(quote) < 0 && (bracketed || !key.matches("\\w+"))) {
      path.append('[').append(quote).append(key).append(quote).append(']');
    } else if (key.matches("[^.\\[]+")) {
      path.append('.').append(key);
    } else {
      throw source.syntaxError(node.stop, "a path cannot spell a key with both quotes and a dot");
    }
  }

  Expr into(Expr variant, Origin origin) {
    List<Expr> arguments = List.of(variant, Expr.Literal.of(path.toString()));
    Expr call = new Expr.Call("$variant_path", arguments, origin);
    return name == null ? call : new Expr.Alias(call, name);
  }
}
