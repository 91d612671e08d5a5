;;; Choices

(is (list (if nil 1 2) (if 0 1) (if nil 1) (when nil 1) (when 1 2 3) (unless nil 1) (unless 1 2)) (2 1 nil nil 3 1 nil))
(is (list (cond) (cond (nil 1) (5)) (cond (nil 1) (else 2 3)) (cond (1 2) ((error "not reached")))) (nil 5 3 2))
(is (let ((else nil)) (cond (else 1) (t 2))) 2)
(is (list (and) (and 1 2) (and nil (error "not reached")) (or) (or nil 2) (or 1 (error "not reached")))
    (t 2 nil nil 2 1))
(is (list (progn) (progn 1 2)) (nil 2))
(fails (cond 1) "a clause is (TEST BODY...)")
(fails (if 1) "if: wanted 2 to 3 arguments, got 1")
(fails (if . 1) "wanted a list here")

;;; Loops

(is (let ((n 1)) (while (< n 100) (setq n (* n 2))) n) 128)
(is (let ((seen nil)) (dolist (x '(a b) seen) (push x seen))) (b a))
(is (let ((sum 0)) (dotimes (i 5 sum) (setq sum (+ sum i)))) 10)
(is (let ((fs nil)) (dotimes (i 3) (push (lambda () i) fs)) (map funcall fs)) (2 1 0))
(is (let loop ((i 0) (seen nil)) (if (= i 3) seen (loop (+ i 1) (cons i seen)))) (2 1 0))
(is (let ((loop 5)) (let loop ((i loop)) i)) 5)
(fails (dolist (x '(1 . 2))) "dolist: wanted a list")
(fails (dotimes (i 'a)) "dotimes: wanted an integer")
(fails (dolist x) "wanted a name and a list in brackets")

;;; Tail calls. With this depth limit, a call that is not one fails.

(set-depth 50)
(defmacro in-tail (form)
  `(is (let again ((n 200)) (if (= n 0) 'done ,form)) done))
(in-tail (again (- n 1)))
(in-tail (if t (again (- n 1))))
(in-tail (and t (again (- n 1))))
(in-tail (or nil (again (- n 1))))
(in-tail (when t 1 (again (- n 1))))
(in-tail (unless nil (again (- n 1))))
(in-tail (cond (nil) (t (again (- n 1)))))
(in-tail (progn 1 (again (- n 1))))
(in-tail (begin 1 (again (- n 1))))
(in-tail (let ((m (- n 1))) (define k m) (again k)))
(in-tail (let* ((m (- n 1))) (again m)))
(in-tail (let inner ((m (- n 1))) (again m)))
(in-tail (try (error "on") (catch e (again (- n 1)))))
(fails (in-tail (car (list (again (- n 1))))) "depth limit, 50")

;;; Deep recursion

(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
(is (count 200000) 200000)
(fails (count 300000) "depth limit, 250000")
(define (dive n leave) (if (= n 0) (leave) (+ 1 (dive (- n 1) leave))))
(is (prog () (dive 100000 (lambda () (return 'out)))) out)
(is (count 10) 10)
(define (nested-applies n)
  (let ((call (list + nil)))
    (dotimes (i n call) (setq call (list apply call)))))
(fails (apply apply (nested-applies 20000)) "built-ins call each other deeper")
;; Calls that have ended, and compilations that have failed, count towards no limit.
(is (let ((call (nested-applies 7000))) (dotimes (i 100000) (count 0)) (apply apply call)) 0)
(is (progn (dotimes (i 6000) (try (eval '(list (list (if)))) (catch e nil))) (eval '(+ 1 2))) 3)

;;; prog and return

(de first-big (l) (prog (x) (while l (setq x (car l) l (cdr l)) (cond ((> x 9) (return x))))))
(is (list (first-big '(1 20 30)) (first-big nil) (prog () 1) (prog () (return))) (20 nil nil nil))
(is (prog () (map (lambda (x) (return x)) '(7 8))) 7)
(is (prog () (prog () (return 1)) (return 2)) 2)
(is (prog (leave) (setq leave (lambda () (return 'outer))) (prog () (leave)) (return 'inner)) outer)
(is (prog () (try (return 1) (catch e 2))) 1)
(is (try (prog () (error "through")) (catch e e)) "through")
(fails (return 1) "return belongs inside a prog")
(fails ((prog () (return (lambda () (return 1))))) "its prog has already ended")
(set-depth 50)
(is (dotimes (i 200 'done) (prog () ((lambda () (return 1))))) done)

;;; try and assert

(is (try 1 2 (catch e 3)) 2)
(is (try (error "no move from" 'q0 "a") (catch (e) e)) "no move from q0 \"a\"")
(is (try (try (car 1) (catch e (error "again"))) (catch e e)) "again")
(is (list 1 (try (list 2 (car 3)) (catch e 4)) 5) (1 4 5))
(fails (try 1 2) "its last form must be (catch")
(fails (assert (= 1 2)) "assertion failed: (= 1 2)")
(fails (assert nil "why") "assertion failed: why")
(fails (assert nil '(a)) "assertion failed: (a)")
(set-depth 50)
(is (dotimes (i 200 'done) (try ((lambda () (car 1))) (catch e nil))) done)
