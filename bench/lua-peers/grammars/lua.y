/* Lua 5.4 with no actions, for both Bison and grmtools. */

%start chunk
%token NAME NUMBER STRING SHEBANG BAD
%token AND BREAK DO ELSE ELSEIF END FALSE FOR FUNCTION GOTO IF IN LOCAL NIL NOT OR
%token REPEAT RETURN THEN TRUE UNTIL WHILE
%token LE GE NE EQ SHL SHR CONCAT DOTS IDIV COLONS

%left OR
%left AND
%left '<' '>' LE GE NE EQ
%left '|'
%left '~'
%left '&'
%left SHL SHR
%right CONCAT
%left '+' '-'
%left '*' '/' IDIV '%'
%right NOT '#'
%right '^'
/* A parenthesis goes on with the expression before it, and starts no statement. */
%nonassoc '('

%%

chunk: block | SHEBANG block ;
block: stats | stats RETURN results | stats RETURN results ';' ;
stats: %empty | stats stat ;
results: %empty | exprs ;

stat: ';'
    | vars '=' exprs
    | LOCAL locals
    | LOCAL locals '=' exprs
    | call %prec OR
    | COLONS NAME COLONS
    | GOTO NAME
    | BREAK
    | DO block END
    | WHILE expr DO block END
    | REPEAT block UNTIL expr
    | FUNCTION path body
    | FUNCTION path ':' NAME body
    | LOCAL FUNCTION NAME body
    | IF arms END
    | IF arms ELSE block END
    | FOR NAME '=' expr ',' expr DO block END
    | FOR NAME '=' expr ',' expr ',' expr DO block END
    | FOR names IN exprs DO block END
    ;

arms: expr THEN block | arms ELSEIF expr THEN block ;
vars: var | vars ',' var ;
exprs: expr | exprs ',' expr ;
names: NAME | names ',' NAME ;
path: NAME | path '.' NAME ;
locals: local | locals ',' local ;
local: NAME | NAME '<' NAME '>' ;

body: '(' ')' block END
    | '(' DOTS ')' block END
    | '(' names ')' block END
    | '(' names ',' DOTS ')' block END
    ;

expr: NIL | TRUE | FALSE | DOTS | NUMBER | STRING | table | FUNCTION body
    | var %prec OR
    | call %prec OR
    | '(' expr ')' %prec OR
    | NOT expr | '#' expr | '-' expr %prec NOT | '~' expr %prec NOT
    | expr OR expr | expr AND expr
    | expr '<' expr | expr '>' expr | expr LE expr | expr GE expr | expr NE expr | expr EQ expr
    | expr '|' expr | expr '~' expr | expr '&' expr | expr SHL expr | expr SHR expr
    | expr CONCAT expr | expr '+' expr | expr '-' expr
    | expr '*' expr | expr '/' expr | expr IDIV expr | expr '%' expr | expr '^' expr
    ;

var: NAME
    | var '.' NAME | call '.' NAME | '(' expr ')' '.' NAME
    | var '[' expr ']' | call '[' expr ']' | '(' expr ')' '[' expr ']'
    ;

call: var args | call args | '(' expr ')' args
    | var ':' NAME args | call ':' NAME args | '(' expr ')' ':' NAME args
    ;

args: '(' ')' | '(' exprs ')' | STRING | table ;

table: '{' '}' | '{' fields '}' | '{' fields ',' '}' | '{' fields ';' '}' ;
fields: field | fields ',' field | fields ';' field ;
field: expr | NAME '=' expr | '[' expr ']' '=' expr ;
