grammar Lox;

program : declarationSequence EOF ;

declarationSequence : declaration* ;

declaration
  : 'class' name=NAME ('<' parent=NAME)? '{' functionSequence '}'      # class
  | 'fun' function                                                     # fun
  | variable                                                           # var
  | statement                                                          # plain
  ;

functionSequence : function* ;
function : NAME open='(' (NAME (',' NAME)*)? ')' block ;
variable : 'var' NAME ('=' expression)? ';' ;
block : '{' declarationSequence '}' ;

statement
  : 'if' '(' expression ')' statement ('else' statement)?              # if
  | 'while' '(' expression ')' statement                               # while
  | 'for' '(' (variable | first=expression? ';') test=expression? ';' step=expression? ')' statement # for
  | 'print' expression ';'                                             # print
  | 'return' expression? ';'                                           # return
  | block                                                              # nested
  | expression ';'                                                     # evaluation
  ;

expression
  : expression '(' (expression (',' expression)*)? ')'                 # call
  | expression '.' NAME                                                # property
  | operator=('!' | '-') expression                                    # prefix
  | expression operator=('*' | '/') expression                         # infix
  | expression operator=('+' | '-') expression                         # infix
  | expression operator=('<' | '<=' | '>' | '>=') expression           # infix
  | expression operator=('==' | '!=') expression                       # infix
  | expression operator='and' expression                               # infix
  | expression operator='or' expression                                # infix
  | <assoc=right> expression '=' expression                            # assignment
  | '(' expression ')'                                                 # group
  | keyword='super' '.' NAME                                           # super
  | name=(NAME | 'this')                                               # named
  | value=(NUMBER | STRING | 'true' | 'false' | 'nil')                 # literal
  ;

NAME : [A-Za-z_] [A-Za-z_0-9]* ;
NUMBER : [0-9]+ ('.' [0-9]+)? ;
STRING : '"' ~["]* '"' ;
COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
BLANK : [ \t\n\f]+ -> skip ;
UNCLOSED_LONG_STRING : '"' ~["]* ;
BAD : . ;
