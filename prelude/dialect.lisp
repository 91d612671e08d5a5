;;; What the paper's Lisp has beside setq, prog, while, put, get and gensymb.
;;; Help topic: The paper's dialect and menu

(defmacro de (name params &rest body)
  "Defines a function, as defun does.
   Example: (de twice (x) (* 2 x)) (twice 21)"
  `(defun ,name ,params ,@body))

(defun funcall (function &rest arguments)
  "Calls FUNCTION. With one namespace, (FUNCTION ARGUMENTS...) does the same.
   Example: (funcall + 1 2)"
  (apply function arguments))
