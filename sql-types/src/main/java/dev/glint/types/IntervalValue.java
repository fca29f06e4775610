package dev.glint.types;

import java.io.Serializable;

/** A span whose months, days and microseconds do not convert into one another. */
public record IntervalValue(int months, int days, long microseconds) implements Serializable {}
