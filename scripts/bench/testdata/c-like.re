// The rules of scripts/scanner.lisp, for re2c. The program prints what count.c does.
#define SCANNER_HEADER_ONLY
#include "scanner.c"
#include "slurp.h"

static int next(const unsigned char **cursor, const unsigned char **start)
{
    const unsigned char *YYCURSOR = *cursor, *YYMARKER;
#define GIVE(kind) return *cursor = YYCURSOR, kind
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        "main"         { GIVE(TOKEN_MAIN); }
        "int"          { GIVE(TOKEN_INT); }
        "if"           { GIVE(TOKEN_IF); }
        "while"        { GIVE(TOKEN_WHILE); }
        "for"          { GIVE(TOKEN_FOR); }
        "break"        { GIVE(TOKEN_BREAK); }
        "inputint"     { GIVE(TOKEN_INPUTINT); }
        "inputchar"    { GIVE(TOKEN_INPUTCHAR); }
        "outputint"    { GIVE(TOKEN_OUTPUTINT); }
        "outputchar"   { GIVE(TOKEN_OUTPUTCHAR); }
        "=="           { GIVE(TOKEN_EQUAL); }
        "!="           { GIVE(TOKEN_NOTEQ); }
        "<"            { GIVE(TOKEN_LESS); }
        ">"            { GIVE(TOKEN_GREAT); }
        "<="           { GIVE(TOKEN_LESSEQ); }
        ">="           { GIVE(TOKEN_GREATEQ); }
        "&&"           { GIVE(TOKEN_AND); }
        "||"           { GIVE(TOKEN_OR); }
        "!"            { GIVE(TOKEN_NOT); }
        "+"            { GIVE(TOKEN_ADD); }
        "-"            { GIVE(TOKEN_SUB); }
        "*"            { GIVE(TOKEN_MUL); }
        "/"            { GIVE(TOKEN_DIV); }
        "%"            { GIVE(TOKEN_MOD); }
        "="            { GIVE(TOKEN_ASSIGN); }
        "+="           { GIVE(TOKEN_ASSIGNADD); }
        "-="           { GIVE(TOKEN_ASSIGNSUB); }
        "*="           { GIVE(TOKEN_ASSIGNMUL); }
        "/="           { GIVE(TOKEN_ASSIGNDIV); }
        "++"           { GIVE(TOKEN_INC); }
        "--"           { GIVE(TOKEN_DEC); }
        ";"            { GIVE(TOKEN_SEMICOLON); }
        ","            { GIVE(TOKEN_COMMA); }
        "("            { GIVE(TOKEN_LPAREN); }
        ")"            { GIVE(TOKEN_RPAREN); }
        "{"            { GIVE(TOKEN_LBRACE); }
        "}"            { GIVE(TOKEN_RBRACE); }
        "["            { GIVE(TOKEN_LBRACKET); }
        "]"            { GIVE(TOKEN_RBRACKET); }
        [A-Za-z_][A-Za-z_0-9]* { GIVE(TOKEN_NAME); }
        "0" | [1-9][0-9]* | "0x" [0-9A-F]+ { GIVE(TOKEN_INTEGER); }
        "'" ([^'\n\\\x00] | "\\" [^\n\x00]) "'" { GIVE(TOKEN_CHARACTER); }
        ["] ([^"\n\\\x00] | "\\" [^\n\x00])* ["] { GIVE(TOKEN_STRING); }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" | "//" [^\n\x00]* { continue; }
        [ \t\r\n]+     { continue; }
        [\x00]         { GIVE(SCANNER_END); }
        *              { GIVE(SCANNER_NO_MATCH); }
        */
    }
}

int main(int argc, char **argv)
{
    size_t length, count = 0, kinds = 0, bytes = 0;
    const unsigned char *start, *cursor = (const unsigned char *)slurp(argv[argc - 1], &length);
    int kind;
    for (; (kind = next(&cursor, &start)) > SCANNER_END; count++) {
        kinds += (size_t)kind;
        bytes += (size_t)(cursor - start);
    }
    printf("%zu %zu %zu\n", count, kinds, bytes);
    return kind != SCANNER_END;
}
