;;; Small helpers for describing a language as a predicate.
;;; Help topic: Languages as predicates
;;;
;;; A predicate is a function of one word, and a word is a list of symbols, such as
;;; (a b b) or (0 1). Wherever these helpers take a word, a string will do too.

(defun as-word (w)
  (cond ((list? w) w)
        ((string? w) (word w))
        (t (list w))))

(defun count (symbol w)
  "How often SYMBOL is in the word or list W.
   Example: (count 'a '(a b a))"
  (let ((wanted (if (and (string? symbol) (= (length symbol) 1)) (car (word symbol)) symbol)))
    (length (filter (lambda (x) (or (equal x symbol) (equal x wanted))) (as-word w)))))

(defun starts-with? (w part)
  "Whether the word W starts with the word PART.
   Example: (starts-with? '(a b a) \"ab\")"
  (let ((part (as-word part)))
    (equal (take (length part) (as-word w)) part)))

(defun ends-with? (w part)
  "Whether the word W ends with the word PART.
   Example: (ends-with? '(0 0 1) \"01\")"
  (starts-with? (reverse (as-word w)) (reverse (as-word part))))

(defun contains? (w part)
  "Whether the word PART stands anywhere inside the word W.
   Example: (contains? '(1 0 0 1) \"00\")"
  (let ((part (as-word part)))
    (let search ((rest (as-word w)))
      (cond ((starts-with? rest part) t)
            (rest (search (cdr rest)))))))

(defun word-power (w n)
  "The word W, N times over. W may be one symbol.
   Example: (append (word-power 'a 3) (word-power \"bc\" 2))"
  (let ((w (as-word w)) (result nil))
    (dotimes (i n result)
      (setq result (append w result)))))

(defun word->number (w &optional (base 2))
  "The number whose digits are the word W, in base 2 or BASE. The empty word is 0.
   Example: (word->number '(1 1 0))"
  (reduce (lambda (number digit) (+ (* number base) digit)) (as-word w) 0))

;; A word for people to read.
(defun word-text (w)
  (cond ((null w) "ε")
        ((every (lambda (symbol) (= (length (string symbol)) 1)) w) (string-join w))
        (t (string-join w " "))))

;; A number with its noun, as in "1 word" and "2,047 words".
(defun amount (n noun)
  (string (digit-groups n) " " noun (if (= n 1) "" "s")))

(defun digit-groups (n)
  (if (< n 1000)
      (string n)
      (string (digit-groups (quotient n 1000)) "," (substring (string (+ 1000 (mod n 1000))) 1))))

;; Prints some text as a paragraph of lines that fit a screen.
(defun say (&rest parts)
  (let ((line ""))
    (dolist (piece (string-split (string-join parts)))
      (when (> (+ (length line) (length piece)) 77)
        (display line "\n")
        (setq line ""))
      (setq line (if (equal line "") piece (string line " " piece))))
    (display line "\n")))
