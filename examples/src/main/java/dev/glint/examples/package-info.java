/** Programs to read and run. {@link dev.glint.examples.Examples} lists them. */
@NullMarked
package dev.glint.examples;

import org.jspecify.annotations.NullMarked;
