/**
 * From SQL text to the unresolved tree: {@code Scanner} makes tokens, {@code TokenRoles} settles
 * their roles, the ANTLR grammar parses them, and one builder a clause makes the tree.
 */
@NullMarked
package dev.glint.parser;

import org.jspecify.annotations.NullMarked;
