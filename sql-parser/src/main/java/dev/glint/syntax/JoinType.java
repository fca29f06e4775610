package dev.glint.syntax;

/** The kinds of join. A comma in FROM is an inner join without a condition. */
public enum JoinType {
  INNER,
  CROSS,
  LEFT,
  RIGHT,
  FULL,
  SEMI,
  ANTI
}
