package dev.glint.execution.xml;

import dev.glint.error.GeneralErrors;
import java.util.function.BiConsumer;

/** How much one XML document, or one row of a file, may hold. */
public final class XmlLimits {
  public static final int MAX_LEVELS = 200;
  public static final int MAX_NODES = 1_000_000;
  public static final int MAX_CHARACTERS = 64 << 20;

  private static final int MAX_ATTRIBUTES = 10_000;

  private XmlLimits() {}

  /**
   * Sets the limits of one of the JDK's parsers, whose defaults differ between releases. With no
   * DTD the only entities are the five that are built in, which need no limit.
   */
  public static void configure(BiConsumer<String, String> properties, int levels) {
    String prefix = "http://www.oracle.com/xml/jaxp/properties/";
    properties.accept(prefix + "maxElementDepth", String.valueOf(levels));
    properties.accept(prefix + "elementAttributeLimit", String.valueOf(MAX_ATTRIBUTES));
    properties.accept(prefix + "totalEntitySizeLimit", "0");
    properties.accept(prefix + "maxGeneralEntitySizeLimit", "0");
  }

  public static void checkLength(String document) {
    if (document.length() > MAX_CHARACTERS) {
      throw GeneralErrors.limitExceeded(
          "The length of an XML record", MAX_CHARACTERS + " characters");
    }
  }

  static void checkLevel(int level) {
    if (level > MAX_LEVELS) {
      throw GeneralErrors.limitExceeded("The nesting of an XML record", MAX_LEVELS + " levels");
    }
  }

  public static void checkNodes(int count) {
    if (count > MAX_NODES) {
      throw GeneralErrors.limitExceeded(
          "The size of an XML record", MAX_NODES + " elements and attributes");
    }
  }
}
