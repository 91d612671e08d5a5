;;; The paper's menu. Each item makes one stage from the one before it.
;;; Help topic: The paper's dialect and menu

(setq menu-screen "
                M E N U
1. regular expression --> NFA
2. NFA                --> DFA
3. DFA                --> reduced DFA
4. simulator of DFA
5. exit

")

;; Asks until USE takes the answer without an error, and gives what USE does.
;; An empty answer, or the end of the input, gives nil.
(de ask (question use)
  (display question "\n")
  (let ((answer (read-line)))
    (when (and answer (not (equal (string-trim answer) "")))
      (try (use answer)
           (catch message
             (display message "\nTry again, or enter an empty line for the menu.\n")
             (ask question use))))))

;; TEXT may end with a syntax, as in: (0+1)*1 :syntax 'textbook
(de nfa-of (text)
  (let ((parts (string-split text ":syntax")))
    (if (cdr parts)
        (thompson (string-trim (car parts))
                  :syntax (string-trim (string-join (string-split (cadr parts) "'"))))
        (thompson text))))

;; Shows and gives the stage that MAKE builds from PREVIOUS, or else says why not.
(de next-stage (make previous advice)
  (if previous
      (try (let ((stage (make previous))) (show stage) stage)
           (catch message (display message "\n") nil))
      (progn (display advice "\n") nil)))

;; The empty word is a word too, so here an empty answer is run.
(de simulate (dfa)
  (display "Input alphabet sequence:\n")
  (let ((answer (read-line)))
    (when answer
      (try (run dfa (word answer))
           (catch message (display message "\n") (simulate dfa))))))

;; Takes the digits of a Japanese keyboard too.
(de selection (line)
  (let ((text (string-trim line)))
    (if (member text '("１" "２" "３" "４" "５"))
        (string-search text "０１２３４５")
        (string->number text))))

(de menu ()
  "The paper's five-item menu, from a regex to its reduced DFA and simulator.
   Example: (define (lecture) (menu))"
  (prog (nfa dfa reduced line choice)
    (while t
      (display menu-screen)
      (setq line (read-line "Your selection? "))
      (when (null line) (return nil))
      (setq choice (selection line))
      (cond ((eq choice 1)
             (let ((new (ask "Input a regular expression:" nfa-of)))
               (when new
                 (show new)
                 (setq nfa new dfa nil reduced nil))))
            ((eq choice 2)
             (setq dfa (next-stage subset nfa "There is no NFA yet: choose 1 first.")))
            ((eq choice 3)
             (setq reduced (next-stage minimize dfa (no-dfa nfa))))
            ((eq choice 4)
             (if dfa (simulate (or reduced dfa)) (display (no-dfa nfa) "\n")))
            ((eq choice 5) (return nil))
            (t (display "Choose a number from 1 to 5.\n"))))))

(de no-dfa (nfa)
  (string "There is no DFA yet: choose " (if nfa "2" "1 and then 2") " first."))
