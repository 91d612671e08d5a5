package regex_test

import (
	"errors"
	"strings"
	"testing"

	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

func TestPOSIXNumbersCharactersAsOtherLanguagesDo(t *testing.T) {
	for pattern, same := range map[string]string{
		`\uD7FF`:                           `\x{D7FF}`,
		`\U00010000+`:                      `\x{10000}+`,
		`[\u0041-\uD7FF\U00010000-\uffff]`: "",
		`[^\u0041-\uD7FF\U00010000]`:       `[^A-\x{D7FF}\x{10000}]`,
		`\u{1F600}\uD83D\uDE00+`:           `😀😀+`,
		`[\uD83D\uDE00-\uD83D\uDE02]`:      `[😀-😂]`,
		`\u002A\u00e9a`:                    `\*éa`,
		`\\u0041\Q\u0041\E\u0041`:          `\\u0041\\u0041A`,
		`(?i)\u00e9`:                       `[éÉ]`,
	} {
		got, err := regex.Parse(pattern, regex.POSIX)
		want, _ := regex.Parse(same, regex.POSIX)
		if (err != nil) != (same == "") || err == nil && !got.Equal(want) {
			t.Errorf("%s gives %v, %v; want %s", pattern, got, err, same)
		}
	}
}

// asRule gives the options of a lexer's rule, with definitions in one syntax.
func asRule(syntax regex.Syntax, texts map[string]string) regex.ParseOptions {
	opts := regex.ParseOptions{Token: true}
	opts.Definitions = func(name alphabet.Symbol) *regex.Regex {
		text, defined := texts[string(name)]
		if !defined {
			return nil
		}
		r, _, _ := regex.ParseWith(text, syntax, opts)
		return r
	}
	opts.Source = func(name alphabet.Symbol) (string, regex.Syntax) { return texts[string(name)], syntax }
	return opts
}

// checkFault parses a pattern in which ▸ marks the place of a fault.
func checkFault(t *testing.T, syntax regex.Syntax, opts regex.ParseOptions, marked, want string) {
	t.Helper()
	_, _, err := regex.ParseWith(strings.Replace(marked, "▸", "", 1), syntax, opts)
	var bad *regex.Error
	if !errors.As(err, &bad) || bad.Offset != strings.Index(marked, "▸") || !strings.Contains(bad.Message, want) {
		t.Errorf("%.60s: got %v, want %q", marked, err, want)
	}
}

func TestPOSIXFaultsKeepTheirPlaceAfterRewriting(t *testing.T) {
	for marked, want := range map[string]string{
		`\u0041\U00000041{D}▸(a`: "never closed",
		`{D}[▸\u0042-\u0041]`:    `range: \u0042-\u0041`,
		`a▸\u12`:                 `is written \u00E9`,
		`a▸\u{}`:                 `is written \u00E9`,
		`a▸\U00110000`:           "at most 10FFFF",
		`a▸\uD83Db`:              "half of a UTF-16 pair",
		`"▸("`:                   "add :syntax 'flex",
		`"▸++"`:                  "add :syntax 'flex",
		`"▸["`:                   "add :syntax 'flex",
		`▸(?x: a b)`:             "add :syntax 'flex",
		`[](]\Q(\E▸(`:            "never closed",
	} {
		checkFault(t, regex.POSIX, asRule(regex.POSIX, map[string]string{"D": "d"}), marked, want)
	}
}

func TestPOSIXFlagsReachIntoDefinitions(t *testing.T) {
	opts := asRule(regex.POSIX, map[string]string{
		"KW": "begin", "NOT": "[^a]", "TWO": "{KW}{NOT}", "DOTS": `.[^\n]`, "OWN": "a(?-i:b)",
	})
	for pattern, same := range map[string]string{
		`(?i:{KW})`:                `(?i:begin)`,
		`(?s:{DOTS}){DOTS}`:        `(?s:.)...`,
		`(?i:{OWN})`:               `[aA]b`,
		`(?i){TWO}x`:               `(?i)begin[^a]x`,
		`(?i:{KW}){KW}`:            `(?i:begin)begin`,
		`(?i:a(?-i:{KW}))`:         `[aA]begin`,
		`[]{KW}][[:digit:]{KW}]`:   `[\]KW{}][0-9KW{}]`,
		`\Q{KW}\E\p{Greek}\\p{KW}`: `\{KW\}\p{Greek}\\pbegin`,
	} {
		got, notes, err := regex.ParseWith(pattern, regex.POSIX, opts)
		want, _ := regex.Parse(same, regex.POSIX)
		if err != nil || notes != nil || !sameLanguage(t, got, want) {
			t.Errorf("%s gives %v, %q, %v; want %s", pattern, got, notes, err, same)
		}
	}
}

func TestIgnoringCaseReachesDefinitionsOfAnotherSyntax(t *testing.T) {
	want, _ := regex.Parse(`(?i:if[^a])`, regex.POSIX)
	for _, syntax := range []regex.Syntax{regex.POSIX, regex.Flex} {
		got, _, err := regex.ParseWith(`(?i:{KW})`, syntax, asRule(regex.Paper, map[string]string{"KW": "i.f.[^a]"}))
		if err != nil || !sameLanguage(t, got, want) {
			t.Errorf("%s gives %v, %v", syntax, got, err)
		}
	}
}

func TestPOSIXNotesWhatMeansMoreElsewhere(t *testing.T) {
	for want, patterns := range map[string][]string{
		"write {0,2} for a count": {`a{,2}`, `(ab){ , 2 }`},
		"write {2,3} for a count": {`a{2, 3}`, `a{2-3}`, `a{2..3}`, `a{02,03}`},
		"write {2} for a count":   {`a{ 2 }`, `a{02}`},
		"write {0,} for a count":  {`a{,}`},
		"write [[:alpha:]]":       {`[:alpha:]+`},
		"half of a UTF-16 pair":   {`[\uD800-\uDBFF]`},
		"for that, add :syntax":   {`[a-z]{-}[aeiou]`, `[a]{+}[b]`},
		"itself, add :syntax 'flex": {
			`"if"`, `"+"`, `"<="`, `"."`, `"||"`, `"//".*`, `"0x"[0-9a-f]+`, `"a"|"b"`, `"\n"`, `"\""`, `"#include"`,
			`"/*"([^*"]|"*"+[^*/])*"*/"`, `{D}+"."{D}*`, `"else if"`,
		},
		"flex syntax it starts trailing": {`xy/[^y]`, `ab/cd`, `[0-9]+/[^0-9]`, `{D}+/\.\.`, `if/\(`, `(a|b)/\n`},
		"flex syntax it names start":     {`<COMMENT>.`, `<str>\n`, `<A,B>x`, `<*>.`, `<COMMENT>"*/"`},
		"flex syntax it is the end":      {`<<EOF>>`, `<COMMENT><<EOF>>`},
		"write {D}":                      {`<D>x`},
		"": {
			`/`, `/=`, `//.*`, `/\*([^*]|\*+[^*/])*\*+/`, `\*/`, `\+|-|/|%`, `[-+*/]`, `</[a-z]+>`, `<[a-z]+/>`,
			`</?b>`,
			`[0-9]+/[1-9][0-9]*`, `-?{D}+/{D}+`, `\d\d/\d\d/\d\d`, `https?://\S+`, `/[^/]*/`, `[a-z]+(/[a-z]+)*`,
			`a\/b`,
			`"([^"\\]|\\.)*"`, `"(\\.|[^"\\\n])*"`, `"[^"]*"`, `".*"`, `"[a-z]*"`, `"{D}*"`, `"\w+"`, `"`, `""`,
			`\"if\"`,
			`"(""|[^"])*"`, `"""[^"]*"""`, `"[^"]*"|'[^']*'`, `["']`, `L?"[^"]*"`, `"([^"]|\\")*"`, `'"'`,
			`<`, `<=`, `<>`, `<<`, `<=>`, `<->`, `<b>`, `<*>`, `<b>|<i>`, `<b>.*</b>`, `<[a-z]+>`, `\<A>.`,
			`a{2}`, `a{2,}`, `a{0,10}`, `{`, `a{}`, `a{ }`, `a\{,2}`, `[{,2}]`, `a{...}`, `[[:alpha:]]`,
			`[:;]`, `[:a:]`,
		},
	} {
		for _, pattern := range patterns {
			_, notes, err := regex.ParseWith(pattern, regex.POSIX, asRule(regex.POSIX, map[string]string{"D": `\d`}))
			if err != nil || (notes == nil) != (want == "") || !strings.Contains(strings.Join(notes, "\n"), want) {
				t.Errorf("%s: got %q, %v; want %q", pattern, notes, err, want)
			}
		}
	}
}

func TestOnlyRulesAreTakenForFlex(t *testing.T) {
	for _, pattern := range []string{`"if"`, `ab/cd`, `<A>.`, `<<EOF>>`} {
		if _, notes, err := regex.ParseWith(pattern, regex.POSIX, regex.ParseOptions{}); err != nil || notes != nil {
			t.Errorf("%s: got %q, %v", pattern, notes, err)
		}
	}
}
