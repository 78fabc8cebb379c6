/* Bison's parser and flex's scanner in one unit, so that the compiler may inline one in the other. */

#include <stddef.h>

#define YY_DECL static int yylex(void)
YY_DECL;

static void yyerror(const char *message) { (void)message; }

#include "parser.c"
#include "scanner.c"

/* The buffer is scanned in place, and its last two bytes are zero. */
int lua_recognise(char *buffer, size_t size) {
    YY_BUFFER_STATE state = yy_scan_buffer(buffer, size);
    int status = yyparse();
    yy_delete_buffer(state);
    return status == 0;
}
