package dev.glint.functions.record;

import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.error.RecordErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.xml.PlainXpath;
import dev.glint.execution.xml.XmlLimits;
import dev.glint.execution.xml.XmlNode;
import dev.glint.types.Kind;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpression;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathFactoryConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One XPath, run on documents that have no DTD. An instance belongs to one thread. */
final class XpathQuery {
  private static final Pattern NUMBER = Pattern.compile("-?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)");

  private final String path;
  private final Kind result;
  private final @Nullable PlainXpath plain;
  private final DocumentBuilder parser;
  private final XPathExpression expression;

  XpathQuery(String path, Kind result) {
    this.path = path;
    this.result = result;
    this.plain = PlainXpath.of(path);
    try {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      parsers.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
      parsers.setFeature("jdk.xml.resetSymbolTable", true);
      XmlLimits.configure(parsers::setAttribute, XmlLimits.MAX_LEVELS);
      this.parser = parsers.newDocumentBuilder();
      // Without a handler the parser prints its errors, besides throwing them.
      parser.setErrorHandler(new DefaultHandler());
      XPathFactory paths = XPathFactory.newDefaultInstance();
      paths.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      this.expression = paths.newXPath().compile(path);
    } catch (ParserConfigurationException | XPathFactoryConfigurationException e) {
      throw GeneralErrors.internal("The JDK's XML parser lacks a feature.").causedBy(e);
    } catch (XPathExpressionException e) {
      throw invalid(e);
    }
  }

  /** The boxed result, or null for an empty text. */
  @Nullable Object find(String text) {
    if (text.isEmpty()) {
      return null;
    }
    Cancellation.checkCaller();
    List<XmlNode> nodes = plain == null ? null : plain.find(text);
    return nodes == null ? findInDom(text) : evaluate(nodes);
  }

  Object findInDom(String text) {
    XmlLimits.checkLength(text);
    XmlLimits.checkNodes((int) (text.chars().filter(next -> next == '<').count() / 2));
    try {
      return evaluate(parser.parse(new InputSource(new StringReader(text))));
    } catch (SAXException | IOException e) {
      throw RecordErrors.malformed(text, reason(e)).causedBy(e);
    } catch (XPathExpressionException e) {
      throw invalid(e);
    }
  }

  private Object evaluate(Document document) throws XPathExpressionException {
    if (result == Kind.STRING) {
      return expression.evaluate(document);
    } else if (result == Kind.BOOLEAN) {
      return expression.evaluate(document, XPathConstants.BOOLEAN);
    } else if (result == Kind.ARRAY) {
      NodeList nodes = (NodeList) expression.evaluate(document, XPathConstants.NODESET);
      List<@Nullable String> values = new ArrayList<>();
      for (int i = 0; i < nodes.getLength(); i++) {
        values.add(nodes.item(i).getNodeValue());
      }
      return values;
    }
    return boxed((Double) expression.evaluate(document, XPathConstants.NUMBER));
  }

  private Object evaluate(List<XmlNode> nodes) {
    if (result == Kind.BOOLEAN) {
      return !nodes.isEmpty();
    } else if (result == Kind.ARRAY) {
      List<@Nullable String> values = new ArrayList<>();
      nodes.forEach(node -> values.add(PlainXpath.nodeValue(node)));
      return values;
    }
    String text = nodes.isEmpty() ? "" : PlainXpath.stringValue(nodes.get(0));
    if (result == Kind.STRING) {
      return text;
    }
    return boxed(NUMBER.matcher(text.trim()).matches() ? Double.parseDouble(text) : Double.NaN);
  }

  private Object boxed(Double number) {
    return switch (result) {
      case SHORT -> number.shortValue();
      case INT -> number.intValue();
      case LONG -> number.longValue();
      case FLOAT -> number.floatValue();
      case DOUBLE -> number;
      default -> throw result.unexpected();
    };
  }

  private SqlError invalid(XPathExpressionException e) {
    return RecordErrors.invalidXpath(path, reason(e.getCause() == null ? e : e.getCause()))
        .causedBy(e);
  }

  private static String reason(Throwable error) {
    return String.valueOf(error.getMessage()).replaceFirst("\\.$", "");
  }
}
