/**
 * How a built-in function is declared, once, for the analyzer, the reference page and the tests.
 */
@NullMarked
package dev.glint.functions.declare;

import org.jspecify.annotations.NullMarked;
