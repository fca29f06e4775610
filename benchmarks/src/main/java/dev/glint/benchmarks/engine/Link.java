package dev.glint.benchmarks.engine;

import java.util.Arrays;
import java.util.Iterator;

/** The fields of a line that the RDD jobs read: a source, a target and some words. */
final class Link {
  private Link() {}

  static boolean isData(String line) {
    return Character.isDigit(line.charAt(0));
  }

  static long source(String line) {
    return Long.parseLong(line, 0, line.indexOf(','), 10);
  }

  static long target(String line) {
    return Long.parseLong(line, line.indexOf(',') + 1, line.lastIndexOf(','), 10);
  }

  static Iterator<String> words(String line) {
    return Arrays.asList(line.substring(line.lastIndexOf(',') + 1).split(" ")).iterator();
  }

  static long spread(Iterable<Long> targets) {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (long target : targets) {
      least = Math.min(least, target);
      most = Math.max(most, target);
    }
    return most - least;
  }
}
