package dev.glint.execution.xml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document's root element, with the JDK's parser unless it is {@link PlainXmlParser plain}.
 * A DTD is passed over, so no entity is expanded and nothing is fetched. An instance belongs to one
 * thread.
 */
final class XmlParser {
  /** A parser keeps every name that it has seen, so it is replaced after so many characters. */
  private static final int CHARACTERS_PER_PARSER = 4 << 20;

  private final XmlOptions options;
  private final boolean keepsAttributes;
  private final boolean keepsPrefixes;
  private final PlainXmlParser plain;
  private @Nullable XMLInputFactory factory;
  private long characters;
  private int nodes;

  XmlParser(XmlOptions options) {
    this.options = options;
    this.keepsAttributes = !options.text().given().flag("excludeAttribute", false);
    this.keepsPrefixes = !options.text().given().flag("ignoreNamespace", false);
    this.plain = new PlainXmlParser(options, keepsAttributes, keepsPrefixes);
  }

  private static XMLInputFactory newFactory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("reuse-instance", true);
    XmlLimits.configure(factory::setProperty, 0);
    return factory;
  }

  /** The root. What follows it is not looked at. */
  XmlNode parse(String document) throws MalformedXmlException {
    XmlLimits.checkLength(document);
    XmlNode root = plain.parse(document);
    return root != null ? root : parseAny(document);
  }

  XmlNode parseAny(String document) throws MalformedXmlException {
    characters += document.length();
    if (factory == null || characters > CHARACTERS_PER_PARSER) {
      factory = newFactory();
      characters = 0;
    }
    nodes = 0;
    try {
      XMLStreamReader in = factory.createXMLStreamReader(new StringReader(document));
      int event = in.next();
      while (event != XMLStreamConstants.START_ELEMENT) {
        event = in.next();
      }
      XmlNode root = element(in, 1);
      // Closing offers the parser for the next document, but one that has turned to 1.1 stays so.
      if (!"1.1".equals(in.getVersion())) {
        in.close();
      }
      return root;
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK lacks the text of one of its errors in a DTD.
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new MalformedXmlException("is not XML (" + reason.replaceFirst("\\.$", "") + ")", e);
    }
  }

  private XmlNode element(XMLStreamReader in, int level) throws XMLStreamException {
    XmlLimits.checkLevel(level);
    nodes += 1 + in.getAttributeCount();
    XmlLimits.checkNodes(nodes);
    String name = name(in.getPrefix(), in.getLocalName());
    List<XmlNode> members = new ArrayList<>(2);
    for (int i = 0; keepsAttributes && i < in.getAttributeCount(); i++) {
      String field =
          options.attributePrefix() + name(in.getAttributePrefix(i), in.getAttributeLocalName(i));
      members.add(new XmlNode(XmlNode.Role.ATTRIBUTE, field, in.getAttributeValue(i), List.of()));
    }
    StringBuilder text = new StringBuilder();
    while (true) {
      int event = in.next();
      if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new XMLStreamException("the entity " + in.getLocalName() + " is not defined");
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
      } else if (in.isStartElement() || in.isEndElement()) {
        if (!text.isEmpty()) {
          members.add(
              new XmlNode(XmlNode.Role.TEXT, options.valueTag(), text.toString(), List.of()));
          text.setLength(0);
        }
        if (in.isEndElement()) {
          return new XmlNode(XmlNode.Role.ELEMENT, name, "", members);
        }
        members.add(element(in, level + 1));
      }
    }
  }

  private String name(@Nullable String prefix, String local) {
    if (!keepsPrefixes) {
      return local.substring(local.lastIndexOf(':') + 1);
    }
    return prefix == null || prefix.isEmpty() ? local : prefix + ":" + local;
  }
}
