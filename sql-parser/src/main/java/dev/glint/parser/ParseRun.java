package dev.glint.parser;

import static java.util.Objects.requireNonNull;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BufferedTokenStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** One parse of one text, from tokens to tree. */
final class ParseRun {
  /** What the text is expected to be. */
  enum Goal {
    STATEMENT,
    QUERY,
    EXPRESSION,
    TYPE,
    SCHEMA,
    NAME
  }

  private final SourceText source;
  private final Parameters parameters;
  private final List<CommonToken> tokens;

  ParseRun(SourceText source, Map<String, Expr> named, List<Expr> positional) {
    String sql = source.sql();
    if (sql.length() > ParserLimits.LENGTH) {
      throw ParserLimits.tooLong();
    }
    this.source = source;

    List<CommonToken> scanned = Scanner.scan(sql, source.doubleQuotesName());
    parameters = new Parameters(source, scanned, named, positional);
    tokens = IdentifierClauses.expand(scanned, source, parameters);
    TokenRoles.assign(tokens, source);
  }

  /** The tree: a {@link Statement}, {@link Relation}, {@link Expr}, {@link DataType} or name. */
  Object tree(Goal goal) {
    if (goal != Goal.SCHEMA && isEmpty()) {
      throw ParseErrors.emptyStatement();
    }
    return build(parse(goal));
  }

  private boolean isEmpty() {
    for (Token token : tokens) {
      if (token.getType() != SqlGrammar.SEMICOLON) {
        return token.getType() == Token.EOF;
      }
    }
    return true;
  }

  private ParserRuleContext parse(Goal goal) {
    try {
      return parse(goal, PredictionMode.SLL);
    } catch (ParseCancellationException quickFailure) {
      try {
        return parse(goal, PredictionMode.LL);
      } catch (ParseCancellationException failure) {
        throw SyntaxErrors.explain(
            (RecognitionException) requireNonNull(failure.getCause()), tokens, source);
      }
    }
  }

  private ParserRuleContext parse(Goal goal, PredictionMode mode) {
    SqlGrammar grammar = new BoundedGrammar();
    grammar.removeErrorListeners();
    grammar.setErrorHandler(new SilentBail());
    grammar.getInterpreter().setPredictionMode(mode);
    return switch (goal) {
      case STATEMENT -> grammar.wholeStatement();
      case QUERY -> grammar.wholeQuery();
      case EXPRESSION -> grammar.wholeItem();
      case TYPE -> grammar.wholeType();
      case SCHEMA -> grammar.wholeSchema();
      case NAME -> grammar.wholeName();
    };
  }

  private Object build(ParserRuleContext root) {
    if (root instanceof SqlGrammar.WholeStatementContext whole) {
      return whole.statement().accept(new StatementBuilder(source, parameters));
    } else if (root instanceof SqlGrammar.WholeQueryContext whole) {
      return new QueryBuilder(source, parameters).query(whole.query());
    } else if (root instanceof SqlGrammar.WholeItemContext whole) {
      return new QueryBuilder(source, parameters).expressions().item(whole.item());
    } else if (root instanceof SqlGrammar.WholeTypeContext whole) {
      return new TypeBuilder(source).type(whole.type());
    } else if (root instanceof SqlGrammar.WholeSchemaContext whole) {
      return new TypeBuilder(source).struct(whole.field());
    }
    List<String> parts = source.names(((SqlGrammar.WholeNameContext) root).identifier());
    return new QualifiedName(parts, null);
  }

  /** Refuses nesting that has no parentheses, as of CASE or of types, before it fills the stack. */
  private final class BoundedGrammar extends SqlGrammar {
    private static final int RULES_PER_LEVEL = 10;
    private int depth;

    BoundedGrammar() {
      super(new BufferedTokenStream(new ListTokenSource(tokens)));
    }

    @Override
    public void enterRule(ParserRuleContext rule, int state, int index) {
      if (++depth > RULES_PER_LEVEL * ParserLimits.DEPTH) {
        throw ParserLimits.tooDeep().at(source.origin(getCurrentToken()));
      }
      super.enterRule(rule, state, index);
    }

    @Override
    public void exitRule() {
      depth--;
      super.exitRule();
    }
  }

  /** Stops at the first error, without composing ANTLR's own message. */
  private static final class SilentBail extends BailErrorStrategy {
    @Override
    public void reportError(Parser recognizer, RecognitionException error) {}
  }
}
