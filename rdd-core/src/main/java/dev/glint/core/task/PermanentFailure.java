package dev.glint.core.task;

/** Marks an exception that another attempt would meet again, whatever its causes are. */
public interface PermanentFailure {}
