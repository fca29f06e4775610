/** Finds plug-ins, which bring what needs a large library. */
@NullMarked
package dev.glint.core.plugin;

import org.jspecify.annotations.NullMarked;
