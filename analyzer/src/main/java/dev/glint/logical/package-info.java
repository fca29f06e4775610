/**
 * The resolved tree: immutable plans whose columns have identities and whose expressions are typed.
 * The analyzer builds it, and the optimizer reads it.
 */
@NullMarked
package dev.glint.logical;

import org.jspecify.annotations.NullMarked;
