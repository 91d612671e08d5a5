;;; Angluin's L* (1987) builds a DFA by asking which words are in a language.
;;; Help topic: Languages as predicates
;;;
;;; Its observation table has a row for each of some prefixes, and a column for each of
;;; some suffixes. A cell tells whether prefix and suffix together are in the language.
;;; Prefixes with the same row are taken for one state. That gives a DFA once the table is
;;;
;;;   closed:     one more symbol after a prefix gives a row that some prefix has, and
;;;   consistent: prefixes with the same row still have the same after any one symbol.
;;;
;;; If that DFA is wrong on some word, the word and its prefixes join the table.

(defun learn (p &rest options)
  "(learn P [:alphabet SYMBOLS] [:up-to LENGTH] [:quiet t])
   A DFA that agrees with the predicate P, found by Angluin's L*.
   It prints its observation table, unless :quiet is given, and how far it looked.
   It looks at all words of up to 8 or LENGTH symbols, or at a sample where those are more than 20,000.
   It stops at 100 states.
   Example: (learn (lambda (w) (ends-with? w \"ab\")) :alphabet '(a b))"
  (let* ((p (as-predicate p))
         (symbols (chosen-symbols options))
         (longest (whole-number (option options :up-to 8) :up-to))
         (all-up-to (length-within 20000 symbols (min longest 200)))
         (sample (if (< all-up-to longest) (sample-words symbols all-up-to longest) nil))
         (member? (remembering p))
         (prefixes (list nil))
         (suffixes (list nil))
         (rows (make-hash)))

    ;; A row is kept as a number, with a 1 and then a bit for each suffix.
    (define (with-cell row prefix suffix)
      (+ (* 2 row) (if (member? (append prefix suffix)) 1 0)))
    (define (row prefix)
      (unless (hash-get rows prefix)
        (hash-put rows prefix (reduce (lambda (row suffix) (with-cell row prefix suffix)) suffixes 1)))
      (hash-get rows prefix))
    (define (add-suffix suffix)
      (setq suffixes (append suffixes (list suffix)))
      (dolist (entry (hash->list rows))
        (hash-put rows (car entry) (with-cell (cdr entry) (car entry) suffix))))
    (define (add-prefix prefix)
      (unless (member prefix prefixes)
        (setq prefixes (append prefixes (list prefix)))))
    (define (after prefix symbol) (append prefix (list symbol)))

    ;; The first prefix that has each row. These are the states.
    (define (leaders)
      (let ((first (make-hash)))
        (dolist (prefix prefixes first)
          (unless (hash-get first (row prefix))
            (hash-put first (row prefix) (list prefix (hash-count first)))))))

    ;; Mends one way in which the table is not closed or not consistent, and gives t.
    (define (mend first)
      (prog ()
        (dolist (prefix prefixes)
          (dolist (symbol symbols)
            (let ((next (after prefix symbol))
                  (twin (after (car (hash-get first (row prefix))) symbol)))
              (cond ((null (hash-get first (row next)))
                     (add-prefix next)
                     (return t))
                    ((not (= (row next) (row twin)))
                     (let ((differs? (lambda (suffix)
                                       (not (eq (member? (append next suffix)) (member? (append twin suffix)))))))
                       (add-suffix (cons symbol (find differs? suffixes))))
                     (return t))))))))

    (define (state first prefix) (string "q" (cadr (hash-get first (row prefix)))))
    (define (guess first)
      (let ((states (map cadr (hash->list first))))
        (automaton (map (lambda (prefix)
                          (cons (state first prefix)
                                (map (lambda (symbol) (list symbol (state first (after prefix symbol)))) symbols)))
                        states)
                   :start 'q0
                   :accept (map (lambda (prefix) (state first prefix)) (filter member? states))
                   :alphabet symbols)))

    (define (wrong-word dfa)
      (define (wrong? w) (not (eq (accepts? dfa w) (member? w))))
      (or (first-word-where wrong? symbols all-up-to)
          (tail-where wrong? sample)))

    (define (show-table first)
      (define (line prefix name)
        (append (list (word-text prefix))
                (map (lambda (suffix) (if (member? (append prefix suffix)) 1 0)) suffixes)
                (list name)))
      (let ((extended (filter (lambda (prefix) (not (member prefix prefixes)))
                              (apply append (map (lambda (prefix) (map (lambda (symbol) (after prefix symbol)) symbols))
                                                 prefixes)))))
        (say "The observation table has a 1 where prefix and suffix together are in the language. "
             "Below the gap, the prefixes have one more symbol.")
        (table (append (list (append '("prefix") (map word-text suffixes) '("state")))
                       (map (lambda (prefix) (line prefix (state first prefix))) prefixes)
                       '((""))
                       (map (lambda (prefix) (line prefix (state first prefix))) extended))
               :limit 64)))

    (let improve ()
      (let ((first (leaders)))
        (when (> (hash-count first) 100)
          (error (string-append "the DFA would pass the fixed limit of 100 states; the language may "
                                "not be regular, and fooling-set looks for evidence of that")))
        (if (mend first)
            (improve)
            (let* ((dfa (guess first)) (wrong (wrong-word dfa)))
              (cond (wrong
                     (dotimes (n (length (car wrong)))
                       (add-prefix (take (+ n 1) (car wrong))))
                     (improve))
                    (t
                     (unless (option options :quiet)
                       (show-table first)
                       (say-how-far dfa symbols all-up-to longest sample))
                     dfa))))))))

;; P, but it is asked about each word only once.
(defun remembering (p)
  (let ((answers (make-hash)))
    (lambda (w)
      (when (eq (hash-get answers w 'unknown) 'unknown)
        (hash-put answers w (in-language? p w)))
      (hash-get answers w))))

;; 2,000 words that are longer than SHORTER, and at most LONGEST or 200 symbols long.
;; They are the same on every run, and leave the series of random alone.
(defun sample-words (symbols shorter longest)
  (let ((seed 1990))
    (define (below n)
      (setq seed (mod (* seed 48271) 2147483647))
      (mod seed n))
    (define (one-word i)
      (map (lambda (i) (nth (below (length symbols)) symbols))
           (range (+ shorter 1 (below (max 1 (- (min longest 200) shorter)))))))
    (sort (map one-word (range 2000)) (lambda (a b) (< (length a) (length b))))))

(defun say-how-far (dfa symbols all-up-to longest sample)
  (say "The DFA has " (amount (state-count dfa) "state") ". It agrees with the predicate on all "
       (amount (count-up-to all-up-to symbols) "word") " of up to " (amount all-up-to "symbol")
       (if sample
           (string ", and on a sample of " (amount (length sample) "longer word") " of up to "
                   (length (last sample)) " symbols")
           "")
       ". Other words were not tried, so this is not a proof."))
