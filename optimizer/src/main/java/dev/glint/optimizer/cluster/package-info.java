/** The Calcite cluster that the nodes of one query belong to. */
@NullMarked
package dev.glint.optimizer.cluster;

import org.jspecify.annotations.NullMarked;
