/**
 * Copies rows between the engine's vectors and those of Arrow's Java library, which programs hold.
 */
@NullMarked
package dev.glint.session.arrow;

import org.jspecify.annotations.NullMarked;
