;;; A five-minute tour of falisp

;;; From a regex to a DFA
;
; falisp is a small Lisp whose values include regexes and automata. Take the
; words of a and b that end in abb. Thompson's construction makes an NFA.
(define nfa (thompson "(a|b)*abb"))
(state-count nfa)

; The subset construction makes it deterministic, and minimize makes it small.
; An automaton prints as the call that would rebuild it.
(define dfa (renumber (minimize (subset nfa)) :prefix "q"))
dfa

; It can be a table or a picture too. (draw dfa "m.svg") would write a file.
(table dfa)
(draw dfa)

;;; Asking questions
;
; run follows a word, step by step.
(run dfa "babb")

; Wherever an automaton is wanted, the text of a regex will do.
(words "(a|b)*abb" :limit 4)
(count-words dfa 100)

; Is this the same language? If not, here is a shortest word that shows it.
(counterexample dfa "a*b*abb")

;;; Seeing the work
;
; explain shows an algorithm's own steps, as one would on a board.
(explain (minimize (subset (thompson "ab|b"))))

;;; It is a Lisp
;
; To know the nth symbol from the end, a DFA must remember the last n symbols.
(define (nth-from-end n) (format "(a|b)*a(a|b){~a}" (- n 1)))
(map (lambda (n) (state-count (minimize (nth-from-end n))))
     '(1 2 3 4 8 16))

;;; From rules to tokens
;
; A lexer is one DFA for many rules. (generate l "scanner.c") writes it as C.
(define l
  (lexer '((IF "if") (NAME "[a-z]+") (NUMBER "\d+") (SPACE " +"))
         :skip '(SPACE)))
(tokenize l "if iffy 42")

;;; Finding your way
;
; At the prompt, Tab completes, ?NAME describes, and (help) lists everything.
(help subset)

; falisp demo lists the other lectures.
