/** What running code sees: its task, the resources of its machine, and cancellation. */
@NullMarked
package dev.glint.core.task;

import org.jspecify.annotations.NullMarked;
