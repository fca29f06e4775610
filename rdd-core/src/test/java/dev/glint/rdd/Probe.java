package dev.glint.rdd;

/** Lets a test watch its tasks. It is not serializable, so all tasks share what it holds. */
public record Probe<T>(T shared) {}
