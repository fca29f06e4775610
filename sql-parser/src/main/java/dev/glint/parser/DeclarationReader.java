package dev.glint.parser;

import dev.glint.error.ScriptErrors;
import dev.glint.error.SqlError;
import dev.glint.syntax.Deferred;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.ScriptStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the declarations of one block, which come in order: variables and conditions, cursors,
 * handlers.
 */
final class DeclarationReader extends WordReader {
  private enum Section {
    VARIABLES,
    CURSORS,
    HANDLERS,
    STATEMENTS
  }

  private static final Pattern STATE = Pattern.compile("(?!00|01|XX)[A-Z0-9]{5}");

  private final ScriptReader script;
  private final List<ScriptStep.Handler> handlers = new ArrayList<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> handled = new HashSet<>();
  private Section section = Section.VARIABLES;

  DeclarationReader(ScriptReader script) {
    super(script.words, script.source, script.parameters);
    this.script = script;
  }

  List<ScriptStep.Handler> handlers() {
    return handlers;
  }

  /** Notes that a statement has come, after which nothing may be declared. */
  void end() {
    section = Section.STATEMENTS;
  }

  /** Reads one DECLARE, and adds what it must do when the block runs. */
  void read(List<ScriptStep> steps) {
    if (words.sees(1, "EXIT", "CONTINUE") && words.sees(2, "HANDLER")) {
      enter(
          Section.HANDLERS,
          ScriptErrors.invalidHandler(
              "WRONG_PLACE_OF_DECLARATION",
              "Handlers are declared before the statements of their block."));
      handler();
    } else if (words.sees(2, "CONDITION") && (words.seesEnd(3) || words.sees(3, "FOR"))) {
      enter(
          Section.VARIABLES,
          ScriptErrors.invalidCondition(
              "NOT_AT_START_OF_COMPOUND_STATEMENT",
              "Conditions are declared at the start of a BEGIN block."));
      condition();
    } else if (words.sees(2, "ASENSITIVE", "INSENSITIVE")
        ? words.sees(3, "CURSOR")
        : words.sees(2, "CURSOR") && words.sees(3, "FOR")) {
      enter(Section.CURSORS, ScriptErrors.misplacedCursor());
      steps.add(cursor());
    } else {
      enter(Section.VARIABLES, ScriptErrors.misplacedVariable("ONLY_AT_BEGINNING"));
      steps.add(script.statement());
    }
  }

  private void enter(Section next, SqlError tooLate) {
    if (section.compareTo(next) > 0) {
      throw tooLate.at(source.origin(words.peek(0)));
    }
    section = next;
  }

  private ScriptStep cursor() {
    expect("DECLARE");
    QualifiedName name = qualifiedName();
    words.skipTo("CURSOR");
    expect("CURSOR", "FOR");
    int start = words.position();
    words.skipTo("FOR");
    Deferred<Relation> query = script.query(words.since(start));
    words.take("FOR", "READ", "ONLY");
    return new ScriptStep.DeclareCursor(name, query);
  }

  private void condition() {
    expect("DECLARE");
    String name = name().toUpperCase(Locale.ROOT);
    if (!name.matches("\\w+")) {
      throw here(
          ScriptErrors.invalidCondition(
              "SPECIAL_CHARACTER_FOUND",
              "The name of a condition has only letters, digits and underscores."));
    } else if (!declared.add(name)) {
      throw here(ScriptErrors.conditionExists(name));
    }
    expect("CONDITION");
    if (words.take("FOR")) {
      expect("SQLSTATE");
      state();
    }
  }

  private String state() {
    words.take("VALUE");
    String state = string().toUpperCase(Locale.ROOT);
    if (!STATE.matcher(state).matches()) {
      throw here(ScriptErrors.invalidState(state));
    }
    return ScriptStep.Handler.state(state);
  }

  private void handler() {
    boolean exits = words.sees(1, "EXIT");
    words.moveTo(words.position() + 3);
    expect("FOR");
    Set<String> conditions = new LinkedHashSet<>();
    do {
      boolean isState = words.take("SQLSTATE");
      String condition =
          isState
              ? state()
              : words.take("NOT", "FOUND")
                  ? ScriptStep.Handler.NOT_FOUND
                  : qualifiedName().toString().toUpperCase(Locale.ROOT);
      String kind = isState ? "SQLSTATE" : "CONDITION";
      if (!conditions.add(condition)) {
        throw here(
            ScriptErrors.invalidHandler(
                "DUPLICATE_" + kind + "_IN_HANDLER_DECLARATION",
                "This handler names " + condition + " twice."));
      } else if (!handled.add(condition)) {
        throw here(ScriptErrors.handlerExists(kind, condition));
      }
    } while (words.take(","));
    List<String> general = List.of(ScriptStep.Handler.ANY_ERROR, ScriptStep.Handler.NOT_FOUND);
    if (!general.containsAll(conditions) && !Collections.disjoint(general, conditions)) {
      throw here(
          ScriptErrors.invalidHandler(
              "INVALID_CONDITION_COMBINATION",
              "A handler for SQLEXCEPTION or NOT FOUND names no particular condition."));
    }
    handlers.add(new ScriptStep.Handler(List.copyOf(conditions), exits, script.step()));
  }
}
