/**
 * The order of joins: a graph of their inputs and conditions, and the search for its cheapest tree.
 */
@NullMarked
package dev.glint.optimizer.order;

import org.jspecify.annotations.NullMarked;
