package dev.glint.connect;

import com.google.protobuf.MessageLite;
import dev.glint.connect.session.ClientSession;
import org.apache.spark.connect.proto.UserContext;

/**
 * The session that a request names. The protocol gives all requests the same fields for that, and
 * all responses too, but their classes share no interface.
 *
 * @param observed the server-side id that the client has seen, or empty
 */
record SessionFields(String user, String id, String observed) {
  static SessionFields of(MessageLite request) {
    return new SessionFields(
        ((UserContext) get(request, "getUserContext")).getUserId(),
        (String) get(request, "getSessionId"),
        (String) get(request, "getClientObservedServerSideSessionId"));
  }

  /** Gives a response the ids of the session that answers. */
  static MessageLite build(MessageLite.Builder response, ClientSession session) {
    set(response, "setSessionId", session.id());
    set(response, "setServerSideSessionId", session.serverSideId());
    return response.build();
  }

  private static Object get(MessageLite request, String getter) {
    try {
      return request.getClass().getMethod(getter).invoke(request);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  private static void set(MessageLite.Builder response, String setter, String value) {
    try {
      response.getClass().getMethod(setter, String.class).invoke(response, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
