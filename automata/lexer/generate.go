package lexer

// A generated scanner is a template in templates/, with its $NAMES filled in. It always
// has the DFA as tables, and a small DFA as direct code too (direct.go).

import (
	"cmp"
	"embed"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"falisp/automata"
)

//go:embed templates
var templates embed.FS

// maxTableCells bounds a generated table, which a compiler has to read.
const maxTableCells = 10_000_000

// GenerateOptions shape a generated scanner.
type GenerateOptions struct {
	// Main adds a program that prints the tokens of its standard input.
	Main bool
	// Package names a Go scanner's package; the default is "scanner", or "main".
	Package string
}

// GenerateGo returns the source of a scanner in Go.
func (l *Lexer) GenerateGo(opts GenerateOptions) (string, error) {
	name, imports := cmp.Or(opts.Package, "scanner"), []string{"fmt", "sort", "unicode/utf8"}
	if opts.Main {
		name, imports = cmp.Or(opts.Package, "main"), []string{"bufio", "fmt", "io", "os", "sort", "unicode/utf8"}
	}
	if identifier(name) != name || name[0] <= '9' || slices.Contains(strings.Fields(goKeywords), name) {
		return "", fmt.Errorf("%q cannot name a Go package", name)
	}
	if opts.Main && name != "main" {
		return "", fmt.Errorf("a program's package is main, so it cannot be %s", name)
	}
	g := generator{Lexer: l, dialect: goDialect, kindPrefix: "Token", quote: strconv.Quote}
	importLines := g.lines(g.indent, len(imports), func(i int) string { return strconv.Quote(imports[i]) })
	return g.fill("go", opts.Main, "$PACKAGE", name, "$IMPORTS", importLines)
}

const goKeywords = `break case chan const continue default defer else fallthrough for func go goto if import
	interface map package range return select struct switch type var`

// GenerateC returns the source of a scanner in C99.
func (l *Lexer) GenerateC(opts GenerateOptions) (string, error) {
	g := generator{Lexer: l, dialect: cDialect, kindPrefix: "TOKEN_", quote: quoteC, kindSeparator: ","}
	return g.fill("c", opts.Main)
}

// A generator writes the parts that the two languages' templates share.
type generator struct {
	*Lexer
	dialect
	kindPrefix, kindSeparator string
	quote                     func(string) string
	wideCuts                  []rune // where the column changes beyond ASCII
}

func (g *generator) fill(language string, withMain bool, extra ...string) (string, error) {
	if cells := len(g.table.next); cells > maxTableCells {
		return "", fmt.Errorf("the scanner's table would have %d cells; the fixed limit is %d", cells, maxTableCells)
	}
	template, err := templates.ReadFile("templates/scanner." + language + ".txt")
	if err != nil {
		return "", err
	}
	g.wideCuts = g.table.wideCuts()
	direct := g.direct()
	source := selectLines(string(template), map[string]bool{
		"MAIN": withMain, "DIRECT": direct.text != "", "SETS": direct.sets != nil, "RUNS": direct.hasRuns,
	})
	constants := g.kindConstants()
	// One pass, so that what is filled in is never taken for a placeholder.
	return strings.NewReplacer(append(extra,
		"$RULES", g.lines("", len(g.rules), g.ruleComment),
		"$KINDS", g.lines(g.indent, len(g.kinds), func(i int) string { return constants[i] + g.kindSeparator }),
		"$TRAITS", g.traits(),
		"$PLAIN", g.plainColumns(),
		"$RANGES", g.wideRanges(),
		"$LEGEND", g.legend(),
		"$ROWS", g.lines(g.indent, len(g.table.kindOf), g.tableRow),
		"$ACCEPTS", g.numbers(g.acceptedKinds()),
		"$BLANKS", direct.blanks,
		"$STATES", direct.text,
		"$SETS", g.byteSets(direct.sets),
		"$WIDTH", strconv.Itoa(1<<bits.Len(uint(g.table.width-1))),
		"$NEWLINE", strconv.Itoa(int(g.table.column('\n'))),
		"$START", strconv.Itoa(int(g.table.start)),
		"$BITS", strconv.Itoa(bitsFor(max(len(g.table.kindOf), g.table.width, len(g.kinds)+1))),
	)...).Replace(source), nil
}

func bitsFor(count int) int {
	size := 8
	for count > 1<<size {
		size *= 2
	}
	return size
}

func (g *generator) lines(indent string, count int, line func(int) string) string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = indent + strings.ReplaceAll(line(i), "\n", "\n"+indent)
	}
	return strings.Join(lines, "\n")
}

func (g *generator) ruleComment(i int) string {
	return "//\t" + comment(fmt.Sprintf("rule %d: %s = %s", i+1, g.rules[i].Kind, g.rules[i].Regex))
}

func (g *generator) kindConstants() []string {
	constants, taken := make([]string, len(g.kinds)), map[string]bool{}
	for i, kind := range g.kinds {
		constants[i] = g.kindPrefix + identifier(kind)
		for taken[constants[i]] {
			constants[i] += "_" + strconv.Itoa(i+1)
		}
		taken[constants[i]] = true
	}
	return constants
}

// traits lists each kind's name, and whether it is skipped.
func (g *generator) traits() string {
	return g.lines(g.indent, len(g.kinds), func(i int) string {
		return fmt.Sprintf("{%s, %t},", g.quote(g.kinds[i]), g.skip[i])
	})
}

func joinNumbers(numbers []int32) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(int(n))
	}
	return strings.Join(texts, ", ")
}

func (g *generator) numbers(numbers []int32) string {
	rows := slices.Collect(slices.Chunk(numbers, 16))
	return g.lines(g.indent, len(rows), func(i int) string { return joinNumbers(rows[i]) + "," })
}

func (g *generator) plainColumns() string {
	columns := make([]int32, utf8.RuneSelf)
	for c := range columns {
		columns[c] = g.table.column(rune(c))
	}
	columns['\n'] = 0
	return g.numbers(columns)
}

func (g *generator) byteSets(sets []byteSet) string {
	return g.lines(g.indent, len(sets), func(i int) string { return "{\n" + g.numbers(sets[i][:]) + "\n}," })
}

func (g *generator) wideRanges() string {
	return g.lines(g.indent, len(g.wideCuts), func(i int) string {
		return fmt.Sprintf("{0x%X, %d},", g.wideCuts[i], g.table.column(g.wideCuts[i]))
	})
}

func (g *generator) legend() string {
	classes := g.table.classes()
	return g.lines("", len(classes), func(column int) string {
		if column == 0 {
			return "//\t0: all others"
		}
		return "//\t" + comment(fmt.Sprintf("%d: %s", column, classes[column].Bracketed()))
	})
}

func (g *generator) tableRow(row int) string {
	return fmt.Sprintf("// %d: %s\n{%s},", row, g.describeRow(int32(row)), joinNumbers(g.table.row(int32(row))))
}

func (g *generator) describeRow(row int32) string {
	switch s := automata.State(row - 1); {
	case row == 0:
		return "no move"
	case g.dfa.IsAccepting(s):
		return comment(g.dfa.Name(s) + ", accepts " + g.dfa.Kind(s))
	default:
		return comment(g.dfa.Name(s))
	}
}

// acceptedKinds gives each row's kind as generated code numbers them, from 1.
func (g *generator) acceptedKinds() []int32 {
	kinds := make([]int32, len(g.table.kindOf))
	for row, kind := range g.table.kindOf {
		kinds[row] = kind + 1
	}
	return kinds
}
