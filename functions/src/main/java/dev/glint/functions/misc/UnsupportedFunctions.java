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
    refused(
        "XML",
        "from_xml to_xml schema_of_xml xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short xpath_string");
    refused("Protocol Buffers", "from_protobuf to_protobuf");
    refused("calls of Java methods from SQL", "reflect try_reflect java_method");

    refused(
        "sketches",
        "count_min_sketch approx_top_k_accumulate approx_top_k_combine approx_top_k_estimate hll_sketch_agg hll_sketch_estimate hll_union hll_union_agg"
            + " theta_difference theta_intersection theta_intersection_agg theta_sketch_agg theta_sketch_estimate theta_union theta_union_agg");
    for (String operation :
        "merge_agg sketch_agg sketch_get_n sketch_get_quantile sketch_get_rank sketch_merge sketch_to_string"
            .split(" ")) {
      refused("sketches", "kll_#_bigint kll_#_double kll_#_float".replace("#", operation));
    }
    for (String operation :
        ("difference difference_theta intersection intersection_agg intersection_theta sketch_agg sketch_estimate sketch_summary"
                + " sketch_theta union union_agg union_theta")
            .split(" ")) {
      refused("sketches", "tuple_#_double tuple_#_integer".replace("#", operation));
    }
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
