package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.error.ScriptErrors;
import dev.glint.error.SqlError;
import dev.glint.logical.DeepStack;
import dev.glint.session.state.SessionState;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Deferred;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.ScriptStep;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One running block of a script: its variables, cursors and handlers. Closing it closes the
 * cursors.
 */
final class ScriptFrame implements AutoCloseable {
  private final @Nullable ScriptFrame outer;
  private final @Nullable String label;
  private final SessionState session;
  private final List<ScriptStep.Handler> handlers;

  /** Where a search for a handler goes on. A handler's action skips the block that declares it. */
  private final @Nullable ScriptFrame nextHandlers;

  private final Map<String, Deferred<Relation>> declared = new HashMap<>();
  private final Map<String, ScriptCursor> open = new HashMap<>();

  /** A handler, and the block that declares it. */
  record Caught(ScriptStep.Handler handler, ScriptFrame block) {}

  /** What lies outside a script. */
  ScriptFrame(SessionState session) {
    this(null, null, session, List.of(), null);
  }

  private ScriptFrame(
      @Nullable ScriptFrame outer,
      @Nullable String label,
      SessionState session,
      List<ScriptStep.Handler> handlers,
      @Nullable ScriptFrame nextHandlers) {
    this.outer = outer;
    this.label = label;
    this.session = session;
    this.handlers = handlers;
    this.nextHandlers = nextHandlers;
  }

  ScriptFrame inner(@Nullable String name, List<ScriptStep.Handler> own) {
    return new ScriptFrame(
        this, name, session.withVariables(session.variables().inner(name)), own, this);
  }

  /** Where the action of one of this block's handlers runs. */
  ScriptFrame forAction() {
    return new ScriptFrame(this, null, session, List.of(), nextHandlers);
  }

  SessionState session() {
    return session;
  }

  /**
   * The handler of the innermost block that has one for an error, and there the most particular.
   */
  @Nullable Caught handlerOf(SqlError error) {
    String condition = error.condition();
    String state = error.sqlState();
    List<String> names =
        List.of(
            condition,
            condition.split("\\.", 2)[0],
            ScriptStep.Handler.state(state),
            state.startsWith("02")
                ? ScriptStep.Handler.NOT_FOUND
                : state.startsWith("XX") ? "" : ScriptStep.Handler.ANY_ERROR);
    for (ScriptFrame block = this; block != null; block = block.nextHandlers) {
      for (String name : names) {
        for (ScriptStep.Handler handler : block.handlers) {
          if (handler.conditions().contains(name)) {
            return new Caught(handler, block);
          }
        }
      }
    }
    return null;
  }

  void declareCursor(QualifiedName name, Deferred<Relation> query) {
    if (declared.putIfAbsent(key(name), query) != null) {
      throw ScriptErrors.cursorExists(name.last()).at(name.origin());
    }
  }

  void openCursor(QualifiedName name, Bindings values) {
    ScriptFrame owner = ownerOf(name);
    if (owner.open.containsKey(key(name))) {
      throw ScriptErrors.cursorOpen(name.last()).at(name.origin());
    }
    Deferred<Relation> query = requireNonNull(owner.declared.get(key(name)));
    owner.open.put(
        key(name), new ScriptCursor(DeepStack.call(false, () -> query.tree(values)), session));
  }

  /** A cursor that must be open. */
  ScriptCursor cursor(QualifiedName name) {
    ScriptCursor cursor = ownerOf(name).open.get(key(name));
    if (cursor == null) {
      throw ScriptErrors.cursorClosed(name.last()).at(name.origin());
    }
    return cursor;
  }

  void closeCursor(QualifiedName name) {
    cursor(name).close();
    ownerOf(name).open.remove(key(name));
  }

  private ScriptFrame ownerOf(QualifiedName name) {
    List<String> qualifier = name.qualifier();
    for (ScriptFrame block = this; block != null; block = block.outer) {
      if (block.declared.containsKey(key(name))
          && (qualifier.isEmpty() || String.join(".", qualifier).equalsIgnoreCase(block.label))) {
        return block;
      }
    }
    throw ScriptErrors.noSuchCursor(name.toString()).at(name.origin());
  }

  private static String key(QualifiedName name) {
    return name.last().toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() {
    open.values().forEach(ScriptCursor::close);
  }
}
