package lexer

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/regex"
)

// A flexFile is what the first two sections of a file say.
type flexFile struct {
	definitions map[string]string
	ignoreCase  bool
	conditions  []string        // in order of declaration
	exclusive   map[string]bool // by condition
	rules       []flexRule
	warnings    []Remark
}

type flexRule struct {
	line    int
	scope   *scope
	pattern regex.FlexPattern // the zero value for <<EOF>>
	action  action
}

// A scope is a list of start conditions, with those of the <…>{ } around it. The nil
// scope is that of a rule that names none.
type scope struct {
	names []string
	line  int
	depth int
	outer *scope
}

func (s *scope) holds(condition string, exclusive bool) bool {
	if s == nil {
		return !exclusive
	}
	for ; s != nil; s = s.outer {
		if slices.Contains(s.names, condition) || slices.Contains(s.names, "*") {
			return true
		}
	}
	return false
}

// A flexParser is a place in a flex file.
type flexParser struct {
	flexFile
	ctx  context.Context
	rest string
	line int
}

func parseFlexFile(ctx context.Context, text string, opts automata.Options) (*flexFile, error) {
	p := &flexParser{ctx: ctx, rest: strings.ReplaceAll(text, "\r\n", "\n"), line: 1}
	p.definitions, p.conditions, p.exclusive = map[string]string{}, []string{initial}, map[string]bool{initial: false}
	if err := opts.CheckPattern(text); err != nil {
		return nil, err
	}
	if err := refuseOtherFiles(p.rest); err != nil {
		return nil, err
	}
	if err := p.definitionSection(); err != nil {
		return nil, err
	}
	if err := p.ruleSection(); err != nil {
		return nil, err
	}
	return &p.flexFile, nil
}

// refuseOtherFiles knows the files that have no %%, and those of tools that share flex's layout.
func refuseOtherFiles(text string) error {
	owners := map[string]string{
		"%class": "JFlex", "%cup": "JFlex", "%unicode": "JFlex", "%standalone": "JFlex",
		"%token": "yacc or bison", "%union": "yacc or bison",
	}
	number, divided := 0, false
	for line := range strings.Lines(text) {
		number++
		divided = divided || strings.HasPrefix(line, "%%")
		if !strings.HasPrefix(line, "%") {
			continue
		}
		// In flex's rules these would be patterns, with an action after them.
		if word := strings.Fields(line)[0]; owners[word] != "" && !(divided && strings.ContainsAny(line, "{;")) {
			return &Remark{number, fmt.Sprintf("%s belongs to %s, so this is not a flex file", word, owners[word])}
		}
	}
	if !divided {
		return &Remark{0, "no line starts with %%, which a flex file has before its rules"}
	}
	return nil
}

func (p *flexParser) fault(format string, args ...any) error {
	return &Remark{p.line, fmt.Sprintf(format, args...)}
}

func (p *flexParser) at(prefix string) bool { return strings.HasPrefix(p.rest, prefix) }

// take moves past some bytes, and returns them.
func (p *flexParser) take(length int) string {
	taken := p.rest[:length]
	p.rest = p.rest[length:]
	p.line += strings.Count(taken, "\n")
	return taken
}

// takeAll moves past the characters that are in a set, and returns them.
func (p *flexParser) takeAll(set string) string {
	return p.take(len(p.rest) - len(strings.TrimLeft(p.rest, set)))
}

// takeLine moves to the end of the line, and returns what it passed.
func (p *flexParser) takeLine() string {
	line, _, _ := strings.Cut(p.rest, "\n")
	return p.take(len(line))
}

const (
	blanks         = " \t"
	letters        = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_"
	digits         = "0123456789"
	nameCharacters = letters + digits + "-"
)

func startsWithAny(text, set string) bool { return text != "" && strings.Contains(set, text[:1]) }

// definitionSection reads as far as the end of the first %% line.
func (p *flexParser) definitionSection() (err error) {
	for err == nil {
		p.takeAll("\n")
		switch {
		case p.ctx.Err() != nil:
			return p.ctx.Err()
		case p.rest == "":
			return p.fault("the file ends before the %%%% that starts its rules")
		case p.at("%%"):
			p.takeLine()
			return nil
		case p.at("%{"):
			err = p.skipBlock()
		case p.at("%top"):
			err = p.skipTop()
		case p.at("%"):
			err = p.directive()
		case startsWithAny(p.rest, blanks+"#") || p.at("/*") || p.at("//"):
			err = p.skipCodeLine()
		default:
			err = p.definition()
		}
	}
	return err
}

func (p *flexParser) directive() error {
	line := p.takeLine()
	line, _, _ = strings.Cut(line, "/*")
	line, _, _ = strings.Cut(line, "//")
	words := strings.Fields(line)
	switch name := strings.ToLower(words[0]); {
	case name == "%option":
		for _, option := range words[1:] {
			p.option(strings.ToLower(option))
		}
	case strings.HasPrefix(name, "%s") || strings.HasPrefix(name, "%x"):
		for _, condition := range words[1:] {
			if strings.Trim(condition, nameCharacters) != "" || strings.Contains(condition, ",") {
				return p.fault("%s cannot name a start condition; put only spaces between the names", condition)
			}
			// flex lets a condition be declared again, and many files declare INITIAL.
			if _, declared := p.exclusive[condition]; !declared {
				p.conditions = append(p.conditions, condition)
				p.exclusive[condition] = name[1] == 'x'
			}
		}
	case name == "%array" || name == "%pointer":
	case len(strings.TrimRight(name, digits)) == 2 && startsWithAny(name[1:], "aceknopr"): // lex's table sizes
	default:
		return p.fault("flex has no directive %s", words[0])
	}
	return nil
}

// option notes the options that change what patterns mean.
func (p *flexParser) option(word string) {
	name, negated := strings.CutPrefix(word, "no")
	switch name {
	case "caseless", "case-insensitive":
		p.ignoreCase = !negated
	case "caseful", "case-sensitive":
		p.ignoreCase = negated
	case "lex-compat", "posix-compat":
		if !negated {
			const effect = " is ignored: as usual in flex, ab{2} matches abb, and a {name} is read as if in brackets"
			p.warnings = append(p.warnings, Remark{p.line, "%option " + name + effect})
		}
	}
}

func (p *flexParser) definition() error {
	if !startsWithAny(p.rest, letters) {
		return p.fault("this line is no definition such as DIGIT [0-9]; rules come after a line with %%%%")
	}
	name := p.takeAll(nameCharacters)
	text := strings.Trim(p.takeLine(), blanks)
	if text == "" {
		return p.fault("the definition of %s has no pattern", name)
	}
	if p.definitions[name] != "" {
		return p.fault("%s is defined twice", name)
	}
	p.definitions[name] = text
	return nil
}
