grammar TickTock;

// Commands have no separator, so `(`, `[` and `-` may continue an expression or begin a new one.
// TickTockGrammar gives the continuing ones these types, which keeps the grammar unambiguous.
tokens { CALL, INDEX, MINUS }

program : definitionSequence EOF ;

definitionSequence : definition* ;

definition
  : keyword=('actor' | 'class') NAME parameters stateSequence ';'
  | command
  ;

stateSequence : state* ;

state : 'state' NAME parameters messageSequence ';' ;

messageSequence : message* ;

message : 'message' NAME parameters commandSequence ';' ;

parameters : '(' (NAME (',' NAME)* ','?)? ')' ;

commandSequence : command* ;

command
  : 'let' NAME '=' expression                                   # let
  | 'start' (NAME | '[' expression ']') '(' expressions ')'     # start
  | 'send' NAME '(' expressions ')'                             # send
  | 'set' NAME '(' expressions ')'                              # set
  | 'return'                                                    # return
  | expression                                                  # evaluation
  ;

expressions : (expression (',' expression)* ','?)? ;

expression
  : expression operator='.' NAME                                # field
  | expression operator=INDEX expression ']'                    # infix
  | operator=('-' | '~' | '!') expression                       # prefix
  | expression operator=('*' | '/' | '%') expression            # infix
  | expression operator=('+' | MINUS) expression                # infix
  | expression operator=('<<' | '>>' | '>>>') expression        # infix
  | expression operator='&' expression                          # infix
  | expression operator='^' expression                          # infix
  | expression operator='|' expression                          # infix
  | expression operator=('<' | '<=' | '>' | '>=') expression    # infix
  | expression operator=('==' | '!=') expression                # infix
  | expression operator='&&' expression                         # infix
  | expression operator='||' expression                         # infix
  | expression operator='??' expression                         # infix
  | <assoc=right> expression operator=':' expression            # infix
  | '(' expression ')'                                          # group
  | '[' expressions ']'                                         # list
  | '{' (entry (',' entry)* ','?)? '}'                          # hash
  | 'when' branch* ';'                                          # when
  | NAME (CALL expressions ')')?                                # named
  | value=(NUMBER | QUOTED_STRING | STRING | RAW_STRING)        # literal
  ;

entry : (NAME | '[' key=expression ']') ':' value=expression ;

branch : '=>' expression commandSequence ;

NAME : LETTER (LETTER | [0-9] | FOREIGN {Character.isDigit(_input.LA(-1))}?)* ;
NUMBER
  : '0' [xX] '_'? (HEX (('.' HEX?)? [pP] EXPONENT)? | '.' HEX [pP] EXPONENT)
  | '0' [bB] ('_'? [01])+
  | '0' [oO] ('_'? [0-7])+
  | (DIGITS ('.' DIGITS?)? | '.' DIGITS) ([eE] EXPONENT)?
  ;
QUOTED_STRING : '\'' ('\\' ~[\n] | ~['\\\n])* '\'' ;
STRING : '"' ('\\' ~[\n] | ~["\\\n])* '"' ;
RAW_STRING : '`' ~[`]* '`' ;
LINE_COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
BLOCK_COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
BLANK : [ \t\n\f\u000B]+ -> skip ;

UNCLOSED_LONG_COMMENT : '/' '*' ' '? ;
UNCLOSED_LONG_STRING : '`' ~[`]* ;
UNCLOSED_STRING : '"' ('\\' ~[\n] | ~["\\\n])* | '\'' ('\\' ~[\n] | ~['\\\n])* ;
BAD : '#' ~[\n]* | . ;

// A test in Java, since a set of all of Unicode's letters would take long to load.
fragment LETTER : [A-Za-z_] | FOREIGN {Character.isLetter(_input.LA(-1))}? ;
fragment FOREIGN : ~[\u0000-\u007F] ;
fragment DIGITS : [0-9] ('_'? [0-9])* ;
fragment HEX : [0-9A-Fa-f] ('_'? [0-9A-Fa-f])* ;
fragment EXPONENT : [+-]? DIGITS ;
