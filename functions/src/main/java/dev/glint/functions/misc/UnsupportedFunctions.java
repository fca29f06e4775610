package dev.glint.functions.misc;

import static dev.glint.functions.declare.Declaration.ANY;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.functions.declare.Family;
import java.util.function.Function;

/** Spark's functions that Glint lacks, so that a call names the missing feature. */
public final class UnsupportedFunctions extends Family {
  public UnsupportedFunctions() {
    super("Not supported");

    refused("timestamps in nanoseconds", "timestamp_nanos unix_nanos");
    refused("geometry", "st_asbinary st_geogfromwkb st_geomfromwkb st_setsrid st_srid");

    refused("Protocol Buffers", "from_protobuf to_protobuf");
  }

  private void refused(String feature, String names) {
    refused(name -> GeneralErrors.unsupported(feature + ", which `" + name + "` needs"), names);
  }

  private void refused(Function<String, SqlError> error, String names) {
    for (String name : names.split(" ")) {
      internal(name, "Not supported.")
          .resolvedBy(
              0,
              ANY,
              call -> {
                throw error.apply(name);
              });
    }
  }
}
