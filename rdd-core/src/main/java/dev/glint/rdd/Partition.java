package dev.glint.rdd;

import java.io.Serializable;

/** One partition of an RDD. */
public record Partition(int index) implements Serializable {}
