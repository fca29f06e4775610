package dev.glint.delta.log;

import dev.glint.error.DeltaErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Which of the protocol's features Glint has. */
public final class DeltaFeatures {
  private static final int READER_VERSION = 3;
  private static final int WRITER_VERSION = 7;
  private static final Set<String> FOR_BOTH =
      Set.of(
          "columnMapping",
          "deletionVectors",
          "timestampNtz",
          "typeWidening",
          "typeWidening-preview",
          "v2Checkpoint",
          "vacuumProtocolCheck",
          "variantType",
          "variantType-preview",
          "variantShredding",
          "variantShredding-preview");

  /** Of identity columns only the feature is accepted, in a table that has no such column. */
  private static final Set<String> FOR_WRITERS =
      Set.of(
          "allowColumnDefaults",
          "appendOnly",
          "changeDataFeed",
          "checkConstraints",
          "checkpointProtection",
          "clustering",
          "domainMetadata",
          "generatedColumns",
          "identityColumns",
          "inCommitTimestamp",
          "invariants");

  private DeltaFeatures() {}

  public static void checkReadable(String root, LogObject protocol) {
    List<String> lacking = new ArrayList<>(protocol.texts("readerFeatures"));
    lacking.removeAll(FOR_BOTH);
    if (protocol.number("minReaderVersion", 1) > READER_VERSION) {
      lacking.add("reader version " + protocol.get("minReaderVersion"));
    }
    if (!lacking.isEmpty()) {
      throw DeltaErrors.unsupportedFeatures(root, true, lacking);
    }
  }

  public static void checkWritable(String root, LogObject protocol, LogObject metadata) {
    checkReadable(root, protocol);
    List<String> lacking = new ArrayList<>(protocol.texts("writerFeatures"));
    lacking.removeAll(FOR_BOTH);
    lacking.removeAll(FOR_WRITERS);
    if (protocol.number("minWriterVersion", 1) > WRITER_VERSION) {
      lacking.add("writer version " + protocol.get("minWriterVersion"));
    }
    if (metadata.text("schemaString").contains("\"delta.identity.start\":")) {
      lacking.add("identityColumns");
    }
    if (!lacking.isEmpty()) {
      throw DeltaErrors.unsupportedFeatures(root, false, lacking);
    }
  }
}
