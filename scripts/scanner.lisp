;;; A scanner for a small C-like language

;;; The rules
;
; Each keyword is its own kind of token. So is each operator and delimiter.
(define keywords
  '(main int if while for break
    inputint inputchar outputint outputchar))
(define operators
  '((EQUAL "==") (NOTEQ "!=") (LESS "<") (GREAT ">") (LESSEQ "<=")
    (GREATEQ ">=") (AND "&&") (OR "||") (NOT "!") (ADD "+") (SUB "-")
    (MUL "*") (DIV "/") (MOD "%") (ASSIGN "=") (ASSIGNADD "+=")
    (ASSIGNSUB "-=") (ASSIGNMUL "*=") (ASSIGNDIV "/=") (INC "++")
    (DEC "--") (SEMICOLON ";") (COMMA ",") (LPAREN "(") (RPAREN ")")
    (LBRACE "{") (RBRACE "}") (LBRACKET "[") (RBRACKET "]")))

; Inside an S-expression, a string stands for itself, so nothing needs escaping.
(define (literal kind text) `(,kind (seq ,text)))
(define (keyword name)
  (literal (string->symbol (string-upcase (string name)))
           (string name)))

; The other tokens are regexes. Keywords go first, to win over NAME.
(define rules
  `(,@(map keyword keywords)
    ,@(map (lambda (entry) (apply literal entry)) operators)
    (NAME "[A-Za-z_][A-Za-z_0-9]*")
    (INTEGER "0|[1-9][0-9]*|0x[0-9A-F]+")
    (CHARACTER "'([^'\n\\\\]|\\\\.)'")
    (STRING "\"([^\"\n\\\\]|\\\\.)*\"")
    (COMMENT "/\*([^*]|\*+[^*/])*\*+/|//.*")
    (SPACE "[ \t\r\n]+")))
(define c-like (lexer rules :skip '(SPACE COMMENT)))

;;; One DFA
;
; The rules' NFAs are joined, determinised and minimised. States of different
; kinds never merge, so the lexer is larger than a DFA for its plain language.
(map (lambda (step) (state-count (getf step :automaton)))
     (take 3 (steps (lexer rules))))

;;; Scanning
;
; Each token comes with its line and column.
(tokenize c-like
  "main() {\n  int n = 0x1F; /* 31 */\n  outputchar('!');\n}")

; The longest match wins, so iffy is no keyword and +++ is ++ and +. After 0x,
; the scanner hopes for a digit, and has to back up when none comes.
(explain (tokenize c-like "iffy+++0x"))

;;; When rules go wrong
;
; Text that no rule matches is an error, with its place.
(try (tokenize c-like "int $x;")
     (catch message (display message "\n")))

; To have the scanner as a program that needs nothing else:
;   (generate c-like "scanner.go" :main t)   or   "scanner.c"
