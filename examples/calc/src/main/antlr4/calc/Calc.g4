grammar Calc;

program : statementSequence EOF ;

statementSequence : statement* ;

statement : (declares='let'? NAME '=')? expression ';' ;

expression
  : expression '(' (expression (',' expression)*)? ')'         # call
  | expression operator=('*' | '/') expression                 # infix
  | expression operator=('+' | '-') expression                 # infix
  | expression operator='<' expression                         # infix
  | 'if' expression 'then' expression 'else' expression        # choice
  | 'fun' '(' (NAME (',' NAME)*)? ')' expression               # function
  | '{' statementSequence '}'                                  # block
  | '(' expression ')'                                         # group
  | NUMBER                                                     # number
  | NAME                                                       # variable
  ;

NAME : [A-Za-z_] [A-Za-z_0-9]* ;
NUMBER : [0-9]+ ('.' [0-9]+)? ;
COMMENT : '#' ~[\n]* -> channel(HIDDEN) ;
BLANK : [ \t\n\f]+ -> skip ;
BAD : . ;
