package dev.glint.session.state;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.formats.jdbc.JdbcSource;
import dev.glint.formats.listing.TableFormatDetector;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.PathSource;
import dev.glint.session.run.TableReference;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens what a reader names by a format, paths and options. */
record SourceOpener(SessionState session) {
  Source open(
      @Nullable String format,
      List<String> paths,
      Map<String, String> options,
      @Nullable StructType schema) {
    Semantics semantics = session.semantics();
    if (TableDescription.JDBC.equalsIgnoreCase(format) && paths.isEmpty()) {
      Options given = new Options(options);
      boolean follows = semantics.prefersWallClock() && given.get("preferTimestampNTZ") == null;
      return JdbcSource.open(
          follows ? given.with("preferTimestampNTZ", "true") : given, schema, List.of());
    }
    if (format != null && TableFormats.find(format) != null) {
      if (paths.size() != 1 || schema != null) {
        throw GeneralErrors.unsupported(
            "a schema, or other than one path, for the format " + format);
      }
      QualifiedName name = session.formatTables().nameOfPath(format, paths.get(0));
      if (ObjectName.isPath(name.last())) {
        return TableReference.to(session.formatTables().getAtPath(format, paths.get(0), options));
      } else if (session.get(name).stored() instanceof Table table && table.address() != null) {
        return TableReference.to(session.formatTables().reopen(table, options));
      }
      throw TableFormatErrors.notOfFormat(name.toString(), format, "format(\"" + format + "\")");
    }
    try {
      return listFiles(format, paths, options, schema);
    } catch (SqlError e) {
      String found =
          format == null && paths.size() == 1
              ? FileSystems.<@Nullable String>using(
                  session.storage(), () -> TableFormatDetector.formatBehind(e, paths.get(0)))
              : null;
      if (found == null) {
        throw e;
      }
      return open(found, List.of(Locations.toPath(paths.get(0))), options, schema);
    }
  }

  private Source listFiles(
      @Nullable String format,
      List<String> paths,
      Map<String, String> options,
      @Nullable StructType schema) {
    Semantics semantics = session.semantics();
    FileFormat named = format == null ? null : Formats.named(format);
    Options given = new Options(options);
    GlintContext context = session.shared().context();
    StorageSettings storage = session.storage();
    Source first =
        FileSystems.using(
            storage, () -> FileSources.open(named, paths, given, schema, semantics, context));
    // A refresh keeps the first schema. CSV, which is matched by position, and files without a
    // stated format keep only a schema that the user gave.
    StructType kept = named == null || named.name().equals("csv") ? schema : first.schema();
    return new PathSource(
        paths,
        first,
        () ->
            FileSystems.using(
                storage, () -> FileSources.open(named, paths, given, kept, semantics, context)));
  }
}
