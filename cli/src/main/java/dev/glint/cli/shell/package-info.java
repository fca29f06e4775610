/** The interactive shell, on JLine. Nothing else loads it. */
@NullMarked
package dev.glint.cli.shell;

import org.jspecify.annotations.NullMarked;
