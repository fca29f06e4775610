package dev.glint.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement of a script. Labels are in lower case. */
public sealed interface ScriptStep {
  /** A statement that could also stand alone. */
  record Run(Deferred<Statement> statement) implements ScriptStep {}

  /** BEGIN ... END, with the handlers that it declares. */
  record Block(@Nullable String label, List<ScriptStep> steps, List<Handler> handlers)
      implements ScriptStep {}

  /**
   * DECLARE ... HANDLER.
   *
   * @param conditions names of conditions in upper case, {@link #ANY_ERROR}, {@link #NOT_FOUND}, or
   *     the results of {@link #state}
   * @param exits whether the declaring block ends after the action, as opposed to going on
   */
  record Handler(List<String> conditions, boolean exits, ScriptStep action) {
    public static final String ANY_ERROR = "SQLEXCEPTION";
    public static final String NOT_FOUND = "NOT FOUND";

    public static String state(String sqlState) {
      return "SQLSTATE " + sqlState;
    }
  }

  /**
   * IF or CASE. With an operand, the branches have values for it to equal, and otherwise
   * conditions.
   */
  record Choice(
      @Nullable Deferred<Expr> operand, List<Alternative> branches, List<ScriptStep> otherwise)
      implements ScriptStep {}

  /** One THEN of a {@link Choice}. */
  record Alternative(Deferred<Expr> test, List<ScriptStep> steps) {}

  /** WHILE, REPEAT or LOOP: it goes on while {@code before} holds, and until {@code after} does. */
  record Loop(
      @Nullable String label,
      @Nullable Deferred<Expr> before,
      List<ScriptStep> steps,
      @Nullable Deferred<Expr> after)
      implements ScriptStep {}

  /** FOR [row AS] query DO steps. */
  record ForEach(
      @Nullable String label,
      @Nullable String row,
      Deferred<Relation> query,
      List<ScriptStep> steps)
      implements ScriptStep {}

  /** LEAVE, or ITERATE. */
  record Jump(String label, boolean iterates) implements ScriptStep {}

  /** DECLARE name CURSOR FOR query. */
  record DeclareCursor(QualifiedName name, Deferred<Relation> query) implements ScriptStep {}

  /** OPEN cursor [USING values]. */
  record OpenCursor(QualifiedName name, Deferred<List<Expr>> using) implements ScriptStep {}

  /** FETCH cursor INTO variables. */
  record FetchCursor(QualifiedName name, List<QualifiedName> into) implements ScriptStep {}

  /** CLOSE cursor. */
  record CloseCursor(QualifiedName name) implements ScriptStep {}
}
