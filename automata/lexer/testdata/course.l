/* A scanner as a course would hand it out.
DIGIT is defined below, not here. */
%top{
#include <stdlib.h>
static const struct { int unused; } first = { 0 };
}
%{
#include <string.h>
static int depth, value; /* %% and } are harmless here */
%}
%option noyywrap yylineno
%x COMMENT TEXT
%s LOUD
  static int indented;

DIGIT      [0-9]
LETTER     [[:alpha:]_]
NAME       {LETTER}({LETTER}|{DIGIT})*
EXPONENT   [eE][-+]?{DIGIT}+   
vowel-less [a-z]{-}[aeiou]

%%
	int local = 0;
%{
	local++;
%}

if|then          return KEYWORD;
"else"           { return(ELSE); }
(?i:begin)       { return (OPEN) ; }
<LOUD>{NAME}"!"  return SHOUT;
{vowel-less}{3}  return CLUSTER;
{NAME}           {
                   /* a } in a comment, */ const char *s = "one } in a \" string";
                   if (s[0] == '}' || s[0] == '\'') { value++; } // and an apostrophe's
                   return NAME;
                 }
{DIGIT}+                         |
{DIGIT}+"."{DIGIT}*{EXPONENT}?   |
0[xX][[:xdigit:]]{1,4}           { value = atoi(yytext); return NUMBER; }
	/* Operators, with a comment
that runs on. */
"<="|">="   %{ value = '{';
               return COMPARE; %}
"+"         return '+';
"("         return yytext[0];
[-*)<>=]    return *yytext;
"/*"        { depth = 1; BEGIN(COMMENT); }
\"          BEGIN TEXT;
[ \t]*      /* nothing */
<*>\n
.           { if (local) return BAD; else return WORSE; }

<COMMENT>{
    "*"+"/"    if (--depth == 0) BEGIN(INITIAL);
    [^*\n]*    ;
    "*"+       ;
    <TEXT>{
        \\.    return ESCAPE;
    }
    <<EOF>>    yyterminate();
}
<TEXT>[^\\\"\n]+   return PIECE;
<TEXT,LOUD>"\""    return QUOTE;
<<EOF>>            return 0;
%%
/* The rest is C: "%%" { */
