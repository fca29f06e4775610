package dev.glint.syntax;

/**
 * Names a relation, so that a column can say which Dataset it was taken from. A client numbers its
 * relations from 0 up, with {@link Relation.Identified}. Negative numbers are those that the
 * analyzer gives to resolved queries.
 */
public record PlanId(long value) {}
