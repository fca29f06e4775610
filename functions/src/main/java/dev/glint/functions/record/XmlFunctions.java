package dev.glint.functions.record;

import static dev.glint.sql.types.DataTypes.StringType;
import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.RecordErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.execution.xml.XmlReader;
import dev.glint.execution.xml.XmlSchemas;
import dev.glint.execution.xml.XmlWriter;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;

/** Reads and writes single records of XML. */
public final class XmlFunctions extends Family {
  public XmlFunctions() {
    super("XML");
    scalar(
            "from_xml",
            "The struct or VARIANT that an XML element spells, by a schema in DDL and the options of the XML format.")
        .parameters("xml", "schema", "options")
        .example(
            "from_xml('<p id=\"7\"><a>1</a><a>2</a></p>', '_id INT, a ARRAY<INT>')", "{7, [1, 2]}")
        .named(RecordArguments::columnName)
        .resolvedBy(2, 3, XmlFunctions::fromXml);
    scalar("to_xml", "A struct or VARIANT as an XML element.")
        .parameters("expr", "options")
        .example("to_xml(named_struct('_id', 7, '_VALUE', 'x'))", "<ROW id=\"7\">x</ROW>")
        .named(RecordArguments::columnName)
        .resolvedBy(1, 2, XmlFunctions::toXml);
    scalar("schema_of_xml", "The type of a constant XML element, in DDL.")
        .parameters("xml", "options")
        .example("schema_of_xml('<p><a>1</a><a>2.5</a></p>')", "STRUCT<a: ARRAY<DOUBLE>>")
        .named(RecordArguments::columnName)
        .resolvedBy(1, 2, XmlFunctions::schemaOf);
  }

  private static Expression fromXml(Invocation call) {
    DataType schema = RecordArguments.schema(call);
    XmlOptions options =
        XmlOptions.of(RecordArguments.parsingOptions(call, schema, "XML", OptionNames.XML));
    if (!(schema instanceof StructType || schema instanceof VariantType)) {
      throw CallErrors.mismatch(
          "INVALID_XML_SCHEMA",
          "`from_xml` needs a struct or a VARIANT, not " + schema.sql() + ".");
    }
    XmlReader.checkReadable(schema);
    boolean strict = options.text().mode() == TextOptions.Mode.FAILFAST;
    return RecordArguments.returning(call, schema, call.string(0), 2)
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              XmlReader reader = new XmlReader(schema, options, binder.arena());
              return (arguments, row, out) -> {
                String record = arguments[0].getString(row);
                XmlReader.Result result = reader.read(record);
                if (strict && result.problem() != null) {
                  throw RecordErrors.malformed(record, "it " + result.problem());
                }
                out.append(result.value());
              };
            });
  }

  private static Expression toXml(Invocation call) {
    XmlOptions options = XmlOptions.of(RecordArguments.options(call, 1, "XML", OptionNames.XML));
    DataType type = call.type(0);
    if (!(type instanceof StructType || type instanceof VariantType)) {
      throw call.unexpectedType(0, "a struct or a VARIANT");
    }
    return RecordArguments.returning(call, StringType, call.argument(0), 1)
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              XmlWriter writer = new XmlWriter(options, binder.arena());
              String end = writer.indents() ? "" : "\n";
              return (arguments, row, out) ->
                  out.append(writer.write(requireNonNull(arguments[0].get(row)), type, 0) + end);
            });
  }

  private static Expression schemaOf(Invocation call) {
    String record = RecordArguments.sample(call);
    TextOptions options = RecordArguments.options(call, 1, "XML", OptionNames.XML);
    if (options.mode() == TextOptions.Mode.DROPMALFORMED) {
      throw RecordErrors.cannotDrop(call.name());
    }
    XmlSchemas schemas = new XmlSchemas(XmlOptions.of(options));
    String problem = schemas.observe(record);
    if (problem != null && options.mode() == TextOptions.Mode.FAILFAST) {
      throw RecordErrors.malformed(record, "it " + problem);
    }
    return Literal.of(schemas.schema().sql());
  }
}
