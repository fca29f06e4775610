package dev.glint.core.serial;

/**
 * Data that the engine's own functions capture and only read, so that no task needs a copy. Copies
 * of something that grows with the number of tasks would cost its square.
 */
public record ReadOnly<T>(T value) implements Reentrant {}
