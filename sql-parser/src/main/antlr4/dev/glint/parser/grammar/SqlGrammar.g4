/*
 * Spark's SQL dialect, shaped so that every choice is made from a few tokens.
 *
 * Tokens come from dev.glint.parser.Scanner, and TokenRoles settles beforehand what would take long
 * look-ahead here: which parentheses open a query, and which keywords are used as names. Chains of
 * operators are flat, and the tree builders apply precedence. Forms that differ only in the name of
 * a function (EXTRACT, TRIM, ROLLUP, LIKE ANY) are calls here, and are told apart by the builders.
 *
 * Variables, scripts, CREATE FUNCTION, CREATE TABLE, ALTER and ANALYZE are not here, since every rule
 * costs each start of the engine: StatementReader reads their words, and comes back for their queries
 * and expressions.
 */
parser grammar SqlGrammar;

options { tokenVocab = Symbols; }

// Every token after WORD is a keyword, spelt as it is named.
tokens {
  OPEN_QUERY, NUMBER, TEXT, QUOTED, STRAY, SNAPSHOT_KIND, UNIT, TRIM_SIDE, POSITION_IN, WORD,
  ADD, ALL, ALTER, ANALYZE, AND, ANTI, ARRAY, AS, ASC, BETWEEN, BUCKET, BY, CACHE, CASCADE, CASE, CAST,
  CATALOGS, CLEAR, CLUSTER, CODEGEN, COLLATE, COLLATION, COLUMNS, COMMENT, COMPUTE, COST, CREATE, CROSS, CUBE, CURRENT,
  DATABASE, DATABASES, DEFAULT, DESC, DESCRIBE, DIRECTORY, DISTINCT, DISTRIBUTE, DIV, DROP, ELSE,
  END, ESCAPE, EXCEPT, EXCLUDE, EXISTS, EXPLAIN, EXTENDED, EXTERNAL, FALSE, FILTER, FIRST,
  FOLLOWING, FOR, FORMATTED, FROM, FULL, FUNCTION, FUNCTIONS, GLOBAL, GROUP, GROUPING, HAVING, IF,
  IGNORE, ILIKE, IN, INCLUDE, INNER, INSERT, INTERSECT, INTERVAL, INTO, IS, JOIN, LAST, LATERAL,
  LAZY, LEFT, LEVEL, LIKE, LIMIT, LOCAL, LOCATION, MAP, MATERIALIZED, MAX, MSCK, NAME, NATURAL,
  NOSCAN, NOT, NULL, NULLS,
  OF, OFFSET, ON, OPTIONS, OR, ORDER, OUT, OUTER, OVER, OVERWRITE, PARTITION, PARTITIONED,
  PARTITIONS, PERCENT, PIVOT, PLACING, PRECEDING, PROPERTIES, PURGE, QUALIFY, QUERY, RANGE,
  RECOVER, RECURSION, RECURSIVE, REFRESH, RENAME, REPAIR, REPEATABLE, REPLACE, RESET, RESPECT, RESTRICT, RIGHT,
  RLIKE, ROLLUP, ROW, ROWS, SELECT, SEMI, SET, SETS, SHOW, SORT, STATISTICS, STORED, STRUCT, SYNC, SYSTEM,
  TABLE, TABLES, TABLESAMPLE, TBLPROPERTIES, TEMPORARY, THEN, TIME, TO, TRUE, TRUNCATE, TRY_CAST,
  UNCACHE, UNION, UNKNOWN, UNPIVOT, USE, USER, USING, VALUES, VIEW, VIEWS, WHEN, WHERE, WINDOW, WITH,
  WITHIN, WITHOUT, ZONE,
  DELETE, EVOLUTION, MATCHED, MERGE, SOURCE, TARGET, UPDATE,
  AGGREGATE, EXTEND, ORDINALITY, SINGLE
}

// Entry points

wholeStatement : statement ';'* EOF ;
wholeQuery     : query ';'* EOF ;
wholeItem      : item EOF ;
wholeType      : type EOF ;
wholeColumns   : columnDefinitions EOF ;
wholeSchema    : (field (',' field)*)? EOF ;
wholeName      : identifier ('.' identifier)* EOF ;

// Statements

statement
  : with? (queryBody insertBranch* | insertTarget query | rowChange)                  # queryOrInsert
  | EXPLAIN detail=(ANALYZE | EXTENDED | FORMATTED | COST | CODEGEN)? statement         # explain
  | CREATE (OR REPLACE)? (GLOBAL? TEMPORARY | MATERIALIZED)? VIEW ifNotExists? qualifiedName
    columnDefinitions? tableClause* (AS query)?                                       # createView
  | CREATE DATABASE ifNotExists? qualifiedName tableClause*                           # createDatabase
  | DROP (what=(TABLE | VIEW | DATABASE) | TEMPORARY? what=FUNCTION) ifExists?
    qualifiedName how=(PURGE | CASCADE | RESTRICT)?                                   # drop
  | DROP MATERIALIZED VIEW ifExists? qualifiedName                                    # dropMaterializedView
  | TRUNCATE TABLE qualifiedName partition?                                           # truncate
  | USE DATABASE? qualifiedName                                                       # use
  | SET TIME ZONE expression                                                          # setTimeZone
  | SET .*?                                                                           # set
  | RESET .*?                                                                         # reset
  | SHOW CURRENT DATABASE                                                             # showCurrent
  | SHOW CREATE (TABLE | MATERIALIZED VIEW) qualifiedName                             # showCreate
  | SHOW PARTITIONS qualifiedName partition?                                          # showPartitions
  | SHOW TBLPROPERTIES qualifiedName ('(' propertyKey ')')?                           # showProperties
  | SHOW COLUMNS (FROM | IN) table=qualifiedName ((FROM | IN) database=qualifiedName)? # showColumns
  | SHOW scope=(ALL | USER | SYSTEM)? FUNCTIONS ((FROM | IN) database=qualifiedName)?
    (LIKE? (text | pattern=qualifiedName))?                                           # showFunctions
  | SHOW what=(CATALOGS | DATABASES | TABLES | VIEWS) ((FROM | IN) qualifiedName)?
    (LIKE? text)?                                                                     # showNames
  | SHOW MATERIALIZED VIEWS ((FROM | IN) qualifiedName)? (LIKE? text)?                # showMaterializedViews
  | (DESC | DESCRIBE) FUNCTION EXTENDED? (qualifiedName | text | operator | symbol=.) # describeFunction
  | (DESC | DESCRIBE) DATABASE EXTENDED? qualifiedName                                # describeDatabase
  | (DESC | DESCRIBE) TABLE? detail=(EXTENDED | FORMATTED)?
    (table=qualifiedName column=qualifiedName? | text)                                # describeTable
  | (DESC | DESCRIBE) QUERY? query                                                    # describeQuery
  | CACHE LAZY? TABLE qualifiedName (OPTIONS properties)? (AS? query)?                # cache
  | UNCACHE TABLE ifExists? qualifiedName                                             # uncache
  | CLEAR CACHE                                                                       # clearCache
  | REFRESH (TABLE qualifiedName | text)                                              # refresh
  | REFRESH MATERIALIZED VIEW qualifiedName                                           # refreshMaterializedView
  ;

ifExists    : IF EXISTS ;
ifNotExists : IF NOT EXISTS ;

insertTarget
  : INSERT OVERWRITE LOCAL? DIRECTORY text? USING format=identifier (OPTIONS properties)?
  | INSERT (INTO | OVERWRITE) TABLE? qualifiedName partition? (BY NAME | identifiers)?
    (REPLACE WHERE replaced=expression)?
  ;

// The query before the first branch is a bare FROM, which each branch's SELECT reads.
insertBranch : insertTarget queryBody ;

rowChange
  : DELETE FROM qualifiedName tableAlias? (WHERE condition=expression)?
  | UPDATE qualifiedName tableAlias? SET assignments (WHERE condition=expression)?
  | MERGE (WITH DATABASE EVOLUTION)? INTO qualifiedName tableAlias?
    USING source ON condition=expression mergeClause*
  ;

mergeClause
  : WHEN (MATCHED | NOT MATCHED (BY (TARGET | SOURCE))?) (AND expression)? THEN
    ( action=DELETE
    | action=UPDATE SET (every='*' | assignments)
    | action=INSERT (every='*' | '(' qualifiedName (',' qualifiedName)* ')' VALUES '(' expressions ')')
    )
  ;

assignments : qualifiedName '=' expression (',' qualifiedName '=' expression)* ;

partition      : PARTITION '(' partitionValue (',' partitionValue)* ')' ;
partitionValue : identifier ('=' value)? ;

columnDefinitions : '(' columnDefinition (',' columnDefinition)* ')' ;
columnDefinition  : identifier type? columnOption* ;
columnOption      : NOT NULL | COMMENT text | DEFAULT value ;

tableClause
  : kind=USING qualifiedName
  | kind=(LOCATION | COMMENT) text
  | kind=(OPTIONS | TBLPROPERTIES) properties
  | kind=DEFAULT COLLATION qualifiedName
  | WITH kind=PROPERTIES properties
  | WITH kind=DATABASE identifier EVOLUTION?
  ;

properties  : '(' property (',' property)* ')' ;
property    : propertyKey '='? (text | '-'? NUMBER | TRUE | FALSE) ;
propertyKey : identifier ('.' identifier)* | TEXT ;

// Queries

query : with? queryBody ;

with        : WITH RECURSIVE? commonTable (',' commonTable)* ;
commonTable : identifier identifiers? (MAX RECURSION LEVEL NUMBER)? AS? subquery ;

queryBody : queryPrimary queryTail pipeStep* ;

queryTail
  : (setOperator queryPrimary)*
    (arrangement+ windows?)?
    (LIMIT (ALL | limit=expression))? (OFFSET offset=expression)?
  ;

setOperator : kind=(UNION | EXCEPT | INTERSECT) (ALL | DISTINCT)? ;

arrangement
  : kind=(ORDER | SORT) BY sortKeys
  | kind=(CLUSTER | DISTRIBUTE) BY expressions
  ;

sortKeys : sortKey (',' sortKey)* ;
sortKey  : expression (ASC | DESC)? (NULLS (FIRST | LAST))? ;

queryPrimary
  : select from? lateralView* selectTail
  | from lateralView* (select lateralView* selectTail)?
  | TABLE qualifiedName
  | values
  | subquery
  ;

subquery : OPEN_QUERY query ')' ;

select : SELECT hints* (ALL | DISTINCT)? items ;
hints  : '/*+' hint (','? hint)* '*/' ;
hint   : identifier ('(' expressions? ')')? ;

selectTail
  : (WHERE where=expression)? groupBy? (HAVING having=expression)? windows?
    (QUALIFY qualify=expression)?
  ;

items : item (',' item)* ;
item  : expression (AS (identifier | identifiers) | bareName)? ;

groupBy
  : GROUP BY groupingElement (',' groupingElement)* (WITH (ROLLUP | CUBE) | groupingSets)?
  ;
groupingElement : groupingSets | expression ;
groupingSets    : GROUPING SETS '(' groupingElement (',' groupingElement)* ')' ;

windows     : WINDOW namedWindow (',' namedWindow)* ;
namedWindow : identifier AS window ;

// Pipes

// A step without an operator is a set operation, ORDER BY, LIMIT or the like.
pipeStep : '|>' pipeOperator? queryTail ;

pipeOperator
  : select selectTail                                                         # pipeSelect
  | EXTEND items                                                              # pipeExtend
  | SET pipeAssignment (',' pipeAssignment)*                                  # pipeSet
  | DROP qualifiedName (',' qualifiedName)*                                   # pipeDrop
  | AS identifier                                                             # pipeAlias
  | WHERE expression windows?                                                 # pipeWhere
  | AGGREGATE
    (GROUP BY keys=items | aggregates=items (GROUP BY keys=items)?)
    (WITH (ROLLUP | CUBE) | SETS '(' expressions ')' | groupingSets)?         # pipeAggregate
  | join                                                                      # pipeJoin
  | (pivot unpivot? | unpivot pivot?)                                         # pipeReshape
  | sample                                                                    # pipeSample
  ;

pipeAssignment : identifier '=' expression ;

// FROM

from : FROM relation (',' relation)* ;

relation : source (join | pivot | unpivot)* ;

source
  : LATERAL?
    ( qualifiedName (arguments (WITH ORDINALITY)? | asOf? (WITH properties)?)
    | text asOf? (WITH properties)?
    | subquery
    | '(' relation ')'
    )
    sample? tableAlias?
  | LATERAL? values
  ;

asOf       : FOR? SNAPSHOT_KIND AS OF expression ;
values     : VALUES expression (',' expression)* tableAlias? ;
tableAlias : (AS identifier | bareName) identifiers? ;

join
  : NATURAL?
    (kind=(INNER | CROSS | SEMI | ANTI) | LEFT kind=(SEMI | ANTI) | kind=(LEFT | RIGHT | FULL) OUTER?)?
    JOIN source (ON expression | USING identifiers)?
  ;

sample
  : TABLESAMPLE
    '(' (BUCKET part=NUMBER OUT OF whole=NUMBER | expression unit=(PERCENT | ROWS)) ')'
    (REPEATABLE '(' seed=NUMBER ')')?
  ;

lateralView
  : LATERAL VIEW OUTER? qualifiedName arguments
    (table=bareName (AS identifierList | bareName (',' identifierList)?)? | AS identifierList)
  ;

pivot : PIVOT '(' aggregates=items FOR columns IN '(' choices=items ')' ')' tableAlias? ;

unpivot
  : UNPIVOT ((INCLUDE | EXCLUDE) NULLS)?
    '(' columns FOR identifier IN '(' unpivotGroup (',' unpivotGroup)* ')' ')' tableAlias?
  ;
unpivotGroup : columns (AS identifier | bareName)? ;

columns : qualifiedName | '(' qualifiedName (',' qualifiedName)* ')' ;

tableArgument
  : TABLE ('(' qualifiedName ')' | subquery)
    ( (WITH SINGLE PARTITION | (PARTITION | DISTRIBUTE) BY partitionKeys=expression)
      ((ORDER | SORT) BY ('(' sortKeys ')' | orderKeys=sortKey))?
    )?
  ;

// Expressions

expressions : expression (',' expression)* ;

expression : predicate (connectives+=(AND | OR) predicate)* ;

predicate : negations+=(NOT | '!')* value test? ;

test
  : negation=(NOT | '!')?
    ( kind=BETWEEN value AND value
    | kind=IN (subquery | '(' expressions? ')')
    | kind=(LIKE | ILIKE) value (ESCAPE TEXT)?
    | kind=RLIKE value
    )
  | IS negation=(NOT | '!')? (kind=(NULL | TRUE | FALSE | UNKNOWN) | kind=DISTINCT FROM value)
  ;

value : term (operator term)* ;

// The scanner never joins '>' to '>', because ARRAY<ARRAY<INT>> ends in two of them.
operator
  : '*' | '/' | '%' | DIV | '+' | '-' | '||' | '<<' | '&' | '^' | '|'
  | '=' | '==' | '<=>' | '<>' | '!=' | '<' | '<=' | '!>' | '>=' | '!<'
  | '>' ('>' '>'?)?
  ;

term : signs+=('-' | '+' | '~')* primary suffix* ;

primary
  : NUMBER                                                                    # number
  | text                                                                      # string
  | (NULL | TRUE | FALSE)                                                     # constant
  | INTERVAL amount UNIT (TO UNIT | (amount UNIT)*)                           # interval
  | EXISTS subquery                                                           # exists
  | name TEXT?                                                                # reference
  | star                                                                      # everything
  | '(' items? ')'                                                            # parentheses
  | subquery                                                                  # scalarSubquery
  | CASE operand=expression? branch+ (ELSE otherwise=expression)? END         # choice
  | (CAST | TRY_CAST) '(' expression AS type ')'                              # cast
  | ('?' | ':' identifier)                                                    # parameter
  ;

amount : ('+' | '-')? (NUMBER | TEXT) ;
branch : WHEN expression THEN expression ;
star   : '*' (EXCEPT '(' qualifiedName (',' qualifiedName)* ')')? ;

suffix
  : '.' (identifier | star)
  | '[' value ']'
  | '::' type
  | COLLATE qualifiedName
  | ':' (identifier | '[' value ']')
  | arguments
    (WITHIN GROUP '(' ORDER BY sortKeys ')')?
    (FILTER '(' WHERE expression ')')?
    nulls?
    (OVER window)?
  ;

arguments
  : '(' (ALL | DISTINCT | TRIM_SIDE)? leadingFrom=FROM?
    (argument (separators+=(',' | FROM | FOR | PLACING | POSITION_IN) argument)* nulls?)? ')'
  ;
argument : item (arrow=('->' | '=>') (expression | tableArgument))? | tableArgument ;
nulls    : (IGNORE | RESPECT) NULLS ;

window
  : name
  | '(' name ')'
  | '(' ( CLUSTER BY expressions
        | ((PARTITION | DISTRIBUTE) BY expressions)? ((ORDER | SORT) BY sortKeys)?
        )
        frame? ')'
  ;
frame : (ROWS | RANGE) (BETWEEN bound AND bound | bound) ;
bound : CURRENT ROW | value side=(PRECEDING | FOLLOWING) ;

// Types

type
  : ARRAY '<' type '>'                                                        # arrayType
  | MAP '<' type ',' type '>'                                                 # mapType
  | STRUCT ('<' (field (',' field)*)? '>' | '<>')                             # structType
  | INTERVAL UNIT (TO UNIT)?                                                  # intervalType
  | (WORD | TIME | INTERVAL | reservedWord) ('(' NUMBER (',' NUMBER)* ')')?
    ((WITH LOCAL | WITHOUT) TIME ZONE)? (COLLATE qualifiedName)?              # namedType
  ;

field : identifier ':'? type (NOT NULL)? (COMMENT text)? ;

// Names

text : TEXT+ ;

qualifiedName  : name ('.' identifier)* ;
identifiers    : '(' identifierList ')' ;
identifierList : identifier (',' identifier)* ;

// Where only a name can stand, any word is one.
identifier : name | reservedWord ;

// A name that may begin an expression or a table.
name : WORD | QUOTED | plainWord | clauseWord ;

// An alias without AS.
bareName : WORD | QUOTED | plainWord ;

// Words that begin an expression or a query, or that show a missing one.
reservedWord
  : ALL | AS | CASE | CAST | DISTINCT | ELSE | EXCEPT | FALSE | FROM | INTERSECT | JOIN | LATERAL
  | NOT | NULL | ON | SELECT | TABLE | THEN | TRUE | TRY_CAST | UNION | USING | VALUES | WHEN
  | WHERE | WITH
  ;

// Words that may follow an expression or a table, where an alias might.
clauseWord
  : AND | ANTI | BETWEEN | CLUSTER | COLLATE | CROSS | DISTRIBUTE | DIV | FOR | FULL | GROUP | HAVING | ILIKE
  | IN | INNER | IS | LEFT | LIKE | LIMIT | NATURAL | OFFSET | OR | ORDER | OVER | PIVOT | PLACING
  | QUALIFY | RIGHT | RLIKE | SEMI | SORT | TABLESAMPLE | UNPIVOT | WINDOW
  ;

plainWord
  : ADD | MATERIALIZED | MSCK | RECOVER | REPAIR | SYNC
  | DELETE | EVOLUTION | MATCHED | MERGE | SOURCE | TARGET | UPDATE
  | AGGREGATE | COLLATION | EXTEND | ORDINALITY | SINGLE
  | ALTER | ANALYZE | ARRAY | ASC | BUCKET | BY | CACHE | CASCADE | CATALOGS | CLEAR | CODEGEN
  | COLUMNS | COMMENT | COMPUTE | COST | CREATE | CUBE | CURRENT | DATABASE | DATABASES | DEFAULT
  | DESC | DESCRIBE | DIRECTORY | DROP | END | ESCAPE | EXCLUDE | EXISTS | EXPLAIN | EXTENDED
  | EXTERNAL | FILTER | FIRST | FOLLOWING | FORMATTED | FUNCTION | FUNCTIONS | GLOBAL | GROUPING
  | IF | IGNORE | INCLUDE | INSERT | INTERVAL | INTO | LAST | LAZY | LEVEL | LOCAL | LOCATION | MAP
  | MAX | NAME | NOSCAN | NULLS | OF | OPTIONS | OUT | OUTER | OVERWRITE | PARTITION | PARTITIONED
  | PARTITIONS | PERCENT | PRECEDING | PROPERTIES | PURGE | QUERY | RANGE | RECURSION | RECURSIVE
  | REFRESH | RENAME | REPEATABLE | REPLACE | RESET | RESPECT | RESTRICT | ROLLUP | ROW | ROWS | SET
  | SETS | SHOW | STATISTICS | STORED | STRUCT | SYSTEM | TABLES | TBLPROPERTIES | TEMPORARY | TIME
  | TO | TRUNCATE | UNCACHE | UNIT | UNKNOWN | USE | USER | VIEW | VIEWS | WITHIN | WITHOUT | ZONE
  ;
