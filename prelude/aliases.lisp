;;; The everyday names of Scheme and Common Lisp, for what falisp calls otherwise.
;;; Help topic: Names from Scheme and Common Lisp
;;;
;;; (define ALIAS NAME) takes its help from NAME. A name that would mean something a
;;; little different here gets no alias, but a hint in its error message.

(define #t t)
(define #f nil)

(define null? null)
(define eq? eq)
(define eqv? eq)
(define eql eq)
(define equal? equal)
(define string=? string=)
(define string<? string<)
(define procedure? function?)

(define consp pair?)
(define listp list?)
(define symbolp symbol?)
(define stringp string?)
(define numberp number?)
(define zerop zero?)
(define evenp even?)
(define oddp odd?)

(define first car)
(define second cadr)
(define third caddr)
(define rest cdr)
(define nthcdr drop)
(define mapcar map)
(define remove-if-not filter)
(define find-if find)

(define modulo mod)
(define rem remainder)
(define princ display)
(define terpri newline)

(defun list-ref (list n)
  "Another name for nth, with LIST first. Past the end of LIST, it is an error.
   Example: (list-ref '(a b c) 1)"
  (let ((tail (drop n list)))
    (if tail (car tail) (error "the list is too short to have an item" n))))

(defun 1+ (n)
  "Another way to write (+ N 1).
   Example: (1+ 2)"
  (+ n 1))

(defun 1- (n)
  "Another way to write (- N 1).
   Example: (1- 2)"
  (- n 1))

(defun /= (a b)
  "Another way to write (not (= A B)).
   Example: (/= 1 2)"
  (not (= a b)))

(defmacro begin (&rest body)
  "Another name for progn.
   Example: (begin (print 1) 2)"
  `(progn ,@body))

(defmacro set! (name value)
  "Another name for setq.
   Example: (let ((n 1)) (set! n 2) n)"
  `(setq ,name ,value))

(defmacro setf (name value &rest more)
  "Another name for setq. It sets only variables.
   Example: (let ((n 1)) (setf n 2) n)"
  (when (pair? name)
    (error "only a variable can be set; use hash-put for a table, put for a property, or cons for a new list"))
  `(setq ,name ,value ,@more))

(defmacro incf (name &optional (step 1))
  "Another way to write (setq NAME (+ NAME STEP)). STEP is 1 unless it is given.
   Example: (let ((n 1)) (incf n) n)"
  `(setq ,name (,+ ,name ,step)))

(defmacro decf (name &optional (step 1))
  "Another way to write (setq NAME (- NAME STEP)). STEP is 1 unless it is given.
   Example: (let ((n 1)) (decf n) n)"
  `(setq ,name (,- ,name ,step)))
