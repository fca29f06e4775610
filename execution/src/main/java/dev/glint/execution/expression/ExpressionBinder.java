package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.List;

/**
 * Binds expressions to a task: gives them memory, and makes equal work on a dictionary happen once.
 */
public final class ExpressionBinder {
  private final Arena arena;
  private final int partition;

  /** Whether an enclosing expression is already evaluated on a dictionary's values. */
  private final boolean insideDictionary;

  public ExpressionBinder(Arena arena, int partition) {
    this(arena, partition, false);
  }

  private ExpressionBinder(Arena arena, int partition, boolean insideDictionary) {
    this.insideDictionary = insideDictionary;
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

  private DictionaryEvaluator dictionaryEvaluator(Expression expression, ColumnRef column) {
    return new DictionaryEvaluator(expression, column, within());
  }

  private ExpressionBinder within() {
    return new ExpressionBinder(arena, partition, true);
  }
}
