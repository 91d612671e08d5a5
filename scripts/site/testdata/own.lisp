;;; Week 1: </script><script>alert(1)</script>
;
; A word is
; a list of symbols.
;   indented <b>line</b>
(define size 1)
(setq size (+ size 1))

;;; The second part
(* size 10)
(+ _ 1)

; That is all.
