package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import dev.glint.syntax.WindowDefinition.Bound;
import dev.glint.syntax.WindowDefinition.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds window specifications, and puts the definitions of a WINDOW clause in for their names. */
final class WindowBuilder {
  private final SourceText source;
  private final ExpressionBuilder expressions;

  /** The WINDOW clauses in force, innermost last. */
  private final List<Map<String, SqlGrammar.WindowContext>> scopes = new ArrayList<>();

  private final Set<SqlGrammar.WindowContext> beingBuilt = new HashSet<>();

  WindowBuilder(SourceText source, ExpressionBuilder expressions) {
    this.source = source;
    this.expressions = expressions;
  }

  /** Brings a clause's names into force until {@link #leave}. */
  void enter(SqlGrammar.@Nullable WindowsContext clause) {
    Map<String, SqlGrammar.WindowContext> scope = new HashMap<>();
    if (clause != null) {
      for (SqlGrammar.NamedWindowContext named : clause.namedWindow()) {
        String name = source.name(named.identifier());
        if (scope.put(source.key(name), named.window()) != null) {
          throw ParseErrors.invalidSyntax(
                  "REPETITIVE_WINDOW_DEFINITION", "The window `" + name + "` is defined twice.")
              .at(source.origin(named.identifier()));
        }
      }
    }
    scopes.add(scope);
  }

  void leave() {
    scopes.remove(scopes.size() - 1);
  }

  WindowDefinition window(SqlGrammar.WindowContext node) {
    if (node.name() != null) {
      return named(node.name());
    }
    return new WindowDefinition(
        node.expressions() == null ? List.of() : expressions.all(node.expressions().expression()),
        node.sortKeys() == null ? List.of() : expressions.sortKeys(node.sortKeys()),
        node.frame() == null ? null : frame(node.frame()));
  }

  private WindowDefinition named(SqlGrammar.NameContext node) {
    String name = source.name(node);
    for (int i = scopes.size() - 1; i >= 0; i--) {
      SqlGrammar.WindowContext definition = scopes.get(i).get(source.key(name));
      if (definition != null) {
        // One name may lead to another, but not to a window function, which could blow up in size.
        if (!beingBuilt.add(definition)
            || (definition.name() == null && isInsideDefinition(node))) {
          throw ParseErrors.invalidSyntax(
                  "INVALID_WINDOW_REFERENCE", "The window `" + name + "` cannot be used here.")
              .at(source.origin(node));
        }
        source.descend(1, node);
        WindowDefinition window = window(definition);
        source.ascend(1);
        beingBuilt.remove(definition);
        return window;
      }
    }
    throw ParseErrors.unknownWindow(name).at(source.origin(node));
  }

  private boolean isInsideDefinition(SqlGrammar.NameContext name) {
    return beingBuilt.size() > 1
        && name.getParent().getParent() instanceof SqlGrammar.SuffixContext;
  }

  private WindowDefinition.Frame frame(SqlGrammar.FrameContext node) {
    return new WindowDefinition.Frame(
        node.ROWS() != null,
        bound(node.bound(0)),
        node.BETWEEN() == null ? Bound.CURRENT_ROW : bound(node.bound(1)));
  }

  private Bound bound(SqlGrammar.BoundContext node) {
    if (node.side == null) {
      return Bound.CURRENT_ROW;
    }
    boolean preceding = node.side.getType() == SqlGrammar.PRECEDING;
    SqlGrammar.ValueContext value = node.value();
    if (value.start == value.stop && value.start.getText().equalsIgnoreCase("unbounded")) {
      return preceding ? Bound.UNBOUNDED_PRECEDING : Bound.UNBOUNDED_FOLLOWING;
    }
    Expr offset = expressions.value(value);
    return new Bound(preceding ? Side.PRECEDING : Side.FOLLOWING, offset);
  }
}
