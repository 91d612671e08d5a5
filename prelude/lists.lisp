;;; The list library. Its loops are tail calls or dolist, so no list is too long.
;;; Help topic: Lists

(defun pair? (x)
  "Whether X is a list that is not empty.
   Example: (pair? '(a))"
  (not (atom x)))

;; The first tail of LIST whose first item satisfies TEST, or nil.
(defun tail-where (test list)
  (cond ((pair? list) (if (test (car list)) list (tail-where test (cdr list))))
        (list (error "wanted a list, got" list))))

(defun map (function list &rest more)
  "The results of FUNCTION on each item, or on the items of several lists in step.
   Example: (map + '(1 2) '(10 20))"
  (let ((results nil))
    (if more
        (let ((lists (cons list more)))
          (while (every pair? lists)
            (setq results (cons (apply function (map car lists)) results)
                  lists (map cdr lists)))
          (dolist (end lists)
            (unless (list? end) (error "wanted a list, got" end))))
        (dolist (x list)
          (setq results (cons (function x) results))))
    (reverse results)))

(defun for-each (function list)
  "Calls FUNCTION on each item, for its effect.
   Example: (for-each print '(a b))"
  (dolist (x list) (function x)))

(defun filter (test list)
  "The items that satisfy TEST.
   Example: (filter odd? '(1 2 3))"
  (let ((kept nil))
    (dolist (x list (reverse kept))
      (when (test x) (setq kept (cons x kept))))))

(defun remove (x list)
  "LIST without the items that equal X. To remove by a test, use remove-if.
   Example: (remove 'a '(a b a))"
  (when (and (function? x) list (not (some function? list)))
    (error "this removes the items that equal X; to remove by a test, write (remove-if TEST LIST)"))
  (filter (lambda (y) (not (equal x y))) list))

(defun remove-if (test list)
  "The items that do not satisfy TEST.
   Example: (remove-if odd? '(1 2 3))"
  (filter (lambda (x) (not (test x))) list))

(defun remove-duplicates (list)
  "LIST with only the first of equal items.
   Example: (remove-duplicates '(a b a c b))"
  (let ((seen (make-hash)))
    (dolist (x list) (hash-put seen x t))
    (map car (hash->list seen))))

(defun reduce (function list &rest initial)
  "Combines the items from the left, starting from INITIAL if that is given.
   Example: (reduce + '(1 2 3) 10)"
  (let* ((items (append initial list))
         (result (if items (car items) (function))))
    (dolist (x (cdr items) result)
      (setq result (function result x)))))

(defun member (x list)
  "The tail of LIST that starts with X, or nil.
   Example: (member 'b '(a b c))"
  (tail-where (lambda (y) (equal x y)) list))

(defun find (test list)
  "The first item that satisfies TEST, or nil.
   Example: (find even? '(1 2 3 4))"
  (car (tail-where test list)))

(defun assoc (key list)
  "The first item of LIST that starts with KEY, or nil.
   Example: (assoc 'S2 '((S1 (a S2)) (S2 (b S3))))"
  (find (lambda (item) (and (pair? item) (equal key (car item)))) list))

(defun getf (list key)
  "The item after the keyword KEY in LIST, or nil.
   Example: (getf (counterexample \"a\" \"a|b\") :second)"
  (cond ((null list) nil)
        ((equal (car list) key) (cadr list))
        ((keyword? (car list)) (getf (cddr list) key))
        (t (getf (cdr list) key))))

(defun some (test list)
  "Whether any item satisfies TEST.
   Example: (some even? '(1 2 3))"
  (pair? (tail-where test list)))

(defun every (test list)
  "Whether all items satisfy TEST.
   Example: (every even? '(2 4))"
  (null (tail-where (lambda (x) (not (test x))) list)))

(defun position (x list)
  "Where X first is in LIST, counting from 0, or nil.
   Example: (position 'c '(a b c))"
  (let ((tail (member x list)))
    (and tail (- (length list) (length tail)))))

(defun drop (n list)
  "LIST without its first N items.
   Example: (drop 2 '(a b c))"
  (cond ((not (and (integer? n) (>= n 0))) (error "wanted an integer from 0 up, got" n))
        ((not (list? list)) (error "wanted a list, got" list))
        ((and list (> n 0)) (drop (- n 1) (cdr list)))
        (t list)))

(defun take (n list)
  "The first N items, or all if there are fewer.
   Example: (take 2 '(a b c))"
  (let ((end (drop n list)) (taken nil))
    (while (not (eq list end))
      (setq taken (cons (car list) taken) list (cdr list)))
    (reverse taken)))

(defun nth (n list)
  "Item N, counting from 0, or nil.
   Example: (nth 1 '(a b c))"
  (car (drop n list)))

(defun last (list)
  "The last item, or nil.
   Example: (last '(a b c))"
  (let ((item nil))
    (dolist (x list item) (setq item x))))

(defun range (from &optional to)
  "The integers from FROM up to TO, without it; or from 0 up to FROM.
   Example: (range 2 5)"
  (let count-down ((n (- (or to from) 1)) (numbers nil))
    (if (< n (if to from 0))
        numbers
        (count-down (- n 1) (cons n numbers)))))

;; Putting the function itself into the expansion keeps it safe from a user's cons.
(defmacro push (x name)
  "Puts X in front of the list in the variable NAME.
   Example: (let ((stack '(b))) (push 'a stack))"
  `(setq ,name (,cons ,x ,name)))

(defmacro pop (name)
  "Takes the first item off the list in the variable NAME, and gives it.
   Example: (let ((stack '(a b))) (list (pop stack) stack))"
  `(,car (,list (,car ,name) (setq ,name (,cdr ,name)))))
