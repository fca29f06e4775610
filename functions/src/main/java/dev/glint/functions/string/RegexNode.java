package dev.glint.functions.string;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;

/**
 * One step of a compiled regular expression, which leads to the {@link #next}. The steps have no
 * cycle, so a match recurses no deeper than the pattern is long.
 */
final class RegexNode {
  /** What a step does. */
  enum Op {
    ACCEPT,
    /** Takes exactly the {@link RegexNode#text}. */
    TEXT,
    /** These take from {@link RegexNode#min} to {@link RegexNode#max} characters of a set. */
    GREEDY,
    LAZY,
    POSSESSIVE,
    /** Tries the {@link RegexNode#preferred} way first. */
    CHOICE,
    /** Notes the position as a bound of a group. */
    SAVE,
    START,
    END,
    /** The end, or the place before a line break that ends the text. */
    LAST_LINE_END,
    WORD_BOUNDARY
  }

  static final int UNBOUNDED = Integer.MAX_VALUE;

  private static final CharacterSet NOTHING = new CharacterSet(new BitSet(), false);
  private static final CharacterSet EVERYTHING = new CharacterSet(new BitSet(), true);

  final Op op;
  final RegexNode next;
  RegexNode preferred = this;
  byte[] text = {};
  CharacterSet set = NOTHING;
  int min;
  int max;

  /** Twice the group's number, plus one for its end. */
  int slot;

  /** For each byte, whether a match from this step on may start with it. */
  boolean[] starts;

  /** Whether a match from this step on may be empty. */
  boolean mayBeEmpty;

  /** The last step. */
  RegexNode() {
    this.op = Op.ACCEPT;
    this.next = this;
    this.starts = new boolean[256];
    this.mayBeEmpty = true;
    addStarts(EVERYTHING);
  }

  /** A step that takes no text. */
  RegexNode(Op op, RegexNode next) {
    this.op = op;
    this.next = next;
    this.starts = next.starts;
    this.mayBeEmpty = next.mayBeEmpty;
  }

  static RegexNode text(String text, RegexNode next) {
    RegexNode node = new RegexNode(Op.TEXT, next);
    node.text = text.getBytes(StandardCharsets.UTF_8);
    node.starts = new boolean[256];
    node.starts[node.text[0] & 0xFF] = true;
    node.mayBeEmpty = false;
    return node;
  }

  static RegexNode run(Op op, CharacterSet set, int min, int max, RegexNode next) {
    RegexNode node = new RegexNode(min == max ? Op.POSSESSIVE : op, next);
    node.set = set;
    node.min = min;
    node.max = max;
    node.starts = min == 0 ? next.starts.clone() : new boolean[256];
    node.mayBeEmpty &= min == 0;
    node.addStarts(set);
    return node;
  }

  static RegexNode choice(RegexNode preferred, RegexNode otherwise) {
    RegexNode node = new RegexNode(Op.CHOICE, otherwise);
    node.preferred = preferred;
    node.starts = otherwise.starts.clone();
    node.mayBeEmpty |= preferred.mayBeEmpty;
    for (int first = 0; first < 256; first++) {
      node.starts[first] |= preferred.starts[first];
    }
    return node;
  }

  static RegexNode save(int slot, RegexNode next) {
    RegexNode node = new RegexNode(Op.SAVE, next);
    node.slot = slot;
    return node;
  }

  private void addStarts(CharacterSet characters) {
    for (int first = 0; first < 256; first++) {
      starts[first] |= characters.mayStartWith(first);
    }
  }
}
