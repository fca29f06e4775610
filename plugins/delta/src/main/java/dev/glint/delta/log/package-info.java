/** A table's log: its actions, checkpoints, snapshots and commits. */
@NullMarked
package dev.glint.delta.log;

import org.jspecify.annotations.NullMarked;
