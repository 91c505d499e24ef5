grammar MicroEn;

// MicroEnGrammar makes this of the `!?` that follows `return`.
tokens { ERROR_TAG }

program : statementSequence EOF ;

statementSequence : statement* ;

statement
  : keyword=('var' | 'const') NAME type ('=' expression)? ';'       # declaration
  | 'def' NAME '(' (parameter (',' parameter)*)? ')' type? block    # function
  | 'def' NAME block                                                # structure
  | block                                                           # blockStatement
  | conditional                                                     # ifStatement
  | 'for' NAME 'in' expression block                                # forIn
  | 'for' expression? block                                         # loop
  | 'return' ERROR_TAG? expression? ';'                             # returnStatement
  | keyword=('break' | 'continue') ';'                              # jump
  | expression ';'                                                  # expressionStatement
  | ';'                                                             # emptyStatement
  ;

parameter : NAME type ;

block : '{' statementSequence '}' ;

conditional : 'if' expression block ('else' (block | conditional))? ;

type
  : word=(NAME | 'bool')                            # namedType
  | '[' expression? ']' type                        # arrayType
  | 'func' signature?                               # functionType
  ;

signature : '(' (parameters+=type (',' parameters+=type)*)? ')' result=type? ;

expression
  : expression '(' (expression (',' expression)*)? ')'          # call
  | expression '[' expression ']'                               # index
  | expression '.' NAME                                         # member
  | operator=('?' | '!' | '-' | '~') expression                 # prefix
  | expression operator=('/' | '*' | '%') expression            # infix
  | expression operator='&' expression                          # infix
  | expression operator=('-' | '+') expression                  # infix
  | expression operator=('<<' | '>>' | '|' | '^') expression    # infix
  | expression operator=('>' | '>=' | '<' | '<=') expression    # infix
  | expression operator=('||' | '&&') expression                # infix
  | expression operator=('!=' | '==') expression                # infix
  | <assoc=right> expression operator='=' expression            # infix
  | '(' expression ')'                                          # group
  | '[' (expression (',' expression)*)? ']'                     # array
  | value=(NUMBER | CHARACTER | STRING | 'true' | 'false')      # literal
  | NAME                                                        # variable
  ;

NAME : [A-Za-z_] [A-Za-z_0-9]* ;
NUMBER : [0-9]+ | '0x' [0-9A-Fa-f]+ | '0b' [01]+ ;
CHARACTER : '\'' ('\\' ~[\n] | ~['\\\n])* '\'' ;
STRING : '"' ('\\' ~[\n] | ~["\\\n])* '"' ;
COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
BLANK : [ \t\n\f\u000B]+ -> skip ;

UNCLOSED_CHARACTER : '\'' ('\\' ~[\n] | ~['\\\n])* ;
UNCLOSED_STRING : '"' ('\\' ~[\n] | ~["\\\n])* ;
BAD : ('/*' | '#') ~[\n]* | '+=' | '-=' | '*=' | '/=' | '++' | ':=' | [0-9]+ '.' [0-9]+ | . ;
