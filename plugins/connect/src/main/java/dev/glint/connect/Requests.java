package dev.glint.connect;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.glint.connect.plan.TypeMessages;
import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.sql.types.DataTypes;
import java.util.UUID;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ExecutePlanResponse;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.Project;

/** Reads messages, up to a limit of nesting. */
final class Requests {
  /** A step of a DataFrame takes two levels, and so does an operator. */
  static final int MAX_DEPTH = 10_000;

  private Requests() {}

  /** Loads the messages of every query, and the source of ids, while the network is set up. */
  static void warmUp() {
    Expression one =
        Expression.newBuilder().setLiteral(Expression.Literal.newBuilder().setInteger(1)).build();
    var select =
        org.apache.spark.connect.proto.Relation.newBuilder()
            .setProject(Project.newBuilder().addExpressions(one));
    ExecutePlanRequest request =
        ExecutePlanRequest.newBuilder()
            .setSessionId(UUID.randomUUID().toString())
            .setPlan(Plan.newBuilder().setRoot(select))
            .build();
    parse(ExecutePlanRequest.parser(), request.toByteArray());
    parse(
        ExecutePlanResponse.parser(),
        ExecutePlanResponse.newBuilder()
            .setSchema(TypeMessages.write(DataTypes.LongType))
            .build()
            .toByteArray());
  }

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
