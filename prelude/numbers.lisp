;;; Small functions on numbers.
;;; Help topic: Numbers

(defun zero? (n)
  "Whether N is zero.
   Example: (zero? 0)"
  (= n 0))

(defun even? (n)
  "Whether the integer N is even.
   Example: (even? 4)"
  (= (mod n 2) 0))

(defun odd? (n)
  "Whether the integer N is odd.
   Example: (odd? 4)"
  (= (mod n 2) 1))

(defun abs (n)
  "N without its sign.
   Example: (abs -3)"
  (if (< n 0) (- n) n))

(defun min (n &rest more)
  "The least of the numbers.
   Example: (min 3 1 2)"
  (reduce (lambda (a b) (if (< b a) b a)) more (+ n)))

(defun max (n &rest more)
  "The greatest of the numbers.
   Example: (max 3 1 2)"
  (reduce (lambda (a b) (if (> b a) b a)) more (+ n)))

(defun gcd (a b)
  "The greatest common divisor of two integers.
   Example: (gcd 12 18)"
  (if (= b 0) (abs a) (gcd b (mod a b))))
