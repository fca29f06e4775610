package dev.glint.connect.run;

import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.jspecify.annotations.Nullable;

/** The call on which an operation's responses go out. */
public interface ResponseStream {
  /** Whether the client has taken enough for another response to be sent. */
  boolean isReady();

  void send(ExecutePlanResponse response);

  /** Ends the call, with a failure or without. */
  void end(@Nullable Throwable failure);
}
