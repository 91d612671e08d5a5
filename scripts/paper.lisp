;;; The paper's generator, figure by figure
;
; Toshimichi Miyata, "Implementation of Deterministic Finite Automaton
; Generator", takes a regular expression to an NFA, a DFA and a reduced DFA,
; and then simulates it. This script makes each of its results again.

;;; The five rules
;
; A machine is a list of rows, (STATE (SYMBOL TARGET) ...), with @ for the empty
; move. Each rule but concatenation takes two new states, Ni and Nf.
(dolist (r '("<@>" "<a>" "<a>|<b>" "<a>.<b>" "<a>*"))
  (display "The rows for " r ":\n  ")
  (print (sexp (thompson r))))

;;; Figure 3: the NFA
;
; The paper's example is an identifier: a letter, and then letters and digits.
(define nfa (thompson "<letter>.(<letter>|<digit>)*"))

; Its rows come in the order in which the rules added them.
(defun figure (title machine)
  (display "\n" title "\n")
  (for-each print (sexp machine)))
(figure "Figure 3: the NFA" nfa)

;;; Figure 6: the DFA
;
; Each state of the DFA is a set of the NFA's. Their numbers go on from S10.
(define big (subset nfa))
(figure "Figure 6: the DFA" big)
(dolist (state (states big))
  (display state " stands for " (members big state) "\n"))

;;; Figure 8: the reduced DFA
;
; No word tells S12, S13 and S14 apart, so they merge under the first name.
(define dfa (minimize big))
(figure "Figure 8: the reduced DFA" dfa)

;;; Figure 10: the run
;
; The menu lists each stage. To go through it by hand, try: falisp menu
(dolist (stage `(("1. regular expression --> NFA" ,nfa)
                 ("2. NFA --> DFA" ,big)
                 ("3. DFA --> reduced DFA" ,dfa)))
  (display "\nFigure 10, item " (car stage) "\n")
  (show (cadr stage)))

; Item 4 simulates the reduced DFA.
(progn (display "\nFigure 10, item 4. simulator of DFA\n")
       (run dfa "<letter><letter><digit><letter>"))

;;; Figures 11 to 13: the recogniser
;
; The paper ends by turning the DFA into a program that finds identifiers among
; capital letters and digits. Here a lexer does that.
(define recogniser
  (lexer '((IDENTIFIER "<letter>.(<letter>|<digit>)*")
           (OTHER "[^A-Z]"))
         :define '((letter "[A-Z]") (digit "[0-9]"))
         :skip '(OTHER) :syntax 'paper))
(let ((text "X1 = Y2K + Z"))
  (display "\nFigures 11 to 13: the recogniser, on " text "\n")
  (for-each print (tokenize recogniser text)))

; The same generator is also written in the paper's own Lisp dialect. To read it:
;   falisp -e "(display (prelude-source 'generator))"
