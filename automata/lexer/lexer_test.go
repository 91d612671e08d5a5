package lexer_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/arbitrary"
	"falisp/automata/lexer"
	"falisp/automata/regex"
	_ "falisp/scripts/testenv/seeded"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// rulesOf pairs each kind with the posix pattern after it.
func rulesOf(texts ...string) (rules []lexer.Rule) {
	for pair := range slices.Chunk(texts, 2) {
		rules = append(rules, lexer.Rule{Kind: pair[0], Regex: must(regex.Parse(pair[1], regex.POSIX))})
	}
	return rules
}

func lexerOf(rules []lexer.Rule, skip ...string) *lexer.Lexer {
	l, _, err := lexer.New(ctx, rules, skip, automata.Options{})
	return must(l, err)
}

func tokenLine(kind, text string, line, column int) string {
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`, "\x00", `\u0000`)
	return fmt.Sprintf("(%s \"%s\" %d %d)\n", kind, escaper.Replace(text), line, column)
}

// tokenized returns what a generated program prints for a text.
func tokenized(l *lexer.Lexer, text string) string {
	var b strings.Builder
	for token, err := range l.Tokenize(ctx, text) {
		if err != nil {
			return b.String() + err.Error() + "\n"
		}
		b.WriteString(tokenLine(token.Kind, token.Text, token.Line, token.Column))
	}
	return b.String()
}

var classes = append(arbitrary.LetterClasses(), alphabet.Of("\n"), alphabet.Of("字"), must(alphabet.ParseClass("[^a]")))

var randomRules = rapid.Custom(func(t *rapid.T) (rules []lexer.Rule) {
	for range rapid.IntRange(1, 5).Draw(t, "rules") {
		first := regex.Symbol(rapid.SampledFrom(classes).Draw(t, "first"))
		kind := rapid.SampledFrom([]string{"A", "B", "C"}).Draw(t, "kind")
		rules = append(rules, lexer.Rule{Kind: kind, Regex: regex.Concat(first, arbitrary.Regex(t, classes))})
	}
	if rapid.IntRange(0, 3).Draw(t, "total") < 3 {
		rules = append(rules, rulesOf("ANY", "(?s).")...)
	}
	return rules
})

func texts(pieces ...string) *rapid.Generator[string] {
	join := func(parts []string) string { return strings.Join(parts, "") }
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 40), join)
}

func TestTokenizeAgreesWithTryingEachRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rules := randomRules.Draw(t, "rules")
		text := texts("a", "b", "c", "\n", "字", "😀", strings.Repeat("b", 40)).Draw(t, "text")
		var peers []*regexp.Regexp
		for _, rule := range rules {
			peers = append(peers, regexp.MustCompile("^(?:"+must(rule.Regex.Text(regex.POSIX))+")"))
			peers[len(peers)-1].Longest()
		}
		want, line, column := "", 1, 1
		for rest := text; rest != ""; {
			kind, longest := "", ""
			for i, peer := range peers {
				if match := peer.FindString(rest); len(match) > len(longest) {
					kind, longest = rules[i].Kind, match
				}
			}
			if longest == "" {
				want += fmt.Sprintf("no rule matches at line %d, column %d\n", line, column)
				break
			}
			want, rest = want+tokenLine(kind, longest, line, column), rest[len(longest):]
			for _, r := range longest {
				column++
				if r == '\n' {
					line, column = line+1, 1
				}
			}
		}
		if got := tokenized(lexerOf(rules), text); got != want {
			t.Fatalf("got\n%swant\n%s", got, want)
		}
	})
}

func TestTokenizeReadsEachCharacterABoundedNumberOfTimes(t *testing.T) {
	const length = 20_000
	read := 0
	for match, err := range lexerOf(rulesOf("A", "a", "B", "a*b")).Trace(ctx, strings.Repeat("a", length)) {
		if err != nil || match.Text != "a" {
			t.Fatal(match, err)
		}
		read += len(match.Path)
	}
	if read > 40*length {
		t.Errorf("read %d characters of %d", read, length)
	}
}

func TestRulesOfOneKindShareStates(t *testing.T) {
	if n := lexerOf(rulesOf("K", "a", "K", "b", "L", "c")).Machine().NumStates(); n != 3 {
		t.Errorf("%d states", n)
	}
}

func TestInvalidUTF8HasItsPlace(t *testing.T) {
	var err error
	for _, err = range lexerOf(rulesOf("S", `"[^"]*"`, "N", "\n")).Tokenize(ctx, "\n\"字\xff\"") {
	}
	var bad *lexer.ScanError
	if !errors.As(err, &bad) || *bad != (lexer.ScanError{Offset: 5, Line: 2, Column: 3, Invalid: true}) {
		t.Errorf("got %v", err)
	}
}

func ExampleLexer_Tokenize() {
	rules := rulesOf("NAME", "[a-z]+", "IF", "if", "DOT", `\.`, "DOTS", `\.\.\.`)
	l, warnings, _ := lexer.New(ctx, rules, nil, automata.Options{})
	fmt.Println(warnings)
	for token := range l.Tokenize(ctx, "if..") {
		fmt.Println(token)
	}
	// Output:
	// [rule 2 (IF) can never win: rule 1 (NAME) comes before it, and also matches "if"]
	// {NAME if 1 1}
	// {DOT . 1 3}
	// {DOT . 1 4}
}
