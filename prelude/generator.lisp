;;; The whole generator once more, in the paper's dialect, for reading and changing.
;;; Help topic: The generator in Lisp
;;;
;;; A machine here is a plain list, (ROWS START ACCEPTING-STATES), and a row is
;;; (STATE (SYMBOL TARGET) ...), with @ for the empty move. These functions give the
;;; same rows as thompson, subset and minimize. To work on a copy:
;;;
;;;   falisp -e "(display (prelude-source 'generator))" > mine.lisp


;;; Machines

(de rows-of (machine) (car machine))
(de start-of (machine) (cadr machine))
(de accepting-of (machine) (caddr machine))

(de moves-of (state rows) (cdr (assoc state rows)))

(de all-moves (rows) (apply append (map cdr rows)))

;; The states, and the symbols, in the order in which the rows first name them.
(de states-of (machine)
  (remove-duplicates
   (cons (start-of machine)
         (append (apply append (map (lambda (row) (cons (car row) (map cadr (cdr row))))
                                    (rows-of machine)))
                 (accepting-of machine)))))

(de symbols-of (rows) (remove '@ (remove-duplicates (map car (all-moves rows)))))

;; The states that one move on SYMBOL leads to from any of STATES.
(de targets (states symbol rows)
  (prog (found)
    (dolist (state states)
      (dolist (move (moves-of state rows))
        (when (equal (car move) symbol) (push (cadr move) found))))
    (return (reverse found))))

;; States are called S1, S2 and so on. LAST-NUMBER is the highest number in use.
(setq last-number 0)

(de new-state ()
  (setq last-number (+ last-number 1))
  (string->symbol (string 'S last-number)))

(de number-of (state)
  (or (and (equal (string-search "S" (string state)) 0)
           (string->number (substring (string state) 1)))
      0))


;;; Thompson's construction
;;;
;;; Each rule takes the machines of its operands, which are already built, and adds
;;; rows to theirs. A machine made here has one accepting state, its final state.

(de final-of (machine) (car (accepting-of machine)))

;; Takes the next two names for Ni and Nf, and adds the rows that (RULE Ni Nf) gives.
(de with-new-ends (rows rule)
  (prog (ni nf)
    (setq ni (new-state) nf (new-state))
    (return (list (append rows (rule ni nf)) ni (list nf)))))

(de symbol-rule (symbol)
  (with-new-ends nil (lambda (ni nf) `((,ni (,symbol ,nf))))))

(de empty-set-rule ()
  (with-new-ends nil (lambda (ni nf) nil)))

(de union-rule (r s)
  (with-new-ends (append (rows-of r) (rows-of s))
    (lambda (ni nf)
      `((,ni (@ ,(start-of r)) (@ ,(start-of s)))
        (,(final-of r) (@ ,nf))
        (,(final-of s) (@ ,nf))))))

(de concatenation-rule (r s)
  (list `(,@(rows-of r) ,@(rows-of s) (,(final-of r) (@ ,(start-of s))))
        (start-of r)
        (accepting-of s)))

;; R* may both skip R and repeat it. R+ may only repeat it, and R? only skip it.
(de repetition-rule (r skip repeat)
  (with-new-ends (rows-of r)
    (lambda (ni nf)
      `((,ni (@ ,(start-of r)) ,@(when skip `((@ ,nf))))
        (,(final-of r) ,@(when repeat `((@ ,(start-of r)))) (@ ,nf))))))

;; Builds OPERANDS from left to right, joining each to those before it with RULE.
(de build-chain (rule operands)
  (prog (machine)
    (setq machine (build (car operands)))
    (dolist (operand (cdr operands))
      (setq machine (rule machine (build operand))))
    (return machine)))

(de build (r)
  (cond ((atom r) (symbol-rule r))
        ((equal r '(or)) (empty-set-rule))
        ((eq (car r) 'or) (build-chain union-rule (cdr r)))
        ((eq (car r) 'seq) (build-chain concatenation-rule (cdr r)))
        ((eq (car r) 'star) (repetition-rule (build (cadr r)) t t))
        ((eq (car r) 'plus) (repetition-rule (build (cadr r)) nil t))
        ((eq (car r) 'opt) (repetition-rule (build (cadr r)) t nil))
        (t (error "there is no rule for" r))))

(de lisp-thompson (r)
  "Thompson's construction in Lisp. It gives a list, (ROWS START ACCEPTING-STATES).
   R is a regex, its text or an S-expression, without classes or counts.
   Example: (lisp-thompson \"<a>*\")"
  (setq last-number 0)
  (build (regex->sexp r)))


;;; The subset construction
;;;
;;; Each state of the DFA keeps its set of NFA states as its MEMBERS property.

(de lisp-closure (states rows)
  "The ε-closure in Lisp: STATES, and all that empty moves in ROWS lead to from them.
   Example: (lisp-closure '(S3) (car (lisp-thompson \"<a>*\")))"
  (prog (closure)
    (while states
      (setq closure (append closure states))
      (setq states (filter (lambda (state) (not (member state closure)))
                           (targets states '@ rows))))
    (return (sort (remove-duplicates closure) state<))))

(de state< (a b)
  (if (= (number-of a) (number-of b))
      (string< (string a) (string b))
      (< (number-of a) (number-of b))))

(de lisp-subset (nfa)
  "The subset construction in Lisp, on what lisp-thompson gives.
   Example: (lisp-subset (lisp-thompson \"<a>*\"))"
  (prog (found waiting rows)
    ;; The DFA state for the closure of STATES. A new one joins the work list.
    (define (state-for states)
      (prog (set state)
        (setq set (lisp-closure states (rows-of nfa)))
        (setq state (find (lambda (old) (equal (get old 'members) set)) found))
        (when (null state)
          (setq state (new-state))
          (put state 'members set)
          (setq found (append found (list state))
                waiting (append waiting (list state))))
        (return state)))
    (define (row-for state)
      (prog (moves)
        (dolist (symbol (symbols-of (rows-of nfa)))
          (let ((next (targets (get state 'members) symbol (rows-of nfa))))
            (when next (push (list symbol (state-for next)) moves))))
        (return (cons state (reverse moves)))))
    (define (accepts state)
      (some (lambda (old) (member old (accepting-of nfa))) (get state 'members)))

    (setq last-number (apply max (map number-of (states-of nfa))))
    (state-for (list (start-of nfa)))
    (while waiting
      (push (row-for (car waiting)) rows)
      (setq waiting (cdr waiting)))
    (return (list (filter cdr (reverse rows)) (car found) (filter accepts found)))))


;;; Minimisation
;;;
;;; Each state keeps, as its GROUP property, the first member of its group. A dead
;;; state is in no group, so a move into one counts as no move.

;; The states from which some word leads to acceptance.
(de live-states (dfa)
  (prog (live more)
    (setq more (accepting-of dfa))
    (while more
      (setq live (append live more))
      (setq more (map car (filter (lambda (row)
                                    (and (not (member (car row) live))
                                         (some (lambda (move) (member (cadr move) live)) (cdr row))))
                                  (rows-of dfa)))))
    (return (filter (lambda (state) (member state live)) (states-of dfa)))))

;; STATE's row, with every state in it replaced by its group.
(de group-row (state dfa)
  (cons (get state 'group)
        (filter cadr (map (lambda (move) (list (car move) (get (cadr move) 'group)))
                          (moves-of state (rows-of dfa))))))

;; Puts STATES in one group where KEY gives them equal values, and gives the groups.
(de regroup (states key)
  (prog (keyed)
    (setq keyed (map (lambda (state) (list (key state) state)) states))
    (dolist (entry keyed)
      (put (cadr entry) 'group (cadr (assoc (car entry) keyed))))
    (return (filter (lambda (state) (eq (get state 'group) state)) states))))

(de lisp-minimize (dfa)
  "Minimisation in Lisp, by splitting groups, on what lisp-subset gives.
   Example: (lisp-minimize (lisp-subset (lisp-thompson \"<a>*\")))"
  (prog (live groups before)
    (define (accepts state) (pair? (member state (accepting-of dfa))))

    (dolist (state (states-of dfa)) (put state 'group nil))
    (setq live (live-states dfa))
    (setq groups (regroup live accepts))
    (while (not (equal groups before))
      (setq before groups)
      (setq groups (regroup live (lambda (state) (group-row state dfa)))))
    (return (list (filter cdr (map (lambda (group) (group-row group dfa)) groups))
                  (start-of dfa)
                  (filter accepts groups)))))
