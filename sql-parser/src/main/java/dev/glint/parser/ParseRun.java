package dev.glint.parser;

import static java.util.Objects.requireNonNull;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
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
import org.antlr.v4.runtime.misc.IntervalSet;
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
    COLUMNS,
    PROPERTIES,
    PARTITION,
    NAME
  }

  private final SourceText source;
  private final Parameters parameters;
  private final List<CommonToken> tokens;

  /** The tokens end in EOF, and have no IDENTIFIER clauses left. The run changes them. */
  ParseRun(List<CommonToken> tokens, SourceText source, Parameters parameters) {
    this.source = source;
    this.parameters = parameters;
    this.tokens = tokens;
    if (parameters.hasNames()) {
      new LiteralMarkers(tokens, source, parameters).joinStrings();
    }
    TokenRoles.assign(tokens, source);
  }

  /** An expression without an alias. */
  Expr value() {
    SqlGrammar.WholeItemContext whole = (SqlGrammar.WholeItemContext) parse(Goal.EXPRESSION);
    if (whole.item().getChildCount() > 1) {
      throw source.syntaxError(whole.item().stop, "");
    }
    return (Expr) build(whole);
  }

  /** Keys and values, in parentheses. */
  Map<String, String> properties() {
    return OptionListBuilder.of((SqlGrammar.PropertiesContext) parse(Goal.PROPERTIES), source);
  }

  List<Statement.PartitionValue> partition() {
    return new StatementBuilder(source, parameters)
        .partition((SqlGrammar.PartitionContext) parse(Goal.PARTITION));
  }

  /** The ALTER VIEW that gives a view this query. */
  Statement viewQuery(QualifiedName view) {
    SqlGrammar.QueryContext query = ((SqlGrammar.WholeQueryContext) parse(Goal.QUERY)).query();
    QueryBuilder queries = new QueryBuilder(source, parameters);
    return new DdlStatement.AlterView(
        view,
        queries.query(query),
        new DefinitionBuilder(source, parameters, queries).storedText(query));
  }

  /** Definitions of columns, in parentheses. */
  List<ColumnDefinition> columns() {
    DefinitionBuilder builder =
        new DefinitionBuilder(source, parameters, new QueryBuilder(source, parameters));
    return ((SqlGrammar.WholeColumnsContext) parse(Goal.COLUMNS))
        .columnDefinitions().columnDefinition().stream().map(builder::column).toList();
  }

  /** The tree: a {@link Statement}, {@link Relation}, {@link Expr}, {@link DataType} or name. */
  Object tree(Goal goal) {
    if (goal != Goal.SCHEMA
        && isEmpty()
        && Scanner.scan(source.sql(), false).size() == tokens.size()) {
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
      return parseWithCare(goal);
    }
  }

  private ParserRuleContext parseWithCare(Goal goal) {
    LiteralMarkers markers = new LiteralMarkers(tokens, source, parameters);
    while (true) {
      try {
        ParserRuleContext root = parse(goal, PredictionMode.LL);
        markers.checkBound();
        return root;
      } catch (ParseCancellationException stop) {
        RecognitionException failure = (RecognitionException) requireNonNull(stop.getCause());
        IntervalSet expected = failure.getExpectedTokens();
        if (!markers.replaceNear(
            failure.getOffendingToken().getTokenIndex(),
            expected.contains(SqlGrammar.NUMBER) && !expected.contains(SqlGrammar.TEXT))) {
          throw SyntaxErrors.explain(failure, tokens, source);
        }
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
      case COLUMNS -> grammar.wholeColumns();
      case PROPERTIES -> grammar.properties();
      case PARTITION -> grammar.partition();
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
