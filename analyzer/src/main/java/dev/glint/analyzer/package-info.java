/**
 * Resolves names and types by Spark's rules, and lowers the unresolved tree to logical plans.
 * {@link dev.glint.analyzer.Analyzer} is the entry; each clause has a class of its own.
 */
@NullMarked
package dev.glint.analyzer;

import org.jspecify.annotations.NullMarked;
