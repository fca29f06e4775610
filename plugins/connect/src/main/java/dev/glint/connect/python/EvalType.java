package dev.glint.connect.python;

import dev.glint.error.GeneralErrors;

/** How a Python function takes and gives its values, by Spark Connect's numbers. */
enum EvalType {
  PICKLED(100, Shape.ROW),
  ARROW_ROWS(101, Shape.ROW),
  PANDAS(200, Shape.BATCH),
  PANDAS_GROUP(201, Shape.GROUP),
  PANDAS_AGGREGATE(202, Shape.AGGREGATE),
  PANDAS_ITERATOR(204, Shape.ITERATOR),
  PANDAS_MAP(205, Shape.PARTITION),
  PANDAS_COGROUP(206, Shape.COGROUP),
  ARROW_MAP(207, Shape.PARTITION),
  ARROW_GROUP(209, Shape.GROUP),
  ARROW_COGROUP(210, Shape.COGROUP),
  ARROW_GROUP_ITERATOR(215, Shape.GROUP),
  PANDAS_GROUP_ITERATOR(216, Shape.GROUP),
  ARROW(250, Shape.BATCH),
  ARROW_ITERATOR(251, Shape.ITERATOR),
  ARROW_AGGREGATE(252, Shape.AGGREGATE),
  PICKLED_TABLE(300, Shape.TABLE),
  ARROW_ROWS_TABLE(301, Shape.TABLE),
  ARROW_TABLE(302, Shape.TABLE);

  /** What one call of the function is given. */
  enum Shape {
    ROW,
    BATCH,
    ITERATOR,
    AGGREGATE,
    PARTITION,
    GROUP,
    COGROUP,
    TABLE
  }

  final int number;
  final Shape shape;

  EvalType(int number, Shape shape) {
    this.number = number;
    this.shape = shape;
  }

  static EvalType of(int number) {
    for (EvalType type : values()) {
      if (type.number == number) {
        return type;
      }
    }
    throw GeneralErrors.unsupported(
        "a Python function of evaluation type " + number + ", such as one with state");
  }

  /** Whether the function cannot tell how its rows are cut into batches. */
  boolean takesSingleRows() {
    return shape == Shape.ROW || (shape == Shape.TABLE && this != ARROW_TABLE);
  }
}
