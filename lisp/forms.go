package lisp

// A specialForm is compiled in its own way. Its arguments are counted against
// its Params before compile sees them.
type specialForm struct {
	Doc
	compile   formCompiler
	signature *signature
}

// A formCompiler returns the code of x, which is a special form with some arguments.
type formCompiler func(c *compiler, x expr, args []expr, tail bool) code

// FormsTopic is the topic of the special forms in the help.
const FormsTopic = "Special forms"

var specialForms = map[Symbol]*specialForm{}

func specialFormNamed(name Symbol) *specialForm { return specialForms[name] }

// IsSpecialForm reports whether a name is that of a special form.
func IsSpecialForm(name Symbol) bool { return specialFormNamed(name) != nil }

// The table is filled here because the forms' compilers refer back to it.
func init() {
	add := func(name, params string, compile formCompiler, help, example string) {
		doc := Doc{Name: name, Params: params, Help: help, Example: example, Topic: FormsTopic}
		specialForms[Symbol(name)] = &specialForm{doc, compile, parseSignature(params)}
	}
	add("quote", "X", compileQuote,
		"X itself, unevaluated. It is usually written 'X.",
		"'(S1 (a S2))")
	add("quasiquote", "X", compileQuasiquote,
		"Like quote, written `X, but ,Y is evaluated and ,@Y is spliced in.",
		"`(S1 ,(+ 1 2) ,@'(a b))")
	add("if", "TEST THEN [ELSE]", compileIf,
		"THEN unless TEST is nil, and otherwise ELSE.",
		"(if (< 1 2) 'yes 'no)")
	add("cond", "CLAUSE...", compileCond,
		"Runs the first clause (TEST BODY...) whose TEST is not nil.\nThe last TEST is often t or else.",
		"(cond ((= 1 2) 'odd) (t 'fine))")
	add("when", "TEST BODY...", compileWhen,
		"Runs BODY unless TEST is nil.",
		"(when (> 2 1) 'bigger)")
	add("unless", "TEST BODY...", compileUnless,
		"Runs BODY if TEST is nil.",
		"(unless (> 1 2) 'smaller)")
	add("and", "X...", shortCircuit(true),
		"nil as soon as an X is nil, and otherwise the last X.",
		"(and 1 2)")
	add("or", "X...", shortCircuit(false),
		"The first X that is not nil.",
		"(or nil 2)")
	add("progn", "BODY...", compileProgn,
		"Runs each form, and gives the last one's value.",
		"(progn (print 1) 2)")
	add("define", "NAME VALUE...", compileDefine,
		"Names a value; (define (NAME PARAM...) BODY...) names a function.\n"+
			"Inside a function or a let, the name is local to it, also under if, when, cond or progn.",
		"(define (square x) (* x x)) (square 7)")
	add("defun", "NAME PARAMS BODY...", compileDefun,
		"Defines a global function.\nA string before the rest of BODY is its help.",
		`(defun twice (x) "Doubles X." (* 2 x)) (twice 4)`)
	add("defmacro", "NAME PARAMS BODY...", compileDefmacro,
		"Defines a macro: a function from unevaluated forms to the form to run.",
		"(defmacro swap (a b) `(list ,b ,a)) (swap 1 2)")
	add("lambda", "PARAMS BODY...", compileLambda,
		"A function.\nPARAMS is (A B &optional C (D DEFAULT) &rest E), or (A B . E).",
		"((lambda (x &optional (y 10)) (+ x y)) 1)")
	add("let", "BINDINGS BODY...", compileLet,
		"Runs BODY with each (NAME VALUE) of BINDINGS.\n"+
			"(let LOOP BINDINGS BODY...) also names BODY as a function, to call again.",
		"(let ((x 2) (y 3)) (* x y))")
	add("let*", "BINDINGS BODY...", compileLetStar,
		"Like let, but each value sees the names before it.",
		"(let* ((x 2) (y (* x x))) y)")
	add("setq", "NAME VALUE MORE...", compileSetq,
		"Sets each NAME to its VALUE. A name that is not bound becomes a global.",
		"(setq n 1) (setq n (+ n 1))")
	add("dolist", "HEAD BODY...", loop("dolist", "a list", eachItem),
		"With HEAD as (NAME LIST [RESULT]), runs BODY for each item of LIST.",
		"(dolist (x '(a b)) (print x))")
	add("dotimes", "HEAD BODY...", loop("dotimes", "an integer", eachCount),
		"With HEAD as (NAME N [RESULT]), runs BODY for 0 up to N-1.",
		"(dotimes (i 2) (print i))")
	add("while", "TEST BODY...", compileWhile,
		"Runs BODY again and again until TEST is nil.",
		"(let ((n 1)) (while (< n 100) (setq n (* n 2))) n)")
	add("prog", "NAMES BODY...", compileProg,
		"Runs BODY with local NAMES, nil at first. Its value is what return gives, or nil.",
		"(prog (x) (setq x 5) (return (* x x)))")
	add("return", "[X]", compileReturn,
		"Leaves the prog around it, with the value X.",
		"(prog () (dolist (x '(1 5 9)) (when (> x 3) (return x))))")
	add("try", "BODY... CATCH", compileTry,
		"Runs BODY. After an error, runs CATCH, which is (catch NAME HANDLER...).\n"+
			"NAME is the error's message. An interrupt is never caught.",
		"(try (car 5) (catch message message))")
	add("assert", "TEST [MESSAGE]", compileAssert,
		"An error if TEST is nil.",
		"(assert (= (+ 1 1) 2))")
}

func compileQuote(_ *compiler, _ expr, args []expr, _ bool) code { return constant(args[0].value) }

func compileQuasiquote(c *compiler, _ expr, args []expr, _ bool) code { return c.template(args[0], 1) }

func compileProgn(c *compiler, _ expr, args []expr, tail bool) code { return c.block(args, tail) }

func compileLambda(c *compiler, _ expr, args []expr, _ bool) code {
	return c.lambda("lambda", args[0], args[1:])
}
