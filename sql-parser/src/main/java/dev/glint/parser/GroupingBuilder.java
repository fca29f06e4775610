package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;

/** Builds GROUP BY. The grammar sees ROLLUP and CUBE as calls, and a grouping set as a tuple. */
final class GroupingBuilder {
  private static final int MAX_CUBE_MEMBERS = 12;

  private final SourceText source;
  private final ExpressionBuilder expressions;

  GroupingBuilder(SourceText source, ExpressionBuilder expressions) {
    this.source = source;
    this.expressions = expressions;
  }

  /** Whether {@code ()} may stand here: only as a member of GROUPING SETS, ROLLUP or CUBE. */
  static boolean allowsEmptySet(SqlGrammar.ParenthesesContext node) {
    ParserRuleContext whole = node;
    while (whole.getParent() != null
        && whole.getParent().start == node.start
        && whole.getParent().stop == node.stop) {
      whole = whole.getParent();
    }
    if (whole.getParent() instanceof SqlGrammar.ArgumentsContext arguments) {
      int function = arguments.getParent().getParent().start.getType();
      return function == SqlGrammar.ROLLUP || function == SqlGrammar.CUBE;
    }
    return whole.getParent() instanceof SqlGrammar.GroupingSetsContext;
  }

  GroupBy groupBy(SqlGrammar.GroupByContext node) {
    List<GroupBy.Element> elements = new ArrayList<>();
    for (SqlGrammar.GroupingElementContext element : node.groupingElement()) {
      elements.add(element(element));
    }
    if (node.WITH() == null && node.groupingSets() == null) {
      return new GroupBy(elements);
    }
    List<Expr> keys = new ArrayList<>();
    List<List<Expr>> members = new ArrayList<>();
    for (GroupBy.Element element : elements) {
      if (!(element instanceof GroupBy.Key key)) {
        throw source.syntaxError(
            node.WITH() == null ? node.groupingSets().start : node.WITH().getSymbol(),
            "only plain keys may come before it");
      }
      keys.add(key.value());
      members.add(List.of(key.value()));
    }
    if (node.groupingSets() != null) {
      return new GroupBy(List.of(new GroupBy.Sets(sets(node.groupingSets()), keys)));
    }
    return new GroupBy(
        List.of(node.CUBE() != null ? new GroupBy.Cube(members) : new GroupBy.Rollup(members)));
  }

  private GroupBy.Element element(SqlGrammar.GroupingElementContext node) {
    if (node.groupingSets() != null) {
      return new GroupBy.Sets(sets(node.groupingSets()), List.of());
    }
    Expr value = expressions.expression(node.expression());
    int first = node.start.getType();
    if ((first == SqlGrammar.ROLLUP || first == SqlGrammar.CUBE)
        && value instanceof Expr.Call call
        && call.name().equals(node.start.getText())) {
      if (call.arguments().isEmpty()) {
        throw source.syntaxError(node.stop, "expected an expression");
      }
      List<List<Expr>> members = new ArrayList<>();
      for (Expr member : call.arguments()) {
        members.add(keysOf(member));
      }
      return first == SqlGrammar.CUBE ? new GroupBy.Cube(members) : new GroupBy.Rollup(members);
    }
    return new GroupBy.Key(value);
  }

  private static List<Expr> keysOf(Expr member) {
    return member instanceof Expr.Tuple tuple ? tuple.fields() : List.of(member);
  }

  private List<List<Expr>> sets(SqlGrammar.GroupingSetsContext node) {
    List<List<Expr>> sets = new ArrayList<>();
    for (SqlGrammar.GroupingElementContext child : node.groupingElement()) {
      GroupBy.Element element = element(child);
      if (element instanceof GroupBy.Key key) {
        sets.add(keysOf(key.value()));
      } else if (element instanceof GroupBy.Sets nested) {
        sets.addAll(nested.sets());
      } else if (element instanceof GroupBy.Rollup rollup) {
        for (int count = rollup.members().size(); count >= 0; count--) {
          sets.add(rollup.members().subList(0, count).stream().flatMap(List::stream).toList());
        }
      } else {
        addCube(((GroupBy.Cube) element).members(), sets, child);
      }
    }
    return sets;
  }

  private void addCube(List<List<Expr>> members, List<List<Expr>> sets, ParserRuleContext node) {
    if (members.size() > MAX_CUBE_MEMBERS) {
      throw ParseErrors.tooLarge("The size of this CUBE", MAX_CUBE_MEMBERS + " members")
          .at(source.origin(node));
    }
    for (int absent = 0; absent < 1 << members.size(); absent++) {
      List<Expr> set = new ArrayList<>();
      for (int i = 0; i < members.size(); i++) {
        if ((absent >> (members.size() - 1 - i) & 1) == 0) {
          set.addAll(members.get(i));
        }
      }
      sets.add(set);
    }
  }
}
