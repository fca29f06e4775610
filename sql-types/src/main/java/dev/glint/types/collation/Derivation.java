package dev.glint.types.collation;

/** How a string came by its collation. Where two strings meet, the later constant prevails. */
public enum Derivation {
  /** A literal, or a string made from values that are not strings. */
  DEFAULT,
  /** A column, a variable or a subquery. */
  IMPLICIT,
  /** A COLLATE clause. */
  EXPLICIT
}
