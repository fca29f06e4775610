package dev.glint.core.lineage;

import java.io.Serializable;

/**
 * Marks what the tasks on one machine share even when each runs its own copy of a stage, such as a
 * broadcast value.
 */
public interface Shared extends Serializable {}
