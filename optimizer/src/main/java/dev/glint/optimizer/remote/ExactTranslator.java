package dev.glint.optimizer.remote;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.WideningCasts;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Turns an expression into one that another database computes exactly as Glint does, and that
 * cannot fail there. Each method gives null if there is none.
 */
final class ExactTranslator {
  /** Databases limit the depth of an expression, and the length of a list. */
  static final int MAX_NODES = 200;

  private static final int MAX_LISTED = 1000;

  /** MySQL rounds beyond this. */
  private static final int MAX_SCALE = 30;

  private static final int LONG_DIGITS = 19;

  private final RemoteDatabase database;
  private final List<RemoteValue> values;
  private final Set<RemoteValue> assumed = new LinkedHashSet<>();

  /** Expressions refer to {@code values} by position. */
  ExactTranslator(RemoteDatabase database, List<RemoteValue> values) {
    this.database = database;
    this.values = values;
  }

  /**
   * The loosely typed columns whose values must be of their declared types, for all given so far.
   */
  Set<RemoteValue> assumed() {
    return assumed;
  }

  @Nullable RexNode exact(Expression expression) {
    RexNode sql =
        Expressions.size(expression, MAX_NODES) < MAX_NODES
                && !expression.exists(node -> StringTypes.isCollated(node.type()))
            ? translate(expression)
            : null;
    if (sql != null) {
      for (RemoteValue value : read(expression)) {
        if (value.has(Trait.LOOSELY_TYPED) && !(nullTested(expression) instanceof ColumnRef)) {
          assumed.add(value);
        }
      }
    }
    return sql;
  }

  /** The same, for a value that is grouped or sorted. SQL would take a constant for a position. */
  @Nullable RexNode key(Expression expression) {
    boolean sorts =
        Kind.of(expression.type()) != Kind.STRING
            || read(expression).stream().allMatch(value -> value.has(Trait.SORTS));
    return sorts && !ColumnReferences.readsNone(expression) ? exact(expression) : null;
  }

  /** Whether the condition's exact form lets the database use its indexes and statistics. */
  boolean isBare(Expression condition) {
    Expression tested = condition instanceof Not not ? not.operand() : condition;
    return read(condition).stream().allMatch(value -> value.has(Trait.BARE_ORDER))
        || (nullTested(condition) instanceof ColumnRef column && field(column).testsNulls())
        || (tested instanceof Compare compare && isBareOperand(compare.literalLast()))
        || (tested instanceof InList list && has(list.operand(), Trait.BARE_EQUALITY));
  }

  private static @Nullable Expression nullTested(Expression condition) {
    Expression test = condition instanceof Not not ? not.operand() : condition;
    return test instanceof IsNull isNull ? isNull.operand() : null;
  }

  private List<RemoteValue> read(Expression expression) {
    return Expressions.map(Rels.positions(ColumnReferences.of(expression)), values::get);
  }

  private RemoteField field(ColumnRef column) {
    return values.get(column.index()).field();
  }

  private boolean has(Expression operand, Trait trait) {
    return operand instanceof ColumnRef column && values.get(column.index()).has(trait);
  }

  private @Nullable RexNode translate(Expression expression) {
    if (expression instanceof ColumnRef column) {
      ExactForm form = field(column).exactForm();
      RexNode bare = SqlTerms.column(column.index());
      if (form == null) {
        return null;
      }
      return form.template().equals("%s") ? bare : SqlTerms.value(form.template(), bare);
    } else if (expression instanceof Literal literal) {
      Object value = literal.value();
      RemoteSql sql =
          value == null ? RemoteSql.of("NULL") : database.literal(value, literal.type());
      return sql == null || database.computed(literal.type()) == null ? null : SqlTerms.value(sql);
    } else if (expression instanceof Compare compare) {
      return comparison(compare.literalLast());
    } else if (expression instanceof InList list) {
      return membership(list);
    } else if (expression instanceof Call call) {
      return call(call);
    }
    Expression tested = nullTested(expression);
    if (tested == null) {
      return composite(expression);
    }
    RexNode operand = nullable(tested);
    SqlOperator test =
        expression instanceof Not ? SqlStdOperatorTable.IS_NOT_NULL : SqlStdOperatorTable.IS_NULL;
    return operand == null ? null : SqlTerms.condition(test, operand);
  }

  /** Something that is NULL exactly if the value is. */
  @Nullable RexNode nullable(Expression value) {
    return value instanceof ColumnRef column && field(column).testsNulls()
        ? SqlTerms.column(column.index())
        : operand(value, false);
  }

  /** Not every database takes a condition as an operand. */
  private @Nullable RexNode operand(Expression value, boolean bare) {
    if (database.computed(value.type()) == null) {
      return null;
    }
    RexNode sql = bare ? SqlTerms.column(((ColumnRef) value).index()) : translate(value);
    return sql == null ? null : SqlTerms.enclosed(sql);
  }

  private @Nullable RexNode composite(Expression expression) {
    boolean chooses = expression instanceof Case || expression instanceof Coalesce;
    if (!chooses
        && !(expression instanceof And || expression instanceof Or || expression instanceof Not)) {
      return null;
    }
    List<RexNode> parts = new ArrayList<>();
    for (Expression child : expression.children()) {
      RexNode part = translate(child);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    if (chooses) {
      return database.computed(expression.type()) == null ? null : choice(expression, parts);
    } else if (expression instanceof Not) {
      return SqlTerms.condition(RemoteSql.of("NOT %s"), parts.get(0));
    }
    return expression instanceof And ? SqlTerms.and(parts) : SqlTerms.or(parts);
  }

  /** A database cannot tell the type of a choice among NULLs. */
  private static @Nullable RexNode choice(Expression choice, List<RexNode> parts) {
    int branches = choice instanceof Case cases ? cases.conditions().size() : 0;
    if (choice.children().stream()
        .skip(branches)
        .allMatch(result -> result instanceof Literal && result.nullable())) {
      return null;
    } else if (choice instanceof Coalesce) {
      return parts.size() == 1 ? parts.get(0) : SqlTerms.value(SqlStdOperatorTable.COALESCE, parts);
    }
    List<RexNode> operands = new ArrayList<>();
    for (int i = 0; i < branches; i++) {
      operands.add(parts.get(i));
      operands.add(parts.get(branches + i));
    }
    operands.add(parts.get(2 * branches));
    return SqlTerms.value(SqlStdOperatorTable.CASE, operands);
  }

  private boolean isBareOperand(Compare compare) {
    boolean equality =
        switch (compare.operator()) {
          case EQUAL, NOT_EQUAL, NOT_DISTINCT -> true;
          case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> false;
        };
    return compare.right() instanceof Literal
        && has(compare.left(), equality ? Trait.BARE_EQUALITY : Trait.BARE_ORDER);
  }

  private @Nullable RexNode comparison(Compare compare) {
    RexNode left = operand(compare.left(), isBareOperand(compare));
    RexNode right = operand(compare.right(), false);
    if (left == null || right == null) {
      return null;
    }
    SqlOperator operator =
        switch (compare.operator()) {
          case EQUAL, NOT_DISTINCT -> SqlStdOperatorTable.EQUALS;
          case NOT_EQUAL -> SqlStdOperatorTable.NOT_EQUALS;
          case LESS -> SqlStdOperatorTable.LESS_THAN;
          case LESS_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
          case GREATER -> SqlStdOperatorTable.GREATER_THAN;
          case GREATER_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
        };
    RexNode compared = SqlTerms.condition(operator, left, right);
    if (compare.operator() != Compare.Operator.NOT_DISTINCT) {
      return compared;
    } else if (compare.right() instanceof Literal literal) {
      return literal.nullable()
          ? SqlTerms.condition(SqlStdOperatorTable.IS_NULL, left)
          : SqlTerms.and(
              List.of(compared, SqlTerms.condition(SqlStdOperatorTable.IS_NOT_NULL, left)));
    }
    return SqlTerms.value("COALESCE(%s, %s IS NULL AND %s IS NULL)", compared, left, right);
  }

  private @Nullable RexNode membership(InList list) {
    RexNode operand = operand(list.operand(), has(list.operand(), Trait.BARE_EQUALITY));
    if (operand == null || list.values().isEmpty() || list.values().size() > MAX_LISTED) {
      return null;
    }
    StringJoiner text = new StringJoiner(", ", "%s IN (", list.hasNull() ? ", NULL)" : ")");
    List<Object> parameters = new ArrayList<>();
    for (Object value : list.values()) {
      RemoteSql literal = database.literal(value, list.operand().type());
      if (literal == null) {
        return null;
      }
      text.add(literal.text());
      parameters.addAll(literal.parameters());
    }
    return SqlTerms.condition(new RemoteSql(text.toString(), parameters), operand);
  }

  /** Arithmetic is done in wide decimals, where no database's own integer types can overflow. */
  private @Nullable RexNode call(Call call) {
    Expression narrow = WideningCasts.strip(call);
    if (narrow != call && !call.function().userCode()) {
      RexNode operand = translate(narrow);
      return call.type() instanceof DecimalType wider ? asDecimal(operand, wider) : operand;
    } else if (!ExactNumbers.isSafeArithmetic(call)) {
      return null;
    }
    RexNode left = widened(call.arguments().get(0));
    RexNode right = widened(call.arguments().get(1));
    return left == null || right == null
        ? null
        : asDecimal(
            SqlTerms.value("%s " + call.function().name() + " %s", left, right),
            call.type() instanceof DecimalType type ? type : new DecimalType(LONG_DIGITS, 0));
  }

  private @Nullable RexNode widened(Expression number) {
    int scale = ExactNumbers.scale(number.type());
    return asDecimal(
        translate(WideningCasts.strip(number)), new DecimalType(DecimalType.MAX_PRECISION, scale));
  }

  private @Nullable RexNode asDecimal(@Nullable RexNode number, DecimalType type) {
    return number == null || type.scale() > MAX_SCALE || database.computed(type) == null
        ? null
        : SqlTerms.value("CAST(%s AS " + type.sql() + ")", number);
  }
}
