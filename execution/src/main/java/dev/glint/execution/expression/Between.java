package dev.glint.execution.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Two bounds on one integer value, tested in one pass. Only made while conditions are bound. */
public final class Between implements Condition, TransparentExpression {
  private static final long serialVersionUID = 1;

  private final Expression value;
  private final long low;
  private final long high;

  private Between(Expression value, IntegerRange range) {
    this.value = value;
    this.low = range.low();
    this.high = range.high();
  }

  /** The same conjunction, with each pair of constant bounds on one value made one term. */
  public static List<Expression> fuse(List<Expression> terms) {
    List<Expression> fused = new ArrayList<>();
    Map<Expression, Integer> firstBounds = new HashMap<>();
    for (Expression term : terms) {
      IntegerRange range = bound(term);
      if (range != null) {
        Expression value = ((Compare) term).literalLast().left();
        Integer first = firstBounds.remove(value);
        IntegerRange both =
            first == null ? null : range.intersect(requireNonNull(bound(fused.get(first))));
        if (first != null && both != null && !both.negated()) {
          fused.set(first, new Between(value, both));
          continue;
        }
        firstBounds.put(value, fused.size());
      }
      fused.add(term);
    }
    return fused;
  }

  private static @Nullable IntegerRange bound(Expression term) {
    IntegerRange range =
        term instanceof Compare compare && term.isPure()
            ? IntegerRange.of(compare.literalLast())
            : null;
    return range == null || range.negated() ? null : range;
  }

  @Override
  public List<Expression> children() {
    return List.of(value);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Between(children.get(0), range());
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return range().evaluator(children(), binder);
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    return range().selector(children(), binder);
  }

  private IntegerRange range() {
    return new IntegerRange(low, high, false);
  }
}
