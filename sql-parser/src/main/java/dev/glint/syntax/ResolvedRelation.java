package dev.glint.syntax;

/** The analyzer's form of a relation, which this tree carries without looking inside. */
public interface ResolvedRelation {}
