/**
 * The DataFrame API. Start at {@link dev.glint.sql.GlintSession}; queries are {@link
 * dev.glint.sql.Dataset}s, built from {@link dev.glint.sql.Column}s and {@link
 * dev.glint.sql.functions}.
 */
@NullMarked
package dev.glint.sql;

import org.jspecify.annotations.NullMarked;
