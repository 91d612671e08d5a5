;;; The paper's identifier recogniser

;;; From named symbols to characters
;
; The paper's DFA reads the symbols letter and digit.
(define identifier "<letter>.(<letter>|<digit>)*")
(draw (minimize identifier))

; A program reads characters, so say which are letters and which are digits.
(define dfa
  (minimize (substitute identifier 'letter "[A-Z]" 'digit "[0-9]")))
(map (lambda (text) (accepts? dfa text)) '("R2D2" "2B" ""))

;;; From accepting to scanning
;
; A recogniser is not told where a word ends. It reads on while the DFA can
; move, gives out a token, and starts again. A lexer adds rules for the rest.
(define recogniser
  (lexer `((IDENTIFIER ,identifier) (NUMBER "<digit>+") (BLANK "[ ]+"))
         :define '((letter "[A-Z]") (digit "[0-9]"))
         :skip '(BLANK) :syntax 'paper))

; It is still one DFA, but each accepting state knows its kind of token.
(show recogniser)
(explain (tokenize recogniser "X1 42Y"))

;;; As a compiler course writes it
;
; The same micro-syntax in EBNF has braces for repetition.
(define again
  (lexer '((IDENTIFIER "letter { letter | digit }")
           (NUMBER "digit { digit }")
           (BLANK "' ' { ' ' }"))
         :define '((letter "'A'..'Z'") (digit "'0'..'9'"))
         :skip '(BLANK) :syntax 'ebnf))
(equivalent? again recogniser)

; The paper writes its recogniser by hand, in PL/I. To have one written in C:
;   (generate recogniser "recogniser.c" :main t)
