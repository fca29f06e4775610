package dev.glint.spi.catalog.change;

import dev.glint.spi.Evolving;

/**
 * The numbering of an identity column.
 *
 * @param always whether a write may not state a value of its own
 * @param next the first number that has not been given out
 */
@Evolving
public record Identity(long start, long step, boolean always, long next) {}
