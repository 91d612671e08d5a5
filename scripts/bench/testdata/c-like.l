/* The rules of scripts/scanner.lisp, for flex. With an argument, the program
   prints what count.c does; without one, each token of its input. */
%option noyywrap nounput noinput
%{
#define SCANNER_HEADER_ONLY
#include "scanner.c"
#include "slurp.h"
%}
WIDE [\xc2-\xf4][\x80-\xbf]+
%%
"main"         return TOKEN_MAIN;
"int"          return TOKEN_INT;
"if"           return TOKEN_IF;
"while"        return TOKEN_WHILE;
"for"          return TOKEN_FOR;
"break"        return TOKEN_BREAK;
"inputint"     return TOKEN_INPUTINT;
"inputchar"    return TOKEN_INPUTCHAR;
"outputint"    return TOKEN_OUTPUTINT;
"outputchar"   return TOKEN_OUTPUTCHAR;
"=="           return TOKEN_EQUAL;
"!="           return TOKEN_NOTEQ;
"<"            return TOKEN_LESS;
">"            return TOKEN_GREAT;
"<="           return TOKEN_LESSEQ;
">="           return TOKEN_GREATEQ;
"&&"           return TOKEN_AND;
"||"           return TOKEN_OR;
"!"            return TOKEN_NOT;
"+"            return TOKEN_ADD;
"-"            return TOKEN_SUB;
"*"            return TOKEN_MUL;
"/"            return TOKEN_DIV;
"%"            return TOKEN_MOD;
"="            return TOKEN_ASSIGN;
"+="           return TOKEN_ASSIGNADD;
"-="           return TOKEN_ASSIGNSUB;
"*="           return TOKEN_ASSIGNMUL;
"/="           return TOKEN_ASSIGNDIV;
"++"           return TOKEN_INC;
"--"           return TOKEN_DEC;
";"            return TOKEN_SEMICOLON;
","            return TOKEN_COMMA;
"("            return TOKEN_LPAREN;
")"            return TOKEN_RPAREN;
"{"            return TOKEN_LBRACE;
"}"            return TOKEN_RBRACE;
"["            return TOKEN_LBRACKET;
"]"            return TOKEN_RBRACKET;
[A-Za-z_][A-Za-z_0-9]* return TOKEN_NAME;
0|[1-9][0-9]*|0x[0-9A-F]+ return TOKEN_INTEGER;
'({WIDE}|[^'\n\\\x80-\xff]|\\({WIDE}|[^\n\x80-\xff]))' return TOKEN_CHARACTER;
\"([^"\n\\]|\\.)*\" return TOKEN_STRING;
"/*"([^*]|\*+[^*/])*\*+"/"|"//".* ;
[ \t\r\n]+     ;
.              return SCANNER_NO_MATCH;
%%
int main(int argc, char **argv)
{
    size_t length, count = 0, kinds = 0, bytes = 0;
    int kind;
    if (argc == 1) {
        while ((kind = yylex()) > SCANNER_END)
            printf("%d %s\n", kind, yytext);
        return kind != SCANNER_END;
    }
    char *text = slurp(argv[1], &length);
    for (yy_scan_buffer(text, length + 2); (kind = yylex()) > SCANNER_END; count++) {
        kinds += (size_t)kind;
        bytes += (size_t)yyleng;
    }
    printf("%zu %zu %zu\n", count, kinds, bytes);
    return kind != SCANNER_END;
}
