/**
 * The JDBC driver. {@link dev.glint.jdbc.GlintDriver} is the only public class; everything else is
 * reached through the interfaces of {@code java.sql}.
 */
@NullMarked
package dev.glint.jdbc;

import org.jspecify.annotations.NullMarked;
