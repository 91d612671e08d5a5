; In [1]
(define m (automaton '((A (0 B) (1 F)) (B (0 G) (1 C)) (C (0 A) (1 C)) (F (0 C) (1 G)) (G (0 G) (1 A))) :start 'A :accept '(C)))

; In [2]
(set-out 2 (minimize m))

; In [3]
(define small _)

; In [4]
(defmacro twice (x) `(list ,x ,x))

; In [5]
(set-out 5 (twice (state-count (out 2))))

; In [6]
(define check "mine")

; In [8]
(define (score n) (* 2 n))

; In [9]
(set-out 9 (to-regex small))

; In [10]
(print (list (score 21) check (words (out 9) :limit 2) (out 5)))
