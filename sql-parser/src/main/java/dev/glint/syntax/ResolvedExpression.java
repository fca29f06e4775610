package dev.glint.syntax;

/** The analyzer's form of an expression, which this tree carries without looking inside. */
public interface ResolvedExpression {}
