/** {@code glint submit}: starts a program in a process of its own, or hands it to Spark. */
@NullMarked
package dev.glint.cli.submit;

import org.jspecify.annotations.NullMarked;
