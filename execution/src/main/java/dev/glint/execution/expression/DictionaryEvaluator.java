package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an expression of one column of strings, arrays or maps once for each value of the
 * column's dictionary, instead of once a row. The result is a dictionary again, with the same
 * indices.
 */
final class DictionaryEvaluator implements Evaluator {
  /** How many times its own size the work on a dictionary may take, beyond the usual limit. */
  private static final int MAX_GROWTH = 8;

  private final Expression expression;
  private final int column;
  private final ExpressionBinder binder;
  private final DictionaryVector result;
  private @Nullable Evaluator onRows;
  private @Nullable Evaluator onValues;
  private @Nullable Arena valuesArena;
  private long identity = DictionaryVector.TRANSIENT;
  private long rowsSeen;
  private boolean failed;
  private @Nullable FlatVector values;
  private long valuesIdentity;
  private boolean onlyNullGivesNull;

  DictionaryEvaluator(Expression expression, ColumnRef column, ExpressionBinder binder) {
    this.expression = expression;
    this.column = column.index();
    this.binder = binder;
    this.result = new DictionaryVector(expression.type(), binder.arena());
  }

  /** The column of long values that is all that a pure computation reads, if there is one. */
  static @Nullable ColumnRef onlyColumn(Expression expression) {
    if (expression instanceof Leaf) {
      return null;
    }
    ColumnRef[] only = new ColumnRef[1];
    boolean readsOthers =
        expression.exists(
            node -> {
              if (!(node instanceof ColumnRef reference)) {
                return false;
              }
              if (only[0] == null) {
                only[0] = reference;
              }
              return reference.index() != only[0].index() || !isLong(Layout.of(reference.type()));
            });
    return readsOthers || only[0] == null || !expression.isPure() ? null : only[0];
  }

  private static boolean isLong(Layout layout) {
    return layout == Layout.BYTES || layout == Layout.LIST;
  }

  @Override
  public Vector evaluate(Batch batch) {
    Vector cached = fromDictionary(batch);
    if (cached != null) {
      return cached;
    }
    if (onRows == null) {
      onRows = expression.bind(binder);
    }
    return onRows.evaluate(batch);
  }

  /** The result, or null if the column has no dictionary that is worth the work. */
  @OutOfLine
  @Nullable Vector fromDictionary(Batch batch) {
    if (!(batch.column(column) instanceof DictionaryVector input)
        || input.identity() == DictionaryVector.TRANSIENT) {
      return null;
    }
    if (input.identity() != identity) {
      identity = input.identity();
      rowsSeen = 0;
      failed = false;
      values = null;
    }
    rowsSeen += batch.size();
    if (values == null && !failed && input.base().size() <= 2 * rowsSeen) {
      evaluateValues(input.base());
    }
    if (values == null) {
      return null;
    }
    boolean nulls = values.mayHaveNulls() && (input.mayHaveNulls() || !onlyNullGivesNull);
    return result.set(values, valuesIdentity, input.indices(), batch.size(), nulls);
  }

  @OutOfLine
  private void evaluateValues(FlatVector dictionary) {
    if (onValues == null || valuesArena == null) {
      valuesArena = binder.arena().child();
      onValues =
          expression
              .transformUp(node -> node instanceof ColumnRef reference ? reference.at(0) : node)
              .bind(binder.forPieces(valuesArena));
    }
    valuesArena.setCeiling(
        valuesArena.limits().evaluationBytes() + MAX_GROWTH * dictionary.sizeInBytes());
    FlatVector computed;
    try {
      computed = onValues.evaluate(Batch.of(dictionary.size(), dictionary)).flat();
    } catch (RuntimeException e) {
      // The values are too large together, or one fails that may be in no row that reaches this
      // expression. Either way the rows are evaluated instead.
      valuesArena.close();
      onValues = null;
      failed = true;
      return;
    }
    onlyNullGivesNull = true;
    for (int i = 0; computed.mayHaveNulls() && i < computed.size(); i++) {
      onlyNullGivesNull &= !computed.isNull(i) || dictionary.isNull(i);
    }
    values = computed;
    valuesIdentity = DictionaryVector.newIdentity();
  }
}
