/** What the engine knows about types and single values, beyond their public descriptions. */
@NullMarked
package dev.glint.types;

import org.jspecify.annotations.NullMarked;
