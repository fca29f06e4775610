package dev.glint.core.keyed;

/** Which pairs a join keeps: those that match, and those of each side that do not. */
public enum PairJoinKind {
  INNER("join", true, false, false),
  LEFT("leftOuterJoin", true, true, false),
  RIGHT("rightOuterJoin", true, false, true),
  FULL("fullOuterJoin", true, true, true),
  ANTI("subtractByKey", false, true, false);

  private final String operation;
  final boolean keepsMatches;
  final boolean keepsLeft;
  final boolean keepsRight;

  PairJoinKind(String operation, boolean keepsMatches, boolean keepsLeft, boolean keepsRight) {
    this.operation = operation;
    this.keepsMatches = keepsMatches;
    this.keepsLeft = keepsLeft;
    this.keepsRight = keepsRight;
  }

  /** The name of the RDD method. */
  public String operation() {
    return operation;
  }
}
