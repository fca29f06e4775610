/** Small summaries of many items, which answer with a bounded error. */
@NullMarked
package dev.glint.rdd.sketch;

import org.jspecify.annotations.NullMarked;
