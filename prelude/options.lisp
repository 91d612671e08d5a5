;;; Options for the prelude's own functions.
;;; Help topic: Lists
;;;
;;; A function that takes options ends its parameters with &rest, and starts its
;;; docstring with its signature. Help shows that signature, and every call is checked
;;; against it, just as for a built-in:
;;;
;;;   (defun repeat (word &rest options)
;;;     "(repeat WORD [:times N] [:as 'list|'string])
;;;      WORD, again and again.
;;;      Example: (repeat '(a b) :times 3)"
;;;     (let ((times (option options :times 2)))
;;;       ...))

;; The value that follows KEY in OPTIONS, or else DEFAULT.
(defun option (options key &optional default)
  (cond ((null options) default)
        ((eq (car options) key) (cadr options))
        ((keyword? (car options)) (option (cddr options) key default))
        (t (option (cdr options) key default))))
