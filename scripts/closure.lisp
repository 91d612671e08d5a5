;;; Closure, equivalence and pumping

;;; New languages from old
;
; Take two regular languages: an even number of a's, and ending in b.
(define even-a (renumber (minimize "(b|ab*a)*") :prefix "e"))
(define ends-b (renumber (minimize "(a|b)*b") :prefix "b"))

; To accept what both do, run them side by side. Each state is a pair.
(define both (intersect even-a ends-b))
(table both)
(map (lambda (state) (members both state)) (states both))

; For the complement, complete a DFA and swap accepting with rejecting.
(words (complement ends-b) :limit 4)

; Union, concatenation, star and reversal keep a language regular too.
(words (reversal (concat both "c")) :limit 3)

;;; Deciding
;
; With those, questions about infinite sets become searches of finite graphs.
; Here is one of De Morgan's laws, checked for every word at once.
(equivalent? (complement (union even-a ends-b))
             (intersect (complement even-a) (complement ends-b)))
(list (included? both ends-b)
      (finite? both)
      (empty? (difference both even-a)))

; When two machines differ, the search ends at a shortest word that shows it,
; and names the one that accepts it.
(counterexample "(a|b)*" "a*b*")

;;; Pumping
;
; A word as long as a DFA has states must visit one twice. The part between, y,
; can be left out or repeated.
(pump both "abab")

; So no DFA accepts just the words of n a's and then n b's: for large n, y is
; all a's. This attempt takes aaaabbbb, and so has to take the others too.
(let* ((m (minimize "(aa)*(bb)*"))
       (parts (pump m "aaaabbbb")))
  (dolist (copies '(0 1 2))
    (let ((w (string (string-join (car parts))
                     (string-repeat (string-join (cadr parts)) copies)
                     (string-join (caddr parts)))))
      (print w (accepts? m w)))))
