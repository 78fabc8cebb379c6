/* A grammar with all that stands round the rules of a real one. */
%require "3.2"
%{
#include <stdio.h>
/* %} in a comment */
static const char *closer = "%}";
%}
%code requires { struct pair { int a, b; }; }
%code top { // }
}
%define api.pure full
%define parse.error "verbose"
%define api.value.automove
%name-prefix="calc"
%parse-param {int *result} {const char *name}
%locations
%union value { int number; struct { char *text; } word; }
%initial-action { @$.first_line = 1; };
%destructor { free($$); } <word> <*> <> NAME

%token END 0 "end of file"
%token <number> NUMBER 300 "number", NAME 0x12d _("name")
%left "<=" '<'
%token LE "<="
       IF "if" ELSE "else"
%left <number> '+' '-'
%precedence NEG
%nterm <std::map<int, std::vector<int>>> list
%type <std::function<auto () -> int>> exp.r if-stmt
%expect 1
%start list

%%

exp.r[sum] : exp.r[a] '+' exp.r[b] { $sum = $a + $[b]; if (c == '}') { puts("}\"}"); } }
  | exp.r LE exp.r          { /* } */ $$ = '\''; }
  | '-' exp.r %prec NEG     { $$ = -$2; // it's }
                            }
  | "number" ;
  | '\x41' '\101' '\\' '\'' '"'
  ;;

list: %empty | list stmt '\n' | list error '\n' { yyerrok; }

stmt
  : NAME <number>{ $$ = 1; }[mid] '=' { a(); } { b(); } exp.r { c(); }
  | if-stmt

%token LATE;

if-stmt: "if" stmt | IF stmt "else" stmt | LATE

%%
int main(void) { return yyparse(); } /* %% " */
