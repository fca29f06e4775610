/** Results that are estimated from part of a job, when there is no time for all of it. */
@NullMarked
package dev.glint.rdd.partial;

import org.jspecify.annotations.NullMarked;
