package dev.glint.optimizer.order;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Prefilter;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Adjacent joins, taken apart into inputs and conditions. Expressions read the columns of all
 * inputs side by side, and a set of inputs is a bit mask.
 */
final class JoinGraph {
  /**
   * One input. Unless it is INNER, it can only be the whole right side of its own join.
   *
   * @param offset its first column; that after its last is the mark of a mark join
   * @param on the condition of its own join
   * @param needs the inputs that must be on the left of that join
   */
  record Input(Rel rel, int offset, JoinRel.Type type, List<Expression> on, long needs) {}

  /**
   * A condition, to be applied as soon as some inputs are joined.
   *
   * @param left if it is an equality that a hash table can answer, the inputs of one side; else 0
   */
  record Term(Expression condition, long needs, long left) {}

  /** An expression of one input that equals all others of its class. */
  record Member(Expression value, int input) {}

  private final List<Input> inputs = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<List<Member>> classes = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final List<Long> links = new ArrayList<>();
  private final UnaryOperator<Rel> orderInput;
  private final List<Expression> output;

  JoinGraph(Rel root, UnaryOperator<Rel> orderInput) {
    this.orderInput = orderInput;
    this.output = flatten(root, Long.SIZE);
  }

  /** How many inputs the graph of a plan would have. */
  static int countInputs(Rel rel) {
    if (!isTransparent(rel)) {
      return 1;
    } else if (rel instanceof JoinRel join) {
      return countInputs(join.left())
          + (join.type() == JoinRel.Type.INNER ? countInputs(join.right()) : 1);
    }
    return countInputs(rel.input());
  }

  private static boolean isTransparent(Rel rel) {
    if (rel instanceof JoinRel join) {
      return join.type() != JoinRel.Type.FULL && join.condition().deterministic();
    }
    return ((rel instanceof ProjectRel project && project.isPlain())
            || (rel instanceof FilterRel filter && filter.condition().deterministic()))
        && isTransparent(rel.input());
  }

  List<Input> inputs() {
    return inputs;
  }

  List<Term> terms() {
    return terms;
  }

  List<List<Member>> classes() {
    return classes;
  }

  List<Expression> output() {
    return output;
  }

  int columnCount() {
    return owners.size();
  }

  int ownerOf(int column) {
    return owners.get(column);
  }

  long inputsOf(Expression expression) {
    long read = 0;
    for (int column : Rels.positions(ColumnReferences.of(expression))) {
      read |= 1L << owners.get(column);
    }
    return read;
  }

  /** Adds at most {@code room} inputs, and returns the plan's columns. */
  private List<Expression> flatten(Rel rel, int room) {
    if (room < 2 || !isTransparent(rel)) {
      Rel input = orderInput.apply(rel);
      List<Expression> columns = columnsOfNext(input);
      add(new Input(input, owners.size(), JoinRel.Type.INNER, List.of(), 0));
      return columns;
    } else if (rel instanceof JoinRel join) {
      return flattenJoin(join, room);
    }
    int first = inputs.size();
    List<Expression> columns = flatten(rel.input(), room);
    if (rel instanceof FilterRel filter) {
      addTerms(
          Expressions.map(filter.conjuncts(), term -> ColumnReferences.substitute(term, columns)),
          since(first),
          0);
      return columns;
    }
    return Expressions.map(
        rel.expressions(), column -> ColumnReferences.substitute(column, columns));
  }

  private List<Expression> flattenJoin(JoinRel join, int room) {
    int first = inputs.size();
    List<Expression> leftColumns = flatten(join.left(), room - 1);
    long left = since(first);
    if (join.type() == JoinRel.Type.INNER) {
      List<Expression> columns =
          Expressions.concat(leftColumns, flatten(join.right(), room - Long.bitCount(left)));
      addTerms(
          Expressions.map(join.conjuncts(), term -> ColumnReferences.substitute(term, columns)),
          left,
          since(first) & ~left);
      return columns;
    }
    Rel right = orderInput.apply(join.right());
    List<Expression> columns = Expressions.concat(leftColumns, columnsOfNext(right));
    List<Expression> on =
        Expressions.map(join.conjuncts(), term -> ColumnReferences.substitute(term, columns));
    long needs = 0;
    for (int column : Rels.positions(ColumnReferences.of(on).get(0, owners.size()))) {
      needs |= 1L << owners.get(column);
    }
    if (join.type() == JoinRel.Type.SINGLE || join.condition().canFail()) {
      needs = connected(needs, left);
    }
    links.add(needs | 1L << inputs.size());
    add(
        new Input(
            right, owners.size(), join.type(), on, needs == 0 ? Long.lowestOneBit(left) : needs));
    if (join.type() == JoinRel.Type.MARK) {
      return Expressions.concat(
          leftColumns, List.of(new ColumnRef(owners.size() - 1, DataTypes.BooleanType)));
    }
    return join.type().showsRight() ? columns : leftColumns;
  }

  private List<Expression> columnsOfNext(Rel rel) {
    return Expressions.map(rel.columns(), column -> ColumnReferences.shift(column, owners.size()));
  }

  private void add(Input input) {
    owners.addAll(Collections.nCopies(input.rel().width() + 1, inputs.size()));
    inputs.add(input);
  }

  private long since(int first) {
    return (-1L >>> (Long.SIZE - inputs.size())) & (-1L << first);
  }

  /**
   * Adds the terms of a node whose sides had these inputs. One that can fail waits until its rows
   * have passed the joins that came before it as written; a harmless copy may go ahead.
   */
  private void addTerms(List<Expression> conditions, long left, long right) {
    List<Long> added = new ArrayList<>();
    for (Expression condition : conditions) {
      long read = inputsOf(condition);
      added.add(read);
      long keySide = keySide(condition);
      if (keySide != 0 && !condition.canFail() && joinClass((Compare) condition)) {
        continue;
      }
      long needs = read == 0 ? left | right : read;
      if (condition.canFail() && keySide != 0 && keySide == (read & left)) {
        keySide = safeInputs(condition.children().get(0), left);
        needs = keySide | safeInputs(condition.children().get(1), right);
      } else if (condition.canFail() && keySide != 0 && keySide == (read & right)) {
        keySide = safeInputs(condition.children().get(0), right);
        needs = keySide | safeInputs(condition.children().get(1), left);
      } else if (condition.canFail()) {
        keySide = 0;
        needs |= connected(read & left, left) | connected(read & right, right);
        if (read != 0 && needs != read && !condition.callsUserCode()) {
          addTerm(new Prefilter(condition), read, 0);
        }
      }
      addTerm(condition, needs, keySide);
    }
    links.addAll(added);
  }

  /** A term that reads only the right side of an outer or a mark join comes after that join. */
  private void addTerm(Expression condition, long needs, long keySide) {
    long before =
        Long.bitCount(needs) == 1 ? inputs.get(Long.numberOfTrailingZeros(needs)).needs() : 0;
    terms.add(new Term(condition, needs | before, keySide));
  }

  private long safeInputs(Expression value, long side) {
    return value.canFail() ? connected(inputsOf(value), side) : inputsOf(value);
  }

  /** The inputs of an equality's first operand, if the second reads only others; else 0. */
  private long keySide(Expression condition) {
    if (condition instanceof Compare compare
        && (compare.operator() == Compare.Operator.EQUAL
            || compare.operator() == Compare.Operator.NOT_DISTINCT)) {
      long first = inputsOf(compare.left());
      long second = inputsOf(compare.right());
      return second != 0 && (first & second) == 0 ? first : 0;
    }
    return 0;
  }

  /** The inputs of a side that conditions connect with some of them. */
  private long connected(long start, long side) {
    long reached = start;
    for (long before = 0; before != reached; ) {
      before = reached;
      for (long link : links) {
        if ((link & reached) != 0 && (link & ~side) == 0) {
          reached |= link;
        }
      }
    }
    return reached;
  }

  /** Puts the operands of an equality in one class, if each is of one inner input. */
  private boolean joinClass(Compare equality) {
    List<Member> merged = new ArrayList<>();
    for (Expression value : equality.children()) {
      long read = inputsOf(value);
      int input = Long.numberOfTrailingZeros(read);
      if (equality.operator() != Compare.Operator.EQUAL
          || Long.bitCount(read) != 1
          || inputs.get(input).type() != JoinRel.Type.INNER) {
        return false;
      }
      merged.add(new Member(value, input));
    }
    Set<Member> members = new LinkedHashSet<>(merged);
    for (Iterator<List<Member>> others = classes.iterator(); others.hasNext(); ) {
      List<Member> other = others.next();
      if (!Collections.disjoint(other, merged)) {
        members.addAll(other);
        others.remove();
      }
    }
    classes.add(new ArrayList<>(members));
    return true;
  }
}
