/** The contract of aggregate functions, and the operators that group rows and feed them. */
@NullMarked
package dev.glint.execution.aggregate;

import org.jspecify.annotations.NullMarked;
