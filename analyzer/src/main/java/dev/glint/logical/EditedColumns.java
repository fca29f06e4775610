package dev.glint.logical;

import dev.glint.execution.expression.Expression;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.SortedMap;

/** The expressions of a projection that passes on all but a few of its columns. */
final class EditedColumns extends AbstractList<Expression> implements RandomAccess {
  private final List<Attribute> output;
  private final SortedMap<Integer, Expression> computed;

  EditedColumns(List<Attribute> output, SortedMap<Integer, Expression> computed) {
    this.output = output;
    this.computed = computed;
  }

  SortedMap<Integer, Expression> computed() {
    return computed;
  }

  @Override
  public Expression get(int index) {
    return computed.getOrDefault(index, output.get(index));
  }

  @Override
  public int size() {
    return output.size();
  }
}
