package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import java.util.List;

/** What a node may ask in order to estimate its own rows. */
public interface Estimates {
  /** At least 1. */
  double rows(Rel rel);

  /** How many different values some keys have together in the rows of a node. */
  double groups(Rel rel, List<Expression> keys);

  /** The fraction of a node's rows that pass all the conditions. */
  double selectivity(Rel rel, List<Expression> conditions);

  double joinedRows(JoinRel join);
}
