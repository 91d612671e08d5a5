package builtins

import (
	"cmp"
	"slices"
	"strings"

	"falisp/automata/alphabet"
	"falisp/automata/regex"
	"falisp/lisp"
)

// defaults are what calls use where they name none. A zero field has not been chosen.
type defaults struct {
	syntax   regex.Syntax
	alphabet []alphabet.Class
}

func (d defaults) equal(other defaults) bool {
	return d.syntax == other.syntax && slices.Equal(d.alphabet, other.alphabet)
}

// usualSyntax returns the syntax of a regex whose call names none.
func (d defaults) usualSyntax() regex.Syntax { return cmp.Or(d.syntax, regex.Paper) }

func defaultsBuiltins() []declaration {
	return []declaration{
		declare("set-defaults", syntaxOption+" "+alphabetOption,
			"Sets the syntax and the alphabet that later calls use where they name none.\n"+
				"The alphabet is what Σ stands for, and what complement, complete and universal? work over; "+
				"nil takes it away. Lexers, files and printed values mean the same under any defaults.",
			`(set-defaults :syntax 'textbook :alphabet '(0 1)) (accepts? "Σ*001Σ*" "10010")`,
			func(c call) lisp.Value {
				c.rt.settings.defaults = c.chosenDefaults()
				return lisp.Void
			}),
		declare("defaults", "", "What set-defaults has chosen, as its options.", "(defaults)", func(c call) lisp.Value {
			return plist(
				field{"syntax", lisp.Symbol(c.defaults.usualSyntax())},
				field{"alphabet", lisp.ListOf(c.defaults.alphabet, classValue)})
		}),
	}
}

// chosenDefaults returns the defaults, with the call's own options in their place.
func (c call) chosenDefaults() defaults {
	d := c.defaults
	d.syntax = regex.Syntax(c.Option(":syntax").Choice(string(d.syntax)))
	if option := c.Option(":alphabet"); option.Given {
		d.alphabet = c.alphabet(option)
	}
	return d
}

// StartWith sets the defaults from the text of the command line's options, and makes
// them what Reset goes back to. An empty text leaves a default alone. It returns the
// call of set-defaults that does the same, or nil. It is for use within a Run.
func (rt *Runtime) StartWith(syntax, symbols string) (form lisp.Value) {
	var args, quoted []lisp.Value
	add := func(option lisp.Keyword, v lisp.Value) {
		args = append(args, option, v)
		quoted = append(quoted, option, lisp.Quote(v))
	}
	if syntax != "" {
		add("syntax", lisp.Symbol(syntax))
	}
	if symbols != "" {
		add("alphabet", alphabetOfFlag(symbols))
	}
	if args == nil {
		return nil
	}
	rt.CallAs(lisp.Form{}, "set-defaults", args)
	rt.initial = rt.settings.defaults
	return lisp.ListOnto([]lisp.Value{lisp.Symbol("set-defaults")}, lisp.List(quoted...))
}

// alphabetOfFlag reads 0,1 or {a, b} or a,[0-9] as a list, and 01 as its characters.
func alphabetOfFlag(text string) lisp.Value {
	names := listedSymbols(text)
	if names == nil {
		return lisp.String(text)
	}
	return lisp.ListOf(names, stringValue)
}

// listedSymbols splits a list such as 0,1 or {a, b}, and returns nil for other text.
func listedSymbols(text string) []string {
	if isClassText(text) && strings.Count(text, "[") == 1 {
		return nil
	}
	inside := text
	if len(text) > len("{}") && text[0] == '{' && text[len(text)-1] == '}' {
		inside = text[1 : len(text)-1]
	}
	names := strings.FieldsFunc(inside, func(c rune) bool { return c == ',' || c == ' ' })
	if len(names) == 0 || len(names) == 1 && inside == text {
		return nil
	}
	return names
}
