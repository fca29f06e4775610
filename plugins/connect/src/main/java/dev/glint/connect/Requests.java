package dev.glint.connect;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;

/** Reads messages, up to a limit of nesting. */
final class Requests {
  /** A step of a DataFrame takes two levels, and so does an operator. */
  static final int MAX_DEPTH = 10_000;

  private Requests() {}

  static <T> T parse(Parser<T> parser, byte[] bytes) {
    CodedInputStream input = CodedInputStream.newInstance(bytes);
    input.setRecursionLimit(MAX_DEPTH);
    try {
      return parser.parseFrom(input);
    } catch (InvalidProtocolBufferException e) {
      // Nothing but its text tells this failure from the others.
      throw String.valueOf(e.getMessage()).contains("too many levels of nesting")
          ? GeneralErrors.limitExceeded("The depth of the plan", MAX_DEPTH + " nested messages")
          : ConnectErrors.invalidRequest("The message cannot be read: " + e.getMessage());
    }
  }
}
