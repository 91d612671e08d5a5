%option noyywrap 8bit
U     [\x80-\xbf]
U2    [\xc2-\xdf]{U}
U3    (\xe0[\xa0-\xbf]|[\xe1-\xef]{U}){U}
U4    [\xf0-\xf4]{U}{3}
%%
"λ"|"→"+                        return ARROW;
\xe2\x82\xac                    return EURO;
(\xd0[\xb0-\xbf]|\xd1[\x80-\x8f])+ return RUSSIAN;
@[a-z\200-\377]+                return HANDLE;
\"[^"]*\"                       return STRING;
#.*                             return COMMENT;
{U2}                            return TWO;
{U3}                            return THREE;
{U4}                            return FOUR;
[^\x80-\xff]                    return ASCII;
