package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.List;

/**
 * Binds expressions to a task: gives them memory, has them evaluated in pieces that fit in it, and
 * makes equal work on a dictionary happen once.
 */
public final class ExpressionBinder {
  private final Arena arena;
  private final int partition;

  /** Whether an enclosing expression is already evaluated on a dictionary's values. */
  private final boolean insideDictionary;

  /** Whether an enclosing expression is already evaluated in pieces. */
  private final boolean insidePiece;

  public ExpressionBinder(Arena arena, int partition) {
    this(arena, partition, false, false);
  }

  private ExpressionBinder(
      Arena arena, int partition, boolean insideDictionary, boolean insidePiece) {
    this.insideDictionary = insideDictionary;
    this.insidePiece = insidePiece;
    this.arena = arena;
    this.partition = partition;
  }

  public Arena arena() {
    return arena;
  }

  /** The task's partition, which seeds random functions. */
  public int partition() {
    return partition;
  }

  @OutOfLine
  public Evaluator evaluator(Expression expression) {
    if (!insidePiece && !(expression instanceof Leaf)) {
      return new PiecewiseEvaluator(expression, this);
    }
    if (expression instanceof Call && expression.foldable()) {
      return new ConstantEvaluator(expression, this);
    }
    ColumnRef column = insideDictionary ? null : DictionaryEvaluator.onlyColumn(expression);
    return column == null ? expression.bind(this) : dictionaryEvaluator(expression, column);
  }

  public Evaluator[] evaluators(List<? extends Expression> expressions) {
    Evaluator[] evaluators = new Evaluator[expressions.size()];
    for (int i = 0; i < evaluators.length; i++) {
      evaluators[i] = evaluator(expressions.get(i));
    }
    return evaluators;
  }

  @OutOfLine
  public Selector selector(Expression condition) {
    if (!insidePiece) {
      return new PiecewiseSelector(condition, this);
    }
    ColumnRef column = insideDictionary ? null : DictionaryEvaluator.onlyColumn(condition);
    if (column == null) {
      return condition.bindSelector(this);
    }
    Selector direct = condition.bindSelector(within());
    DictionaryEvaluator cached = dictionaryEvaluator(condition, column);
    return (batch, rows) -> {
      Vector truths = cached.fromDictionary(batch);
      return truths == null ? direct.select(batch, rows) : Selector.selectTrue(truths, rows);
    };
  }

  /** Binds the body of a higher-order function's argument. */
  public LambdaEvaluator lambda(Lambda lambda) {
    return new LambdaEvaluator(lambda, this);
  }

  /** A binder whose caller bounds the rows of each evaluation, with its memory in another arena. */
  ExpressionBinder forPieces(Arena memory) {
    return new ExpressionBinder(memory, partition, insideDictionary, true);
  }

  private DictionaryEvaluator dictionaryEvaluator(Expression expression, ColumnRef column) {
    return new DictionaryEvaluator(expression, column, within());
  }

  private ExpressionBinder within() {
    return new ExpressionBinder(arena, partition, true, true);
  }
}
