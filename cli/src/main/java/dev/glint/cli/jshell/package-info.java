/**
 * {@code glint shell}: a Java prompt on the JDK's JShell, whose snippets run in this JVM beside the
 * engine.
 */
@NullMarked
package dev.glint.cli.jshell;

import org.jspecify.annotations.NullMarked;
