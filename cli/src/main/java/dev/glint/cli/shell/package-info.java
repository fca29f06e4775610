/** The SQL shell, and the terminal that it shares with the Java shell. Nothing else loads JLine. */
@NullMarked
package dev.glint.cli.shell;

import org.jspecify.annotations.NullMarked;
