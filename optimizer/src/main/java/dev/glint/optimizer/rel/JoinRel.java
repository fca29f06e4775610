package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.IGNORES_ORDER;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** A join, whose condition reads the left columns and then the right ones. */
public final class JoinRel extends Join implements Rel {
  /** A right join is a left one with its sides exchanged. */
  public enum Type {
    INNER(JoinRelType.INNER),
    LEFT(JoinRelType.LEFT),
    FULL(JoinRelType.FULL),
    SEMI(JoinRelType.SEMI),
    ANTI(JoinRelType.ANTI),
    /** The left columns, and whether the row has a match; see {@link Membership}. */
    MARK(JoinRelType.LEFT_MARK),
    /** A left join that fails if a row has several matches. */
    SINGLE(JoinRelType.LEFT);

    private final JoinRelType calcite;

    Type(JoinRelType calcite) {
      this.calcite = calcite;
    }

    /** Whether the output has the right side's columns. */
    public boolean showsRight() {
      return this != SEMI && this != ANTI && this != MARK;
    }

    /** Whether a left row without a match is dropped. */
    public boolean needsMatch() {
      return this == INNER || this == SEMI;
    }
  }

  private final Type type;
  private final List<DataType> types;

  JoinRel(Type type, RelNode left, RelNode right, RexNode condition) {
    super(
        left.getCluster(),
        left.getTraitSet(),
        List.of(),
        left,
        right,
        condition,
        Set.of(),
        type.calcite);
    this.type = type;
    List<DataType> added =
        type == Type.MARK
            ? List.of(DataTypes.BooleanType)
            : type.showsRight() ? right().types() : List.of();
    this.types = Expressions.concat(left().types(), added);
  }

  public Type type() {
    return type;
  }

  public Rel left() {
    return input(0);
  }

  public Rel right() {
    return input(1);
  }

  public Expression condition() {
    return ScalarCall.fromRex(getCondition());
  }

  public List<Expression> conjuncts() {
    return And.conjuncts(condition());
  }

  /** A term as a comparison of the left input with the right one, if a hash table can answer it. */
  @OutOfLine
  public @Nullable Compare asKey(Expression term) {
    return asKey(term, left().width());
  }

  /** The same, where the left input has the columns below {@code split}. */
  @OutOfLine
  public static @Nullable Compare asKey(Expression term, int split) {
    if (!(term instanceof Compare compare)
        || (compare.operator() != Compare.Operator.EQUAL
            && compare.operator() != Compare.Operator.NOT_DISTINCT)
        || ColumnReferences.readsNone(compare.left())
        || ColumnReferences.readsNone(compare.right())) {
      return null;
    }
    if (separates(compare.left(), compare.right(), split)) {
      return compare;
    }
    return separates(compare.right(), compare.left(), split)
        ? new Compare(compare.operator(), /* left= */ compare.right(), /* right= */ compare.left())
        : null;
  }

  /** Whether the first expression reads only columns below {@code split}, and the second none. */
  public static boolean separates(Expression first, Expression second, int split) {
    return ColumnReferences.within(first, 0, split)
        && ColumnReferences.within(second, split, Integer.MAX_VALUE);
  }

  /** Whether each left row matches at most one right row. */
  public boolean matchesAtMostOnce() {
    BitSet keys = new BitSet();
    for (Expression term : conjuncts()) {
      Compare key = asKey(term);
      if (key != null && key.right() instanceof ColumnRef column) {
        keys.set(column.index() - left().width());
      }
    }
    return right().isUnique(keys);
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  protected RelDataType deriveRowType() {
    return CalciteTypes.row(types);
  }

  @Override
  public List<Expression> expressions() {
    return List.of(condition());
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return Rels.join(type, inputs.get(0), inputs.get(1), rewrite.apply(condition()));
  }

  @Override
  public Join copy(
      RelTraitSet traits,
      RexNode condition,
      RelNode left,
      RelNode right,
      JoinRelType joinType,
      boolean semiJoinDone) {
    return new JoinRel(type, left, right, condition);
  }

  @Override
  public boolean isValid(Litmus litmus, @Nullable Context context) {
    return litmus.check(
        ColumnReferences.within(condition(), 0, left().width() + right().width()),
        "no such column in {}",
        getCondition());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("type", type);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(READS_ONLY_EXPRESSIONS, IGNORES_ORDER, REPEATABLE);
  }

  @Override
  public int passedColumns() {
    return type.showsRight() ? width() : left().width();
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return type != Type.FULL
        && left().isUnique(columns.get(0, left().width()))
        && (!type.showsRight() || type == Type.SINGLE || matchesAtMostOnce());
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.joinedRows(this);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Join " + type + (conjuncts().isEmpty() ? "" : " on " + named.apply(condition()));
  }
}
