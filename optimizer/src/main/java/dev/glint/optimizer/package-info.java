/** From a resolved query, through Calcite's nodes and a list of rules, to a physical plan. */
@NullMarked
package dev.glint.optimizer;

import org.jspecify.annotations.NullMarked;
