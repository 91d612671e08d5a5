;;; Sipser, chapter 1: regular languages

;;; The book's conventions
;
; With Sipser's book as the default, union is written ∪, every DFA is complete,
; and a new state is named by the old states that it is made of.
(set-defaults :book 'sipser :alphabet '(a b))

; Σ stands for any one symbol of the alphabet.
(words "Σ*bΣ" :limit 4)

;;; Closure under union
;
; One DFA accepts an even number of a's. Another accepts words that end in b.
(define even-a (automaton '((e (a o) (b e)) (o (a e) (b o)))
                          :start 'e :accept '(e)))
(define ends-b (automaton '((n (a n) (b y)) (y (a n) (b y)))
                          :start 'n :accept '(y)))

; To run both at once, remember a pair of states. For the union, a pair accepts
; if either side does.
(table (union even-a ends-b))

; The intersection has the same moves. Only the accepting pairs differ.
(accept-states (intersect even-a ends-b))

;;; Nondeterminism
;
; An NFA may have several moves on a symbol, or none, or a move on ε.
(define nfa (automaton '((1 (b 2) (ε 3))
                         (2 (a 2 3) (b 3))
                         (3 (a 1)))
                       :start 1 :accept '(1)))
(draw nfa)

; It accepts a word if any of its paths does.
(run nfa "baba")

; A DFA can follow all the paths at once. The empty set is a state too: it is
; where the DFA goes when every path has died.
(explain (subset nfa))

;;; From a regex to an NFA
;
; Union, concatenation and star each have a small construction on NFAs. Applying
; them from the inside out gives an NFA for any regex.
(explain (thompson "(ab∪a)*"))
(draw (thompson "(ab∪a)*"))

;;; From a DFA to a regex
;
; Let the arrows carry regexes, and a state can be removed: each arrow that goes
; round it takes over the words that went through it.
(define has-b (automaton '((1 (a 1) (b 2)) (2 ((a b) 2)))
                         :start 1 :accept '(2)))
(explain (to-regex has-b))

; So DFAs, NFAs and regexes all describe the same languages. For a language that
; none of them can describe, play the lecture not-regular.
(equivalent? (to-regex has-b) "Σ*bΣ*")
