package lisp

// A specialForm is compiled in its own way. Its arguments are counted against
// its Params before compile sees them.
type specialForm struct {
	Doc
	compile   func(c *compiler, x expr, args []expr, tail bool) code
	signature *signature
}

// FormsTopic is the topic of the special forms in the help.
const FormsTopic = "Special forms"

var (
	specialForms []specialForm
	formsByName  = map[Symbol]*specialForm{}
)

func specialFormNamed(name Symbol) *specialForm { return formsByName[name] }

// IsSpecialForm reports whether a name is that of a special form.
func IsSpecialForm(name Symbol) bool { return specialFormNamed(name) != nil }

// The table is filled here because the forms' compilers refer back to it.
func init() {
	add := func(name, params, help, example string, compile func(*compiler, expr, []expr, bool) code) {
		specialForms = append(specialForms, specialForm{Doc{name, params, help, example, FormsTopic}, compile, parseSignature(params)})
	}
	add("quote", "X", "X itself, unevaluated. It is usually written 'X.", "'(S1 (a S2))",
		func(_ *compiler, _ expr, args []expr, _ bool) code { return constant(args[0].value) })
	add("quasiquote", "X", "Like quote, written `X, but ,Y is evaluated and ,@Y is spliced in.", "`(S1 ,(+ 1 2) ,@'(a b))",
		func(c *compiler, _ expr, args []expr, _ bool) code { return c.template(args[0], 1) })
	add("if", "TEST THEN [ELSE]", "THEN unless TEST is nil, and otherwise ELSE.", "(if (< 1 2) 'yes 'no)", compileIf)
	add("cond", "CLAUSE...", "Runs the first clause (TEST BODY...) whose TEST is not nil.\nThe last TEST is often t or else.",
		"(cond ((= 1 2) 'odd) (t 'fine))", compileCond)
	add("when", "TEST BODY...", "Runs BODY unless TEST is nil.", "(when (> 2 1) 'bigger)", compileWhen)
	add("unless", "TEST BODY...", "Runs BODY if TEST is nil.", "(unless (> 1 2) 'smaller)", compileUnless)
	add("and", "X...", "nil as soon as an X is, and otherwise the last X.", "(and 1 2)", shortCircuit(true))
	add("or", "X...", "The first X that is not nil.", "(or nil 2)", shortCircuit(false))
	add("progn", "BODY...", "Runs each form, and gives the last one's value.", "(progn (print 1) 2)",
		func(c *compiler, _ expr, args []expr, tail bool) code { return c.body(args, tail) })
	add("define", "NAME VALUE...", "Names a value; (define (NAME PARAM...) BODY...) names a function.\nIn the body of a function or a let, the name is local to that body.",
		"(define (square x) (* x x)) (square 7)", compileDefine)
	add("defun", "NAME PARAMS BODY...", "Defines a global function.\nA string before the rest of BODY is its help.",
		`(defun twice (x) "Doubles X." (* 2 x)) (twice 4)`, compileDefun)
	add("defmacro", "NAME PARAMS BODY...", "Defines a macro: a function from unevaluated forms to the form to run.",
		"(defmacro swap (a b) `(list ,b ,a)) (swap 1 2)", compileDefmacro)
	add("lambda", "PARAMS BODY...", "A function.\nPARAMS is (A B &optional C (D DEFAULT) &rest E), or (A B . E).", "((lambda (x &optional (y 10)) (+ x y)) 1)",
		func(c *compiler, _ expr, args []expr, _ bool) code { return c.lambda("lambda", args[0], args[1:]) })
	add("let", "BINDINGS BODY...", "Runs BODY with each (NAME VALUE) of BINDINGS.\n(let LOOP BINDINGS BODY...) also names BODY as a function, to call again.",
		"(let ((x 2) (y 3)) (* x y))", compileLet)
	add("let*", "BINDINGS BODY...", "Like let, but each value sees the names before it.", "(let* ((x 2) (y (* x x))) y)", compileLetStar)
	add("setq", "NAME VALUE MORE...", "Sets each NAME to its VALUE. A name that is not bound becomes a global.", "(setq n 1) (setq n (+ n 1))", compileSetq)
	add("dolist", "HEAD BODY...", "With HEAD as (NAME LIST [RESULT]), runs BODY for each item of LIST.", "(dolist (x '(a b)) (print x))", loop("dolist", "a list", eachItem))
	add("dotimes", "HEAD BODY...", "With HEAD as (NAME N [RESULT]), runs BODY for 0 up to N-1.", "(dotimes (i 2) (print i))", loop("dotimes", "an integer", eachCount))
	add("while", "TEST BODY...", "Runs BODY again and again until TEST is nil.", "(let ((n 1)) (while (< n 100) (setq n (* n 2))) n)", compileWhile)
	add("prog", "NAMES BODY...", "Runs BODY with local NAMES, nil at first. Its value is what return gives, or nil.", "(prog (x) (setq x 5) (return (* x x)))", compileProg)
	add("return", "[X]", "Leaves the prog around it, with the value X.", "(prog () (dolist (x '(1 5 9)) (when (> x 3) (return x))))", compileReturn)
	add("try", "BODY... CATCH", "Runs BODY. After an error, runs CATCH, which is (catch NAME HANDLER...).\nNAME is the error's message. An interrupt is never caught.",
		"(try (car 5) (catch message message))", compileTry)
	add("assert", "TEST [MESSAGE]", "An error if TEST is nil.", "(assert (= (+ 1 1) 2))", compileAssert)
	for i := range specialForms {
		formsByName[Symbol(specialForms[i].Name)] = &specialForms[i]
	}
}
