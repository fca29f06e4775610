/** The block store: shuffle output and cached partitions, in memory while the budget allows. */
@NullMarked
package dev.glint.core.storage;

import org.jspecify.annotations.NullMarked;
