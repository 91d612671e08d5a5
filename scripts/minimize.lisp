;;; Minimising a DFA, both ways

;;; States that cannot be told apart
;
; Two states are equivalent if the same words lead from each to acceptance.
; Merging all such states gives the smallest DFA for the language.
(define m6 (automaton '((q0 (a q1))
                        (q1 (a q3) (b q2))
                        (q2 (a q3) (b q2))
                        (q3 (a q3) (b qF))
                        (qF (a q3) (b q2)))
                      :start 'q0 :accept '(qF)))
(table m6)

;;; Splitting groups
;
; Start by supposing that only acceptance matters. Split a group whenever one
; symbol takes its members to different groups.
(explain (minimize m6 :method 'partition))

;;; Crossing out pairs
;
; Or ask of each pair: does some word tell these two apart? Short words first.
(explain (minimize m6 :method 'table))

;;; One answer
;
; The minimal DFA is unique, so the methods must agree.
(equal (minimize m6 :method 'partition) (minimize m6 :method 'table))

; Its states are the Myhill-Nerode classes: words that no suffix tells apart.
; Here is a shortest word of each.
(access-words (minimize m6))

; The DFAs here are partial. Courses that want every move add one dead state.
(table (complete (minimize m6)))
