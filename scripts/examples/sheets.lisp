;;; Writes sheets.tex, with a page of problems for each student, and solutions.tex.
;;;
;;;     falisp sheets.lisp ids.txt
;;;
;;; ids.txt has one student's id on each line. The id is the seed, so a student can
;;; work the same problem with (practice 'subset :seed "ID").

(define kinds '(subset minimize to-dfa to-regex description))

(unless (= (length (arguments)) 1)
  (error "give one file, with a student's id on each line"))
(define ids (remove "" (map string-trim (read-lines (car (arguments))))))

;; Each part is written to solutions.tex and read back, until that file gets its real text.
(define scratch "solutions.tex")
(define (written) (string-append "\n\\par\\medskip\\noindent\n" (read-file scratch) "\n\n"))
(define (picture m) (draw m scratch :fragment t) (written))

;; A table's cells stay text, whatever signs are in them.
(define (line &rest cells) (table (list cells) :to scratch :fragment t) (written))

(define (shown value)
  (cond ((automaton? value) (picture value))
        ((regex? value) (line "Regex" (regex->string value)))
        (t "")))

(define (question problem)
  (format "\\subsection*{~a}\n~a" (getf problem :task) (shown (getf problem :given))))

(define (working problem)
  (let ((given (getf problem :given)) (kind (getf problem :kind)))
    (cond ((eq kind 'subset) (explain (subset given :book 'sipser) :to scratch :fragment t) (written))
          ((eq kind 'minimize) (explain (minimize given :method 'partition) :to scratch :fragment t) (written))
          (t (shown (getf problem :solution))))))

(define (document part)
  (define (page id)
    (string-append (line "Student" id)
                   (string-join (map (lambda (kind) (part (exercise kind :seed id))) kinds))
                   "\\clearpage\n"))
  (string-append "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n"
                 "\\usepackage{amssymb}\n\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}\n"
                 "\\begin{document}\n" (string-join (map page ids)) "\\end{document}\n"))

(write-file "sheets.tex" (document question))
(write-file "solutions.tex" (document (lambda (problem) (string-append (question problem) (working problem)))))
(display "Wrote sheets.tex and solutions.tex.\n")
