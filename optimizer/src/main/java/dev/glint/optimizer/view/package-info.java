/**
 * Materialized views: what one stores, and the other forms of a query that read it. Plans are
 * matched before they are optimized, in a form that does not depend on how their joins and filters
 * were written.
 */
@NullMarked
package dev.glint.optimizer.view;

import org.jspecify.annotations.NullMarked;
