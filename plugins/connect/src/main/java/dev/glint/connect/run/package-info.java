/** Runs a client's queries and commands, and streams their results. */
@NullMarked
package dev.glint.connect.run;

import org.jspecify.annotations.NullMarked;
