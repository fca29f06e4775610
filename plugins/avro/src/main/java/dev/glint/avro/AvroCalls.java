package dev.glint.avro;

import dev.glint.error.AvroErrors;
import dev.glint.error.RecordErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.record.RecordArguments;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.types.Kind;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** Resolves the calls of {@link AvroFunctions}. It loads the Avro library, which those do not. */
final class AvroCalls {
  private AvroCalls() {}

  static Expression schemaOf(Invocation call) {
    AvroOptions options = AvroOptions.of(options(call, 1), call.semantics());
    return Literal.of(AvroTypes.of(AvroSchemas.parse(schemaText(call, 0)), options).sql());
  }

  static Expression fromAvro(Invocation call) {
    String written = schemaText(call, 1);
    Options given = options(call, 2);
    String mode =
        given.choice("mode", "FAILFAST", List.of("FAILFAST", "PERMISSIVE", "DROPMALFORMED"));
    if (mode.equals("DROPMALFORMED")) {
      throw RecordErrors.cannotDrop(call.name());
    }
    boolean permissive = mode.equals("PERMISSIVE");
    AvroOptions options = AvroOptions.of(given, call.semantics());
    DataType exact =
        AvroTypes.of(
            AvroSchemas.parse(options.schema() == null ? written : options.schema()), options);
    DataType type = permissive ? exact.asNullable() : exact;
    try (Arena scratch = Arena.unlimited()) {
      // Schemas that do not resolve fail here, before any task runs.
      decoder(written, type, options, scratch);
    }
    return call.returning(
            type,
            call.argument(0, DataTypes.BinaryType),
            Literal.of(written),
            Literal.of(given.asMap().toString()))
        .mayBeNull()
        .canFail(!permissive)
        .rowsWith(
            (self, binder) -> reading(decoder(written, type, options, binder.arena()), permissive));
  }

  private static AvroDecoder decoder(String json, DataType type, AvroOptions options, Arena arena) {
    Schema written = AvroSchemas.parse(json);
    Schema expected = options.schema() == null ? written : AvroSchemas.parse(options.schema());
    AvroScalarDecoders scalars =
        new AvroScalarDecoders(options.calendar(), RebaseMode.zone(Map.of()));
    return new AvroDecoders("the data of `from_avro`", options, scalars, arena)
        .of(written, expected, type, "");
  }

  private static Loops.RowFunction reading(AvroDecoder decoder, boolean permissive) {
    AvroInput in = new AvroInput();
    Slice value = new Slice();
    return (arguments, row, out) -> {
      int before = out.size();
      arguments[0].getSlice(row, value);
      in.bytes.set(value.address(), value.length());
      in.start(1);
      try {
        decoder.read(in, out);
      } catch (Unreadable e) {
        if (!permissive) {
          throw AvroErrors.malformed(String.valueOf(e.getMessage())).causedBy(e);
        }
        out.truncate(before);
        appendMalformed(out);
      }
    };
  }

  /** NULL, or a struct of NULLs. */
  private static void appendMalformed(FlatVector out) {
    if (out instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        struct.field(i).appendNull();
      }
      struct.endValues(1);
    } else {
      out.appendNull();
    }
  }

  static Expression toAvro(Invocation call) {
    Expression value = call.argument(0);
    DataType type = value.type();
    String json =
        isGiven(call, 1)
            ? schemaText(call, 1)
            : AvroSchemas.of(type, value.nullable(), "topLevelRecord", "").toString();
    AvroEncoders encoders = AvroEncoders.of(Options.NONE, call.semantics());
    // A schema that does not fit fails here, before any task runs.
    encoders.of(type, AvroSchemas.parse(json), "");
    return call.returning(DataTypes.BinaryType, value, Literal.of(json))
        .rowsWith(
            (self, binder) -> {
              AvroEncoders.Encoder encoder = encoders.of(type, AvroSchemas.parse(json), "");
              Sink bytes = new Sink(binder.arena());
              bytes.extend(0);
              return (arguments, row, out) -> {
                bytes.truncate(0);
                encoder.write(arguments[0], row, bytes);
                ((BytesVector) out).appendBytes(bytes.address(), Math.toIntExact(bytes.length()));
              };
            });
  }

  private static boolean isGiven(Invocation call, int position) {
    return position < call.count() && call.kind(position) != Kind.NULL;
  }

  private static String schemaText(Invocation call, int position) {
    if (call.kind(position) == Kind.STRING
        && call.argument(position).foldable()
        && call.constant(position, DataTypes.StringType) instanceof String json) {
      return json;
    }
    throw RecordErrors.invalidSchema("NON_STRING_LITERAL", call.name(), "a constant string");
  }

  private static Options options(Invocation call, int position) {
    if (!isGiven(call, position)
        || call.type(position) instanceof MapType map && Kind.of(map.keyType()) == Kind.NULL) {
      return Options.NONE;
    }
    Options options = new Options(RecordArguments.optionMap(call, position));
    OptionNames.check("avro", options, AvroFormat.OPTIONS, List::of);
    return options;
  }
}
