// The grammar knows no calls: CallFinder makes them from the arities of names.
grammar MicroRu;

program : entitySequence EOF ;

entitySequence : entity* ;

entity
  : value=(NUMBER | CHARACTER | STRING)                      # literal
  | NAME                                                     # identifier
  | 'fn' NAME? '(' parameter* ')' type entitySequence ';'    # function
  | 'let' NAME? type entitySequence ';'                      # binding
  | 'as' '(' entitySequence ')' type                         # cast
  ;

parameter : NAME type ;

type : (':' NUMBER)* ;

LINE_COMMENT : 'nb' (~[:A-Za-z_\n] ~[\n]*)? -> channel(HIDDEN) ;
BLOCK_COMMENT : 'nb:' (.*? ~[A-Za-z_])?? 'nb;' -> channel(HIDDEN) ;
NAME : [A-Za-z_]+ | [!#$%&*+,\-./<=>?@[\\\]^`{|}~]+ ;
NUMBER : [0-9]+ ('.' [0-9]+)? ('e' '-'? [0-9]+)? | '0x' [0-9A-Fa-f]+ ;
CHARACTER : '\'' (('\\' ~[\n] | ~['\\\n])* | '\n') '\'' ;
STRING : '"' ('\\' . | ~["\\])* '"' ;
BLANK : [ \t\n\f\u000B]+ -> skip ;

UNCLOSED_LONG_COMMENT : 'nb' ':' ' '? ;
UNCLOSED_LONG_STRING : '"' ('\\' . | ~["\\])* ;
UNCLOSED_CHARACTER : '\'' ('\\' ~[\n] | ~['\\\n])* ;
BAD : . ;
