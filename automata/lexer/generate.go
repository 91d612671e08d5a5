package lexer

import (
	"cmp"
	"embed"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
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
	const keywords = " break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var "
	name, imports := cmp.Or(opts.Package, "scanner"), "\t\"fmt\"\n\t\"sort\"\n\t\"unicode/utf8\""
	if opts.Main {
		name, imports = cmp.Or(opts.Package, "main"), "\t\"bufio\"\n\t\"fmt\"\n\t\"io\"\n\t\"os\"\n\t\"sort\"\n\t\"unicode/utf8\""
	}
	if identifier(name) != name || name[0] <= '9' || strings.Contains(keywords, " "+name+" ") {
		return "", fmt.Errorf("%q cannot name a Go package", name)
	} else if opts.Main && name != "main" {
		return "", fmt.Errorf("a program's package is main, so it cannot be %s", name)
	}
	g := generator{Lexer: l, indent: "\t", kindPrefix: "Token", quote: strconv.Quote}
	return g.fill("go", opts.Main, "$PACKAGE", name, "$IMPORTS", imports)
}

// GenerateC returns the source of a scanner in C99.
func (l *Lexer) GenerateC(opts GenerateOptions) (string, error) {
	g := generator{Lexer: l, indent: "    ", kindPrefix: "TOKEN_", quote: quoteC, kindSeparator: ","}
	return g.fill("c", opts.Main)
}

// quoteC escapes all that could end a literal, or form a trigraph.
func quoteC(text string) string {
	var b strings.Builder
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || strings.IndexByte(`"\?`, c) >= 0 {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return `"` + b.String() + `"`
}

// A generator writes the parts that the two languages' templates share.
type generator struct {
	*Lexer
	indent                    string
	kindPrefix, kindSeparator string
	quote                     func(string) string
}

func (g *generator) fill(language string, withMain bool, extra ...string) (string, error) {
	if len(g.table.next) > maxTableCells {
		return "", fmt.Errorf("the scanner's table would have %d cells; the fixed limit is %d", len(g.table.next), maxTableCells)
	}
	template, err := templates.ReadFile("templates/scanner." + language + ".txt")
	if err != nil {
		return "", err
	}
	library, program, _ := strings.Cut(string(template), "$MAIN\n")
	if withMain {
		library += "\n" + program
	}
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
		"$WIDTH", strconv.Itoa(1<<bits.Len(uint(g.table.width-1))),
		"$NEWLINE", strconv.Itoa(int(g.table.column('\n'))),
		"$START", strconv.Itoa(int(g.table.start)),
		"$BITS", strconv.Itoa(bitsFor(max(len(g.table.kindOf), g.table.width, len(g.kinds)+1))),
	)...).Replace(library), nil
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

// comment makes text safe after //: one line that cannot join the next.
func comment(text string) string {
	const longest = 90
	runes := []rune(text)
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	text = strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '·'
		}
		return r
	}, string(runes)))
	if strings.HasSuffix(text, `\`) || strings.HasSuffix(text, "??/") {
		text += " ."
	}
	return text
}

func (g *generator) ruleComment(i int) string {
	return "//\t" + comment(fmt.Sprintf("rule %d: %s = %s", i+1, g.rules[i].Kind, g.rules[i].Regex))
}

// identifier keeps the ASCII letters and digits of a name, and numbers the rest.
func identifier(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			b.WriteRune(r)
		case r == '_' || r == '-' && len(name) > 1:
			b.WriteByte('_')
		default:
			fmt.Fprintf(&b, "_%X", r)
		}
	}
	return b.String()
}

func (g *generator) kindConstants() []string {
	constants, taken := make([]string, len(g.kinds)), map[string]bool{}
	for i, kind := range g.kinds {
		for constants[i] = g.kindPrefix + identifier(kind); taken[constants[i]]; {
			constants[i] += "_" + strconv.Itoa(i+1)
		}
		taken[constants[i]] = true
	}
	return constants
}

// traits lists each kind's name, and whether it is skipped.
func (g *generator) traits() string {
	return g.lines(g.indent, len(g.kinds), func(i int) string { return fmt.Sprintf("{%s, %t},", g.quote(g.kinds[i]), g.skip[i]) })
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

// wideRanges lists where the column changes beyond ASCII.
func (g *generator) wideRanges() string {
	cuts := []rune{utf8.RuneSelf}
	for _, class := range g.table.classes() {
		for _, r := range class.Ranges() {
			cuts = append(cuts, max(r.Lo, utf8.RuneSelf), max(r.Hi+1, utf8.RuneSelf))
		}
	}
	slices.Sort(cuts)
	cuts = slices.CompactFunc(cuts, func(a, b rune) bool { return g.table.column(a) == g.table.column(b) })
	return g.lines(g.indent, len(cuts), func(i int) string { return fmt.Sprintf("{0x%X, %d},", cuts[i], g.table.column(cuts[i])) })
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
	about := "no move"
	if s := automata.State(row - 1); row > 0 {
		if about = g.dfa.Name(s); g.dfa.IsAccepting(s) {
			about += ", accepts " + g.dfa.Kind(s)
		}
	}
	return fmt.Sprintf("// %d: %s\n{%s},", row, comment(about), joinNumbers(g.table.row(int32(row))))
}

// acceptedKinds gives each row's kind as generated code numbers them, from 1.
func (g *generator) acceptedKinds() []int32 {
	kinds := make([]int32, len(g.table.kindOf))
	for row, kind := range g.table.kindOf {
		kinds[row] = kind + 1
	}
	return kinds
}
