package dev.glint.core.serial;

import java.io.Serializable;

/**
 * Marks a part of the engine that the tasks on one machine may use at once, so that {@link
 * FunctionCopies} need not look inside. Unlike what is {@link SharedAcrossTasks}, it is still
 * checked for whether it could go to a cluster.
 */
public interface Reentrant extends Serializable {}
