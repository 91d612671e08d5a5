;;; The Dragon book, chapter 3: from a regex to a DFA

;;; The book's conventions
;
; Aho, Lam, Sethi and Ullman follow one regex through their chapter on lexical
; analysis. With their book as the default, our states have their names.
(set-defaults :book 'dragon)
(define r (regex "(a|b)*abb"))

;;; From the regex to an NFA
;
; Each operator joins the NFAs of its operands. A concatenation needs no empty
; move: the end of the first part is the start of the second.
(define nfa (thompson r))
(draw nfa)

; The NFA can be run as it is, by keeping the set of states that it may be in.
(run nfa "aabb")

;;; From the NFA to a DFA
;
; The subset construction works those sets out in advance. The first is the
; ε-closure of state 0.
(epsilon-closure nfa 0)

; On a, its members move to 3 and 8. The closure of those is the next set.
(epsilon-closure nfa (move nfa _ 'a))

; Going on in that way gives five sets, A to E.
(define dfa (subset nfa))
(table dfa :members t)

;;; The smallest DFA
;
; A and C have the same row, so no word can tell them apart. Splitting groups
; finds all such states.
(explain (minimize dfa))

;;; Straight from the regex to a DFA
;
; Only the states that read a symbol matter, and there is one for each symbol of
; the regex. So the sets can be sets of places in the regex, with no NFA at all.
(explain (followpos r))

; This time, the result is the smallest DFA, with other names.
(isomorphic? (followpos r) (minimize dfa))

;;; A scanner
;
; A scanner runs the DFA of all its rules at once. The longest match wins, and
; of two that are equally long, the earlier rule.
(define scanner (lexer '((P1 "a") (P2 "abb") (P3 "a*b+"))))
(tokenize scanner "aabaabb")
(explain (tokenize scanner "abba"))
