package lisp

import (
	"slices"
	"strings"
)

// A Doc is the help for a name. For a built-in, it is also the declaration.
type Doc struct {
	Name string
	// Params is the signature after the name: X is required, [X] optional, X...
	// any number, :key X a required option and [:key X] an optional one. Where X
	// is 'a|'b, those are the choices.
	Params string
	// Help is a one-line summary, and maybe further lines.
	Help    string
	Example string
	Topic   string
}

// Signature returns the form of a call.
func (d *Doc) Signature() string {
	if d.Name == "#t" || d.Name == "#f" { // the only documented names that are not called
		return d.Name
	}
	return "(" + strings.TrimSpace(d.Name+" "+d.Params) + ")"
}

// Summary returns the first line of the help.
func (d *Doc) Summary() string {
	first, _, _ := strings.Cut(d.Help, "\n")
	return first
}

// Keywords lists the options that a call takes, with their colons.
func (d *Doc) Keywords() (keywords []string) {
	for _, option := range parseSignature(d.Params).options {
		keywords = append(keywords, option.name)
	}
	return keywords
}

// Choices lists the symbols that an option, named with its colon, takes.
func (d *Doc) Choices(keyword string) []string {
	return parseSignature(d.Params).option(keyword).choices
}

// DocOfValue returns the help of a function or macro, or nil.
func DocOfValue(v Value) *Doc {
	switch v := v.(type) {
	case *Builtin:
		return &v.Doc
	case *Closure:
		return v.doc()
	case *Macro:
		return v.expander.doc()
	}
	return nil
}

type signature struct {
	positional []parameter // if variadic, the last repeats
	required   int
	variadic   bool
	options    []parameter
}

type parameter struct {
	name     string
	choices  []string
	required bool
}

func parseSignature(params string) *signature {
	s := &signature{}
	for words := strings.Fields(params); len(words) > 0; words = words[1:] {
		p := parameter{name: strings.Trim(words[0], "[]."), required: !strings.HasPrefix(words[0], "[")}
		isOption := strings.HasPrefix(p.name, ":") && len(words) > 1
		if isOption {
			words = words[1:]
		}
		if strings.Contains(words[0], "|") {
			p.choices = strings.Split(strings.ReplaceAll(strings.Trim(words[0], "[]"), "'", ""), "|")
		}
		switch {
		case isOption:
			s.options = append(s.options, p)
			continue
		case strings.HasSuffix(words[0], "..."):
			s.variadic = true
		case p.required:
			s.required++
		}
		s.positional = append(s.positional, p)
	}
	return s
}

// takes reports whether a call may have this many positional arguments.
func (s *signature) takes(count int) bool {
	return count >= s.required && (count <= len(s.positional) || s.variadic)
}

func (s *signature) option(name string) parameter {
	if i := slices.IndexFunc(s.options, func(p parameter) bool { return p.name == name }); i >= 0 {
		return s.options[i]
	}
	return parameter{}
}
