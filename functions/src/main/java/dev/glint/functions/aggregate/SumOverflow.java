package dev.glint.functions.aggregate;

/** What a sum gives when it does not fit its type. */
enum SumOverflow {
  FAIL,
  /** Without ANSI mode: an integer wraps around, a decimal is NULL, and an interval still fails. */
  WRAP,
  NULL
}
