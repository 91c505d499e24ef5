// MLangGrammar decides which line ends count, and when `fn` is a keyword.
grammar MLang;

program : statementSequence EOF ;

statementSequence : statement* ;

statement
  : block                    # blockStatement
  | 'return' expression end  # returnStatement
  | NAME '=' expression end  # assignment
  | expression end           # expressionStatement
  | end                      # emptyStatement
  ;

end : ';' | NEWLINE ;

block : '{' statementSequence '}' ;

expression
  : expression '(' (expression (',' expression)*)? ')'  # call
  | operator=('!' | '-') expression                     # prefix
  | expression operator=('*' | '/') expression          # infix
  | expression operator=('+' | '-') expression          # infix
  | expression operator=('<' | '>') expression          # infix
  | expression operator=('==' | '!=') expression        # infix
  | expression operator='&&' expression                 # infix
  | expression operator=('||' | '^') expression         # infix
  | '(' expression ')'                                  # group
  | 'if' '(' expression ')' block ('else' block)?       # conditional
  | FUNC '(' (NAME (',' NAME)*)? ')' block              # function
  | value=(NUMBER | 'true' | 'false' | 'null')          # literal
  | NAME                                                # variable
  ;

FUNC : 'func' ;
NAME : [A-Za-z_] [A-Za-z_0-9]* ;
NUMBER : [0-9]+ ;
NEWLINE : '\n' ;
BLANK : [ \t\f\u000B]+ -> skip ;

// What other languages have is one bad token, so that it gets one error with its own help.
BAD : '<=' | '>=' | ('//' | '/*' | '#') ~[\n]* | '"' ~["\n]* '"'? | '\'' ~['\n]* '\''? | . ;
