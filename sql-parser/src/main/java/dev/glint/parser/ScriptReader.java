package dev.glint.parser;

import dev.glint.error.ScriptErrors;
import dev.glint.error.SqlError;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Deferred;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.ScriptStep;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.antlr.v4.runtime.CommonToken;
import org.jspecify.annotations.Nullable;

/** Reads a script: its blocks, choices, loops and cursors. */
final class ScriptReader extends WordReader {
  /** What each name that encloses the present statement belongs to. */
  private enum Owner {
    BLOCK,
    LOOP,
    ROW
  }

  private final Map<String, Owner> labels = new HashMap<>();
  private int depth;

  ScriptReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  Statement script() {
    ScriptStep.Block body = (ScriptStep.Block) step();
    expectEof();
    return new Statement.Script(body);
  }

  /** One statement that is no declaration, without its semicolon. */
  ScriptStep step() {
    if (++depth > ParserLimits.SCRIPT_DEPTH) {
      throw ParserLimits.scriptTooDeep().at(source.origin(words.peek(0)));
    }
    ScriptStep step =
        ScriptBoundaries.seesLabel(words)
                || words.sees(0, "BEGIN", "WHILE", "REPEAT", "LOOP", "FOR")
            ? labelled()
            : unlabelled();
    depth--;
    return step;
  }

  private ScriptStep labelled() {
    String label = null;
    if (ScriptBoundaries.seesLabel(words)) {
      label = newLabel(words.sees(2, "BEGIN") ? Owner.BLOCK : Owner.LOOP);
      expect(":");
    }
    ScriptStep step = words.take("BEGIN") ? block(label) : loop(label);
    if (words.seesName(0) && words.seesEnd(1)) {
      String end = name();
      if (!end.equalsIgnoreCase(label)) {
        throw here(
            label == null
                ? ScriptErrors.endLabelAlone(end)
                : ScriptErrors.otherEndLabel(label, end));
      }
    }
    labels.remove(label);
    return step;
  }

  private String newLabel(Owner owner) {
    String label = name().toLowerCase(Locale.ROOT);
    if (label.equals("builtin") || label.equals("session") || label.startsWith("sys")) {
      throw here(ScriptErrors.labelForbidden(label));
    } else if (labels.putIfAbsent(label, owner) != null) {
      throw here(ScriptErrors.labelExists(label));
    }
    return label;
  }

  private ScriptStep block(@Nullable String label) {
    words.take("NOT", "ATOMIC");
    DeclarationReader declarations = new DeclarationReader(this);
    List<ScriptStep> steps = new ArrayList<>();
    while (!words.take("END")) {
      if (words.sees(0, "DECLARE")) {
        declarations.read(steps);
      } else {
        declarations.end();
        steps.add(step());
      }
      expect(";");
    }
    return new ScriptStep.Block(label, steps, declarations.handlers());
  }

  private ScriptStep loop(@Nullable String label) {
    if (words.take("FOR")) {
      String row = words.sees(1, "AS") ? newLabel(Owner.ROW) : null;
      words.take("AS");
      Deferred<Relation> query = query(words.upTo("DO"));
      expect("DO");
      List<ScriptStep> steps = steps();
      expect("END", "FOR");
      labels.remove(row);
      return new ScriptStep.ForEach(label, row, query, steps);
    }
    String kind = words.next().getText().toUpperCase(Locale.ROOT);
    Deferred<Expr> before = kind.equals("WHILE") ? valueBefore("DO") : null;
    List<ScriptStep> steps = steps();
    Deferred<Expr> after = null;
    if (kind.equals("REPEAT")) {
      expect("UNTIL");
      after = valueBefore("END");
    } else {
      expect("END");
    }
    expect(kind);
    return new ScriptStep.Loop(label, before, steps, after);
  }

  /** The statements of a branch or loop: at least one. */
  private List<ScriptStep> steps() {
    List<ScriptStep> steps = new ArrayList<>();
    do {
      steps.add(step());
      expect(";");
    } while (!words.sees(0, "END", "ELSE", "ELSEIF", "WHEN", "UNTIL"));
    return steps;
  }

  private ScriptStep unlabelled() {
    if (words.take("IF")) {
      return choice(null, "ELSEIF", "IF");
    } else if (words.take("CASE")) {
      return choice(words.take("WHEN") ? null : valueBefore("WHEN"), "WHEN", "CASE");
    } else if (words.sees(0, "LEAVE", "ITERATE")) {
      return jump();
    } else if (words.take("DECLARE")) {
      throw here(ScriptErrors.misplacedVariable("NOT_ALLOWED_IN_SCOPE"));
    } else if (words.take("OPEN")) {
      return new ScriptStep.OpenCursor(
          qualifiedName(),
          deferred(
              words.upTo(), (part, bound) -> new StatementReader(part, source, bound).using()));
    } else if (words.take("FETCH")) {
      if (!words.take("NEXT", "FROM")) {
        words.take("FROM");
      }
      QualifiedName cursor = qualifiedName();
      expect("INTO");
      return new ScriptStep.FetchCursor(cursor, qualifiedNames());
    } else if (words.take("CLOSE")) {
      return new ScriptStep.CloseCursor(qualifiedName());
    } else if (words.seesEnd(0)) {
      throw unexpected(words.atEof() ? "expected END" : "expected a statement");
    }
    return statement();
  }

  /** A statement that could also stand alone. */
  ScriptStep statement() {
    return new ScriptStep.Run(
        deferred(
            words.upTo(),
            (part, bound) -> new StatementReader(part, source, bound).statement(true)));
  }

  private ScriptStep choice(@Nullable Deferred<Expr> operand, String another, String kind) {
    List<ScriptStep.Alternative> branches = new ArrayList<>();
    do {
      branches.add(new ScriptStep.Alternative(valueBefore("THEN"), steps()));
    } while (words.take(another));
    List<ScriptStep> otherwise = words.take("ELSE") ? steps() : List.of();
    expect("END", kind);
    return new ScriptStep.Choice(operand, branches, otherwise);
  }

  private ScriptStep jump() {
    boolean iterates = words.sees(0, "ITERATE");
    words.next();
    String label = name().toLowerCase(Locale.ROOT);
    Owner owner = labels.getOrDefault(label, Owner.ROW);
    if (owner == Owner.ROW) {
      throw here(ScriptErrors.unknownLabel(label));
    } else if (iterates && owner == Owner.BLOCK) {
      throw here(ScriptErrors.iterateOfBlock(label));
    }
    return new ScriptStep.Jump(label, iterates);
  }

  /** An expression, and the word that ends it. */
  private Deferred<Expr> valueBefore(String end) {
    List<CommonToken> tokens = words.upTo(end);
    expect(end);
    return deferred(tokens, (part, bound) -> new ParseRun(part, source, bound).value());
  }

  Deferred<Relation> query(List<CommonToken> tokens) {
    return deferred(
        tokens,
        (part, bound) -> (Relation) new ParseRun(part, source, bound).tree(ParseRun.Goal.QUERY));
  }

  /**
   * Parses some tokens now, so that a script with a mistake does not start, unless that needs
   * values which only a run has.
   */
  private <T> Deferred<T> deferred(
      List<CommonToken> tokens, BiFunction<List<CommonToken>, Parameters, T> parser) {
    Deferred<T> anew =
        bindings -> {
          // A parse changes its tokens and the source's count of levels, and threads may share a
          // script.
          synchronized (source) {
            source.resetDepth();
            TokenCursor copy = new TokenCursor(tokens);
            copy.moveTo(tokens.size());
            Parameters bound = parameters.rebound(tokens, bindings);
            return parser.apply(IdentifierClauses.expand(copy.since(0), source, bound), bound);
          }
        };
    try {
      T tree = anew.tree(Bindings.NONE);
      return bindings -> bindings.hasValues() ? anew.tree(bindings) : tree;
    } catch (SqlError error) {
      if (error.phase() == SqlError.Phase.PARSE) {
        throw error;
      }
      return anew;
    }
  }
}
