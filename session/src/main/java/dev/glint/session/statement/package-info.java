/**
 * Carries out the statements that are not queries, with the result shapes that Spark gives them.
 */
@NullMarked
package dev.glint.session.statement;

import org.jspecify.annotations.NullMarked;
