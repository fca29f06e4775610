/**
 * Lineage: the graph of nodes behind an RDD, the shuffles that cut it, and the stages between them.
 */
@NullMarked
package dev.glint.core.lineage;

import org.jspecify.annotations.NullMarked;
