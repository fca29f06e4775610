package dev.glint.execution.xml;

import org.jspecify.annotations.Nullable;

/** A record is not XML, or does not fit its schema. The message goes on from "The record". */
final class MalformedXmlException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedXmlException(String problem, @Nullable Throwable cause) {
    super(problem, cause, false, false);
  }

  String problem() {
    return String.valueOf(getMessage());
  }
}
