package dev.glint.optimizer.rex;

import dev.glint.optimizer.scalar.Simplifier;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexNode;

/** Folds constants for Calcite with the engine's kernels. What fails to fold stays as it is. */
public final class ConstantExecutor implements RexExecutor {
  @Override
  public void reduce(RexBuilder builder, List<RexNode> constants, List<RexNode> reduced) {
    for (RexNode constant : constants) {
      reduced.add(
          constant instanceof ScalarCall
              ? ScalarCall.toRex(Simplifier.simplify(ScalarCall.fromRex(constant)))
              : constant);
    }
  }
}
