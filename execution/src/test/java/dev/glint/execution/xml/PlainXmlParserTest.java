package dev.glint.execution.xml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.text.TextOptions;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainXmlParserTest {
  private static final List<String> DOCUMENTS =
      List.of(
          "<r>\n  <a>1</a>\n  <b.c-d e='x' f = \"&lt;'&#xa;\"/>\n</r>",
          "<?xml version=\"1.0\" encoding='utf-8'?>\r\n<p:r xmlns:p='u' xmlns='v' p:k='1'>é<p:a/>😀</p:r >",
          "<r>a&amp;&#65;<![CDATA[<]\r\n>]]>b<!-- c - d -->]] >\r<_1></_1>\t&#x1F600;</r>");
  private static final String[] DAMAGE =
      ("<|>|/|&|;|#|'|\"|=|:|!|?|-|--|]|]]>|]]| |\n|\r|\t|a|1|.|é|\0|\uFFFE|\uD83D|\uDE00|\u0085|&#0;|&#xD800;"
              + "|&#x110000;|&#13;|&e;|<a>|</a>|<a/>| e='y'|<![CDATA[]]>|<!---->|<?i?>|xml:|")
          .split("\\|", -1);

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true"})
  void readsWhatItAcceptsAsTheJdkDoes(boolean dropsAttributes, boolean dropsPrefixes)
      throws MalformedXmlException {
    Map<String, String> given =
        Map.of("excludeAttribute", "" + dropsAttributes, "ignoreNamespace", "" + dropsPrefixes);
    XmlOptions options = XmlOptions.of(new TextOptions(given, Semantics.DEFAULT));
    PlainXmlParser plain = new PlainXmlParser(options, !dropsAttributes, !dropsPrefixes);
    XmlParser general = new XmlParser(options);
    for (String document : DOCUMENTS) {
      assertThat(plain.parse(document)).isEqualTo(general.parseAny(document));
    }
    Random random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder(DOCUMENTS.get(random.nextInt(DOCUMENTS.size())));
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), DAMAGE[random.nextInt(DAMAGE.length)]);
      }
      text.setLength(text.length() - (random.nextInt(10) == 0 ? random.nextInt(text.length()) : 0));
      XmlNode root = plain.parse(text.toString());
      if (root != null) {
        assertThat(root).as(text::toString).isEqualTo(general.parseAny(text.toString()));
      }
    }
  }
}
