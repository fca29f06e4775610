-- Answers: Spark 4.3

-- A malformed record keeps the fields before its fault, and names match in any letter case
query int, string
SELECT n, string(from_xml(x, 'a INT, b STRING, c STRUCT<d:INT,_VALUE:STRING,_k:INT>, _corrupt_record STRING')) FROM VALUES
  (1, '<p><a>x</a><b>y</b></p>'),
  (2, '<p><a>1</a><b>y</p>'),
  (3, '<p><a/><b/><c/></p>'),
  (4, '<p><a> 1 </a><b> <i k="1">x</i>y<j/> </b><c k="2">t<d>1</d>u</c></p>'),
  (5, '<p><a>1</a><a>2</a><b k="1">z</b><c>v</c></p>'),
  (6, '<p><A>1</A><b>  </b><c><d>x</d></c></p>'),
  (7, '<p><b>a<!-- c --><![CDATA[<x>]]>&amp;</b></p>junk'),
  (8, NULL) t(n, x) ORDER BY n
----
1 | {null, null, null, <p><a>x</a><b>y</b></p>}
2 | {null, null, null, <p><a>1</a><b>y</p>}
3 | {null, , {null, null, null}, null}
4 | {1, <i k="1">x</i>y<j></j>, {1, u, 2}, null}
5 | {2, z, {null, v, null}, null}
6 | {1, , null, <p><A>1</A><b>  </b><c><d>x</d></c></p>}
7 | {null, a<x>&, null, null}
8 | NULL

query double, string, string
SELECT from_xml('<p><a>1,5</a></p>', 'a DOUBLE').a, string(from_xml('<p><n>x</n></p>', 'n MAP<STRING, STRING>')), to_json(from_xml('<p><c k=""/></p>', 'variant'))
----
15.0 | {null} | {"c":{"_k":""}}

error MALFORMED_RECORD_IN_PARSING
SELECT from_xml('<p><a>x</a></p>', 'a INT', map('mode', 'FAILFAST'))

error DATATYPE_MISMATCH.INVALID_XML_SCHEMA
SELECT from_xml('<p/>', 'map<string,int>')

query string, string, string
SELECT string(from_xml('<p><a>1</a><b>0</b><c>[61 62]</c><z>1</z><y><q>1</q></y></p>', 'a BOOLEAN, b BOOLEAN, c BINARY, xs_any ARRAY<STRING>')),
  string(from_xml('<p><m k="1"><b>2</b></m><n>-</n></p>', 'm MAP<STRING, INT>, n INT', map('nullValue', '-', 'attributePrefix', '@'))),
  string(from_xml('<p xmlns:z="u"><z:a>1</z:a></p>', 'a INT', map('ignoreNamespace', 'true')))
----
{true, false, ab, [1, <q>1</q>]} | {{@k -> 1, b -> 2}, null} | {1}

query string
SELECT to_json(from_xml('<p k="1"><a>1</a><a>x</a><b>2.50</b><c>true</c><d/><e y="2">t</e>v</p>', 'variant'))
----
{"_VALUE":"v","_k":1,"a":[1,"x"],"b":2.5,"c":true,"d":null,"e":{"_VALUE":"t","_y":2}}

query string
SELECT schema_of_xml('<p x="1">t<a>1</a>u<a>2.5</a><b/><c y="true">2020-01-01</c><e>99999999999999999999</e><f>1d</f><h><i>1</i></h><h>x</h><m>007</m><o>NaN</o><q xmlns:z="u" z:w="1"><z:r>1</z:r></q><s y=""/><A>1</A><t>1</t><t/><v>2020-01-01</v><v>2020-01-01T01:00:00</v></p>')
----
STRUCT<_VALUE: ARRAY<STRING>, _x: BIGINT, a: ARRAY<DOUBLE>, b: STRING, c: STRUCT<_VALUE: DATE, _y: BOOLEAN>, e: DOUBLE, f: STRING, h: ARRAY<STRING>, m: BIGINT, o: STRING, q: STRUCT<`_xmlns:z`: STRING, `_z:w`: BIGINT, `z:r`: BIGINT>, s: STRUCT<_y: STRING>, t: ARRAY<BIGINT>, v: ARRAY<TIMESTAMP>>

query string, string, string, string
SELECT schema_of_xml('<p/>'), schema_of_xml('<p>'), schema_of_xml('<p><a>1.50</a></p>', map('prefersDecimal', 'true')),
  schema_of_xml('<p><a>1</a><a k="x">2.5</a></p>')
----
STRUCT<> | STRUCT<_corrupt_record: STRING> | STRUCT<a: DECIMAL(3,2)> | STRUCT<a: ARRAY<STRUCT<_VALUE: DOUBLE, _k: STRING>>>

query string
SELECT trim('\n' FROM to_xml(named_struct('_id', 1, 'a', array(1, NULL, 2), 'n', int(NULL), 's', 'a<&>"\r', 'e', '', 'm', map('k', 1, '_x', 2),
  't', named_struct('_u', 'x"<>', '_VALUE', 3), 'z', named_struct('q', int(NULL)), 'aa', array(array(1, 2)), 'b', X'6162', 'd', 1.50), map('indent', '')))
----
<ROW id="1"><a>1</a><a>2</a><s>a&lt;&amp;>"&#xd;</s><e></e><m x="2"><k>1</k></m><t u="x&quot;&lt;>">3</t><z/><aa><item>1</item><item>2</item></aa><b>[61 62]</b><d>1.50</d></ROW>

query string, string
SELECT replace(to_xml(named_struct('a', int(NULL), '_b', int(NULL), 'c', array(1, NULL)), map('nullValue', 'N', 'indent', ' ')), '\n', '~'),
  replace(to_xml(parse_json('{"a":[1,2.5],"_b":"x","c":{"d":null}}'), map('indent', ' ')), '\n', '~')
----
<ROW b="N">~ <a>N</a>~ <c>1</c>~ <c>N</c>~</ROW> | <ROW b="x">~ <a>1</a>~ <a>2.5</a>~ <c>~  <d/>~ </c>~</ROW>

-- Unlike Spark: its error has no condition
error CANNOT_WRITE_XML
SELECT to_xml(named_struct('a b', 1))

query string, string, int, string, smallint
SELECT string(xpath('<a><b>1</b></a>', 'a/b')), string(xpath('', 'a')), xpath_int('<a>x</a>', 'a'), xpath_string('<a/>', ''), xpath_short('<a>70000</a>', 'a')
----
[null] | NULL | 0 | NULL | 4464

-- Unlike Spark: its error has no condition
error INVALID_PARAMETER_VALUE.XPATH
SELECT xpath('<a/>', 'a[')

-- An entity is never expanded, and a DTD is not fetched
query int, string
SELECT from_xml('<!DOCTYPE p SYSTEM "absent.dtd"><p><a>1</a></p>', 'a INT').a, from_xml('<!DOCTYPE p [<!ENTITY e "x">]><p><a>&e;</a></p>', 'a STRING').a
----
1 | NULL

-- Unlike Spark: it reads the DTD
error MALFORMED_RECORD_IN_PARSING
SELECT xpath_string('<!DOCTYPE p [<!ENTITY e "x">]><p>&e;</p>', 'p')

-- Unlike Spark: depth is limited
error LIMIT_EXCEEDED
SELECT from_xml(repeat('<a>', 100000), 'a INT')

-- Unlike Spark: depth is limited
error MALFORMED_RECORD_IN_PARSING
SELECT xpath_string(repeat('<a>', 100000) || repeat('</a>', 100000), 'a')
