/* The tokens of Lua 5.4. */

%option noyywrap nounput noinput nodefault never-interactive batch
%x LONG

%{
/* Of the open long bracket: its length, and whether it holds a comment. */
static int long_length, long_is_comment;
%}

HEX      [0-9a-fA-F]
DECIMAL  ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?
ESCAPE   \\(.|\n|\r\n|\n\r|z[ \t-\r]*)

%%

[ \t-\r]+                                   ;
--(([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*|\[=*)? ;
--\[=*\[        { long_length = yyleng - 2; long_is_comment = 1; BEGIN(LONG); }
\[=*\[          { long_length = yyleng; long_is_comment = 0; BEGIN(LONG); }

<LONG>[^\]]+|\] ;
<LONG>\]=*\]    {
    if (yyleng != long_length) {
        yyless(yyleng - 1);
    } else {
        BEGIN(INITIAL);
        if (!long_is_comment) return T_STRING;
    }
}
<LONG><<EOF>>   { BEGIN(INITIAL); return T_BAD; }

and             return T_AND;
break           return T_BREAK;
do              return T_DO;
else            return T_ELSE;
elseif          return T_ELSEIF;
end             return T_END;
false           return T_FALSE;
for             return T_FOR;
function        return T_FUNCTION;
goto            return T_GOTO;
if              return T_IF;
in              return T_IN;
local           return T_LOCAL;
nil             return T_NIL;
not             return T_NOT;
or              return T_OR;
repeat          return T_REPEAT;
return          return T_RETURN;
then            return T_THEN;
true            return T_TRUE;
until           return T_UNTIL;
while           return T_WHILE;
"<="            return T_LE;
">="            return T_GE;
"~="            return T_NE;
"=="            return T_EQ;
"<<"            return T_SHL;
">>"            return T_SHR;
".."            return T_CONCAT;
"..."           return T_DOTS;
"//"            return T_IDIV;
"::"            return T_COLONS;
[-+*/%^#&~|<>=(){}\[\];:,.] return yytext[0];

[A-Za-z_][A-Za-z0-9_]*                                          return T_NAME;
{DECIMAL}|0[xX]({HEX}+\.?{HEX}*|\.{HEX}+)([pP][+-]?[0-9]+)?     return T_NUMBER;
\.?[0-9]([0-9.]*[eE][+-])?[A-Za-z0-9_.]*                        return T_BAD;
0[xX][0-9a-fA-F.]*[pP][+-][A-Za-z0-9_.]*                        return T_BAD;
\"([^"\\\r\n]|{ESCAPE})*\"|'([^'\\\r\n]|{ESCAPE})*'             return T_STRING;
#!.*                                                            return T_SHEBANG;
.                                                               return T_BAD;
