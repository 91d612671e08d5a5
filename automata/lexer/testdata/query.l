%option case-insensitive noyywrap
%e 1500
%Start AFTER
KW   select|from
STR  '([^'\n]|'')*'
%%
{KW} return KEYWORD;
(?-i:IF) return UPPER;
if return MIXED;
[a-c]+[^d-f] return SOME;
[[:upper:]]+ return WORD;
{STR} return STRING;
(?x: [0-9]+        /* whole */
     ( \. [0-9]+ )? /* and fraction */
) return NUMBER;
"--"(?# to the end of the line).* ;
(?s:\\.) return ESCAPE;
\x21\75|\074\x3e return UNEQUAL;
a$b|x^y|[]^-] return ODD;
  ("("|")")*"!"? return BRACKETS;
[[:space:]]{1,3} ;
