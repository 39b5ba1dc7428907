// Spark SQL's queries and data types. Constructs that the engine does not run are recognised too, so that they are
// refused by name instead of as a syntax error.
grammar Sql;

options { caseInsensitive = true; }

singleQuery : query ';'* EOF ;
singleName : qualifiedName EOF ;
singleType : dataType EOF ;
singleSchema : (STRUCT '<' fields '>' | fields) EOF ;

// Queries

query
    : (WITH RECURSIVE? namedQuery (',' namedQuery)*)?
      queryPrimary setOperation*
      (ORDER BY sortItem (',' sortItem)*)?
      partitioning*
      (LIMIT (ALL | limit=expression))?
      (OFFSET offset=expression)?
    ;

namedQuery : identifier nameList? AS? '(' query ')' ;
setOperation : operator=(UNION | EXCEPT | MINUS | INTERSECT) (ALL | DISTINCT)? queryPrimary ;
partitioning : kind=(CLUSTER | DISTRIBUTE | SORT) BY sortItem (',' sortItem)* ;
sortItem : expression (ASC | DESC)? (NULLS (FIRST | LAST))? ;

queryPrimary
    : select
    | TABLE qualifiedName
    | inlineTable
    | '(' query ')'
    ;

select
    : SELECT (ALL | DISTINCT)? namedExpression (',' namedExpression)*
      (FROM relation (',' relation)* lateralView* (pivot | unpivot)?)?
      (WHERE where=expression)?
      groupBy?
      (HAVING having=expression)?
      windowDefinitions?
      (QUALIFY qualify=expression)?
    ;

groupBy : GROUP BY groupingElement (',' groupingElement)* (WITH kind=(ROLLUP | CUBE) | groupingSets)? ;
groupingElement : subtotals | groupingSets | expression ;
subtotals : kind=(ROLLUP | CUBE) '(' groupingSet (',' groupingSet)* ')' ;
groupingSets : GROUPING SETS '(' setsElement (',' setsElement)* ')' ;
setsElement : subtotals | groupingSets | groupingSet ;
groupingSet : '(' (expression (',' expression)*)? ')' | expression ;

windowDefinitions : WINDOW identifier AS over (',' identifier AS over)* ;

over
    : identifier
    | '(' identifier ')'
    | '(' CLUSTER BY expression (',' expression)* frame? ')'
    | '(' ((PARTITION | DISTRIBUTE) BY expression (',' expression)*)? ((ORDER | SORT) BY sortItem (',' sortItem)*)?
      frame? ')'
    ;

frame : (ROWS | RANGE) (BETWEEN frameBound AND frameBound | frameBound) ;
frameBound : UNBOUNDED (PRECEDING | FOLLOWING) | CURRENT ROW | value (PRECEDING | FOLLOWING) ;

pivot
    : PIVOT '(' aggregates+=namedExpression (',' aggregates+=namedExpression)*
      FOR (qualifiedName | '(' qualifiedName (',' qualifiedName)* ')')
      IN '(' values+=namedExpression (',' values+=namedExpression)* ')' ')' tableAlias?
    ;

unpivot
    : UNPIVOT ((INCLUDE | EXCLUDE) NULLS)? '(' (valueColumn=name | nameList) FOR labelColumn=name
      IN '(' unpivoted (',' unpivoted)* ')' ')' tableAlias?
    ;

unpivoted : (qualifiedName | '(' qualifiedName (',' qualifiedName)* ')') (AS? (name | STRING))? ;
lateralView : LATERAL VIEW OUTER? call table=alias? ((AS name | first=alias) (',' name)*)? ;

relation : relationPrimary relationExtension* ;
relationExtension : join | pivot | unpivot ;
join : NATURAL? joinKind JOIN relationPrimary (ON expression | USING nameList)? ;
joinKind : (INNER | CROSS | (LEFT | RIGHT | FULL) OUTER? | LEFT? (SEMI | ANTI))? ;

relationPrimary
    : LATERAL? inlineTable                                                              # valuesRelation
    | STREAM (qualifiedName | '(' qualifiedName ')') relationSuffix                     # streamRelation
    | LATERAL? '(' query ')' relationSuffix                                             # queryRelation
    | '(' relation ')' relationSuffix                                                   # nestedRelation
    | LATERAL? call relationSuffix                                                      # functionRelation
    | qualifiedName relationSuffix                                                      # tableRelation
    ;

relationSuffix : sample? watermark? tableAlias? ;

sample
    : TABLESAMPLE '(' (expression (PERCENT | ROWS) | BUCKET part=INTEGER OUT OF whole=INTEGER (ON expression)?) ')'
      (REPEATABLE '(' seed=INTEGER ')')?
    ;

watermark : WATERMARK expression (AS? name)? DELAY OF interval ;
inlineTable : VALUES expression (',' expression)* tableAlias? ;
tableAlias : (AS name | alias) nameList? ;

// Expressions

namedExpression : expression (AS (name | nameList) | alias)? ;

expression
    : (NOT | '!') expression                                                            # not
    | value predicate?                                                                  # predicated
    | left=expression operator=AND right=expression                                     # logical
    | left=expression operator=OR right=expression                                      # logical
    ;

predicate
    : NOT? BETWEEN lower=value AND upper=value                                          # between
    | NOT? IN '(' (query | expression (',' expression)*) ')'                            # in
    | NOT? kind=(LIKE | ILIKE) quantifier=(ANY | SOME | ALL) '(' expression (',' expression)* ')' # quantifiedLike
    | NOT? kind=(LIKE | ILIKE | RLIKE | REGEXP) value (ESCAPE STRING)?                  # like
    | IS NOT? kind=(NULL | UNKNOWN | TRUE | FALSE)                                      # is
    | IS NOT? DISTINCT FROM value                                                       # distinctFrom
    ;

value
    : primary                                                                           # plain
    | operator=('-' | '+' | '~') value                                                  # unary
    | left=value operator=('*' | '/' | '%' | DIV) right=value                           # binary
    | left=value operator=('+' | '-' | '||') right=value                                # binary
    | left=value shift right=value                                                      # binary
    | left=value operator='&' right=value                                               # binary
    | left=value operator='^' right=value                                               # binary
    | left=value operator='|' right=value                                               # binary
    | left=value operator=('=' | '==' | '<=>' | '<>' | '!=' | '<' | '<=' | '!>' | '>' | '>=' | '!<') right=value # binary
    ;

// Not tokens of their own, since >> also closes two nested types.
shift : '<' '<' | '>' '>' '>'? ;

primary
    : CASE whenClause+ (ELSE otherwise=expression)? END                                 # case
    | CASE operand=expression whenClause+ (ELSE otherwise=expression)? END              # case
    | kind=(CAST | TRY_CAST) '(' expression AS dataType ')'                             # cast
    | EXTRACT '(' (name | STRING) FROM value ')'                                        # extract
    | POSITION '(' value IN value ')'                                                   # position
    | (SUBSTR | SUBSTRING) '(' value FROM value (FOR value)? ')'                        # substring
    | TRIM '(' side=(BOTH | LEADING | TRAILING)? characters=value? FROM text=value ')'  # trim
    | OVERLAY '(' value PLACING value FROM value (FOR value)? ')'                       # overlay
    | EXISTS? '(' query ')'                                                             # subquery
    | literal                                                                           # constant
    | (':' name | QUESTION_MARK)                                                        # parameter
    | (qualifiedName '.')? '*' (EXCEPT '(' excluded+=qualifiedName (',' excluded+=qualifiedName)* ')')? # star
    | call nullTreatment? withinGroup? (FILTER '(' WHERE filter=expression ')')?
      nullTreatment? (OVER over)?                                                       # invocation
    | '(' argument (',' argument)* ')'                                                  # tuple
    | identifier                                                                        # column
    | primary '[' value ']'                                                             # subscript
    | primary '.' name                                                                  # member
    | primary '::' dataType                                                             # colonCast
    ;

call : identifier '(' ((ALL | DISTINCT)? argument (',' argument)* nullTreatment?)? ')' ;
argument : expression (AS name | arrow=('->' | '=>') expression)? ;
withinGroup : WITHIN GROUP '(' ORDER BY sortItem (',' sortItem)* ')' ;
nullTreatment : (IGNORE | RESPECT) NULLS ;
whenClause : WHEN condition=expression THEN result=expression ;

literal
    : NULL                                                                              # nullLiteral
    | (TRUE | FALSE)                                                                    # booleanLiteral
    | interval                                                                          # intervalLiteral
    | (IDENTIFIER | INTERVAL) STRING                                                    # typedLiteral
    | '-'? (INTEGER | NUMBER)                                                           # numberLiteral
    | STRING+                                                                           # stringLiteral
    ;

interval : INTERVAL (intervalValue from=unit TO to=unit | (intervalValue unit)+) ;
intervalValue : sign=('+' | '-')? (INTEGER | NUMBER | STRING) ;

unit
    : YEAR | YEARS | MONTH | MONTHS | WEEK | WEEKS | DAY | DAYS | HOUR | HOURS | MINUTE | MINUTES
    | SECOND | SECONDS | MILLISECOND | MILLISECONDS | MICROSECOND | MICROSECONDS
    ;

// The inside of a clause that is refused whatever it holds.
parenthesized : '(' (parenthesized | ~('(' | ')'))* ')' ;

// Types

dataType
    : ARRAY '<' dataType '>'                                                            # arrayType
    | MAP '<' dataType ',' dataType '>'                                                 # mapType
    | STRUCT ('<' fields? '>' | '<>')                                                   # structType
    | INTERVAL (from=unit (TO to=unit)?)?                                               # intervalType
    | IDENTIFIER ('(' INTEGER (',' INTEGER)? ')')?                                      # namedType
    ;

fields : field (',' field)* ;
field : name ':'? dataType (NOT NULL)? (COMMENT STRING)? ;

// Names. As in Spark, nearly every keyword can name a column. Only an alias without AS must avoid the words that
// continue a query.

qualifiedName : identifier ('.' name)* ;
nameList : '(' name (',' name)* ')' ;
name : identifier | SELECT | NOT | DISTINCT ;
identifier : alias | clauseWord ;
alias : IDENTIFIER | QUOTED_IDENTIFIER | plainWord ;

clauseWord
    : AND | ANTI | AS | BETWEEN | CLUSTER | CROSS | DISTRIBUTE | DIV | EXCEPT | FROM | FULL | GROUP | HAVING
    | ILIKE | IN | INNER | INTERSECT | IS | JOIN | LATERAL | LEFT | LIKE | LIMIT | MINUS | NATURAL | OFFSET | ON
    | OR | ORDER | PIVOT | QUALIFY | REGEXP | RIGHT | RLIKE | SEMI | SORT | TABLESAMPLE | UNION | UNPIVOT
    | USING | WHERE | WITH
    ;

plainWord
    : CURRENT | FOLLOWING | PRECEDING | ROW | UNBOUNDED
    | ALL | ANY | ARRAY | ASC | BOTH | BY | CASE | CAST | COMMENT | CUBE | DAY | DAYS | DELAY | DESC | ELSE | END
    | ESCAPE | EXISTS | EXTRACT | FALSE | FILTER | FIRST | FOR | GROUPING | HOUR | HOURS | IGNORE | INTERVAL
    | LAST | LEADING | MAP | MICROSECOND | MICROSECONDS | MILLISECOND | MILLISECONDS | MINUTE
    | MINUTES | MONTH | MONTHS | NULL | NULLS | OF | OUTER | OVER | OVERLAY | PARTITION | PLACING | POSITION
    | RANGE | RECURSIVE | RESPECT | ROLLUP | ROWS
    | SECOND | SECONDS | SETS | SOME | STREAM | STRUCT | SUBSTR | SUBSTRING | TABLE
    | THEN | TO | TRAILING | TRIM | TRUE | TRY_CAST | UNKNOWN | VALUES | VIEW | WATERMARK | WEEK | WEEKS
    | BUCKET | EXCLUDE | INCLUDE | OUT | PERCENT | REPEATABLE
    | WHEN | WINDOW | WITHIN | YEAR | YEARS
    ;

// Tokens

ALL : 'ALL' ;
AND : 'AND' ;
ANTI : 'ANTI' ;
ANY : 'ANY' ;
ARRAY : 'ARRAY' ;
AS : 'AS' ;
ASC : 'ASC' ;
BETWEEN : 'BETWEEN' ;
BOTH : 'BOTH' ;
BUCKET : 'BUCKET' ;
BY : 'BY' ;
CASE : 'CASE' ;
CAST : 'CAST' ;
CLUSTER : 'CLUSTER' ;
COMMENT : 'COMMENT' ;
CROSS : 'CROSS' ;
CUBE : 'CUBE' ;
CURRENT : 'CURRENT' ;
DAY : 'DAY' ;
DAYS : 'DAYS' ;
DELAY : 'DELAY' ;
DESC : 'DESC' ;
DISTINCT : 'DISTINCT' ;
DISTRIBUTE : 'DISTRIBUTE' ;
DIV : 'DIV' ;
ELSE : 'ELSE' ;
END : 'END' ;
ESCAPE : 'ESCAPE' ;
EXCEPT : 'EXCEPT' ;
EXCLUDE : 'EXCLUDE' ;
EXISTS : 'EXISTS' ;
EXTRACT : 'EXTRACT' ;
FALSE : 'FALSE' ;
FILTER : 'FILTER' ;
FIRST : 'FIRST' ;
FOLLOWING : 'FOLLOWING' ;
FOR : 'FOR' ;
FROM : 'FROM' ;
FULL : 'FULL' ;
GROUP : 'GROUP' ;
GROUPING : 'GROUPING' ;
HAVING : 'HAVING' ;
HOUR : 'HOUR' ;
HOURS : 'HOURS' ;
IGNORE : 'IGNORE' ;
ILIKE : 'ILIKE' ;
IN : 'IN' ;
INCLUDE : 'INCLUDE' ;
INNER : 'INNER' ;
INTERSECT : 'INTERSECT' ;
INTERVAL : 'INTERVAL' ;
IS : 'IS' ;
JOIN : 'JOIN' ;
LAST : 'LAST' ;
LATERAL : 'LATERAL' ;
LEADING : 'LEADING' ;
LEFT : 'LEFT' ;
LIKE : 'LIKE' ;
LIMIT : 'LIMIT' ;
MAP : 'MAP' ;
MICROSECOND : 'MICROSECOND' ;
MICROSECONDS : 'MICROSECONDS' ;
MILLISECOND : 'MILLISECOND' ;
MILLISECONDS : 'MILLISECONDS' ;
MINUS : 'MINUS' ;
MINUTE : 'MINUTE' ;
MINUTES : 'MINUTES' ;
MONTH : 'MONTH' ;
MONTHS : 'MONTHS' ;
NATURAL : 'NATURAL' ;
NOT : 'NOT' ;
NULL : 'NULL' ;
NULLS : 'NULLS' ;
OF : 'OF' ;
OFFSET : 'OFFSET' ;
ON : 'ON' ;
OR : 'OR' ;
ORDER : 'ORDER' ;
OUT : 'OUT' ;
OUTER : 'OUTER' ;
OVER : 'OVER' ;
OVERLAY : 'OVERLAY' ;
PARTITION : 'PARTITION' ;
PERCENT : 'PERCENT' ;
PIVOT : 'PIVOT' ;
PLACING : 'PLACING' ;
POSITION : 'POSITION' ;
PRECEDING : 'PRECEDING' ;
QUALIFY : 'QUALIFY' ;
RANGE : 'RANGE' ;
RECURSIVE : 'RECURSIVE' ;
REGEXP : 'REGEXP' ;
REPEATABLE : 'REPEATABLE' ;
RESPECT : 'RESPECT' ;
RIGHT : 'RIGHT' ;
RLIKE : 'RLIKE' ;
ROLLUP : 'ROLLUP' ;
ROW : 'ROW' ;
ROWS : 'ROWS' ;
SECOND : 'SECOND' ;
SECONDS : 'SECONDS' ;
SELECT : 'SELECT' ;
SEMI : 'SEMI' ;
SETS : 'SETS' ;
SOME : 'SOME' ;
SORT : 'SORT' ;
STREAM : 'STREAM' ;
STRUCT : 'STRUCT' ;
SUBSTR : 'SUBSTR' ;
SUBSTRING : 'SUBSTRING' ;
TABLE : 'TABLE' ;
TABLESAMPLE : 'TABLESAMPLE' ;
THEN : 'THEN' ;
TO : 'TO' ;
TRAILING : 'TRAILING' ;
TRIM : 'TRIM' ;
TRUE : 'TRUE' ;
TRY_CAST : 'TRY_CAST' ;
UNBOUNDED : 'UNBOUNDED' ;
UNION : 'UNION' ;
UNKNOWN : 'UNKNOWN' ;
UNPIVOT : 'UNPIVOT' ;
USING : 'USING' ;
VALUES : 'VALUES' ;
VIEW : 'VIEW' ;
WATERMARK : 'WATERMARK' ;
WEEK : 'WEEK' ;
WEEKS : 'WEEKS' ;
WHEN : 'WHEN' ;
WHERE : 'WHERE' ;
WINDOW : 'WINDOW' ;
WITH : 'WITH' ;
WITHIN : 'WITHIN' ;
YEAR : 'YEAR' ;
YEARS : 'YEARS' ;

STRING
    : '\'' (~['\\] | '\\' . | '\'\'')* '\''
    | '"' (~["\\] | '\\' . | '""')* '"'
    | 'R\'' ~'\''* '\''
    | 'R"' ~'"'* '"'
    ;

QUESTION_MARK : '?' ;
INTEGER : DIGIT+ ;

// The look-ahead keeps `t.1st` from being read as `t`, `.1` and `st`.
NUMBER
    : DIGIT+ ([LSY] | EXPONENT? ([FD] | 'BD')?)
    | (DIGIT+ '.' DIGIT* | '.' DIGIT+) EXPONENT? ([FD] | 'BD')?
      {!Character.isLetterOrDigit(_input.LA(1)) && _input.LA(1) != '_'}?
    ;

IDENTIFIER : WORD_CHARACTER+ ;
QUOTED_IDENTIFIER : '`' (~'`' | '``')* '`' ;

LINE_COMMENT : '--' ~[\r\n]* -> skip ;

// Comments nest, so whoever reads the tokens skips them by counting. Hints are comments.
COMMENT_START : '/*' ;
SPACE : [ \t\r\n\f\u000B\u00A0\u1680\u2000-\u200A\u2028\u202F\u205F\u3000]+ -> skip ;
UNRECOGNIZED : . ;

fragment WORD_CHARACTER options { caseInsensitive = false; } : [\p{L}0-9_] ;
fragment DIGIT : [0-9] ;
fragment EXPONENT : 'E' [+-]? DIGIT+ ;
