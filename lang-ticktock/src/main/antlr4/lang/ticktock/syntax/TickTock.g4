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

NAME : [A-Za-z_] [A-Za-z_0-9]* ;
NUMBER : '0' [xX] [0-9A-Fa-f]+ | ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? ;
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
