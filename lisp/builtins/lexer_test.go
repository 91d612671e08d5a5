package builtins

import "testing"

func TestRulesFromOtherTools(t *testing.T) {
	kinds := func(rules, text string) string { return `(map car (tokenize (lexer ` + rules + `) "` + text + `"))` }
	checkOutcomes(t, []outcome{
		{forms: `(accepts? (regex "a{,2}" :syntax 'posix) "a")`, value: "nil", note: "write {0,2}"},
		{forms: `(count-words (regex "[\\uD7FF-\\U00010000]" :syntax 'posix) 1)`, value: "8194"},
		{forms: kinds(`'((K "(?i:{KW})")) :define '((KW "begin"))`, "BEGIN"), value: "(K)"},
		{forms: kinds(`'((K "(?i:{KW})")) :define '((KW (seq "begin")))`, "BEGIN"), value: "(K)"},
		{forms: kinds(`'((K "(?s:{ANY})")) :define '((ANY "."))`, `\n`), value: "(K)"},
		{forms: kinds(`'((K "(?s:{ANY})")) :define '((ANY ".")) :syntax 'flex`, `\n`), value: "(K)"},
		{forms: kinds(`'((K "\"if\""))`, `\"if\"`), value: "(K)", note: "add :syntax 'flex"},
		{forms: kinds(`'((K "\"if\"" :syntax posix))`, `\"if\"`), value: "(K)"},
		{forms: kinds(`'((K "\"if\"" :syntax 'flex))`, "if"), value: "(K)"},
		{forms: kinds(`'((K "xy/[^y]"))`, "xy/z"), value: "(K)", note: "in flex syntax"},
		{forms: kinds(`'((K "xy/[^y]")) :syntax 'posix`, "xy/z"), value: "(K)"},
		{forms: kinds(`'((K "xy/[^y]")) :syntax 'flex`, "xy"), err: "trailing context"},
		{forms: kinds(`'((K "<COMMENT>."))`, "<COMMENT>x"), value: "(K)", note: "in flex syntax"},
		{forms: kinds(`'((K "<<EOF>>"))`, "<<EOF>>"), value: "(K)", note: "in flex syntax"},
		{forms: kinds(`'((A "/") (B "/=") (S "\"([^\"\\\\]|\\\\.)*\""))`, `/=\"\"/`), value: "(B S A)"},
		{forms: kinds(`'((K "\\xc3{U}")) :define '((U "[\\x80-\\xbf]")) :syntax 'flex`, "é"), value: "(K)"},
		{forms: kinds(`'((K "{D}")) :define '((D "\\d")) :syntax 'flex`, "d"), value: "(K)", note: "[0-9]"},
		{forms: `(regex->string (regex "(a| )+" :syntax 'posix) :syntax 'flex)`, value: `"[ a]+"`},
	})
}

func TestReadLexer(t *testing.T) {
	t.Chdir(t.TempDir())
	const write = `(write-file "s.l" "%x S\n%%\n\\\"if\\\" return A;\n\"a/b\" return '(';\n[ ]*\n<S>x return X;\n") `
	const read = write + `(define l (read-lexer "s.l" :skip 'line-5)) `
	const reprint = read + `(write-automaton l "l.lisp") `
	checkOutcomes(t, []outcome{
		{forms: read + `(tokenize l " a/b")`, value: `((|'('| "a/b" 1 2))`},
		{forms: read + `(tokenize l "x")`, err: "flex's default rule"},
		{forms: reprint + `(tokenize (load "l.lisp") "\"if\" ")`, value: `((A "\"if\"" 1 1))`},
		{forms: write + `(tokenize (read-lexer "s.l" :condition 'S) "x")`, value: `((X "x" 1 1))`},
		{forms: write + `(getf (car (steps (read-lexer "s.l"))) :name)`, value: "joined"},
		{forms: write + `(read-lexer "s.l" :condition 'T)`, err: "s.l: there is no start condition T; the file has"},
		{forms: write + `(read-lexer "s.l" :skip 'SPACE)`, err: "the kinds are A, '(', line-5"},
		{forms: `(write-file "s.l" "%%\n\n[a") (read-lexer "s.l")`, err: "s.l:3: this [ is never closed"},
	})
}
