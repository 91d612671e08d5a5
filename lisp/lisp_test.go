package lisp

import (
	"context"
	"io"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/mattn/go-runewidth"
	"pgregory.net/rapid"

	_ "falisp/scripts/testenv/seeded"
)

// The evaluator is tested by the programs in testdata: see programs_test.go.

func flat(v Value) string {
	var text strings.Builder
	New().Print(&text, v)
	return text.String()
}

func randomValue(t *rapid.T, depth int) Value {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("abnu019.+-e:|\\\"'`,@#!;{}() \n\t\x00（”字\u200B")), 0, 5, -1)
	switch kind := rapid.IntRange(0, 9).Draw(t, "kind"); {
	case kind == 0:
		return Int(rapid.Int64().Draw(t, "int"))
	case kind == 1:
		return Integer(new(big.Int).Lsh(big.NewInt(rapid.Int64().Draw(t, "big")), 70))
	case kind == 2:
		return Float(rapid.Float64().Draw(t, "float"))
	case kind == 3:
		return String(text.Draw(t, "string"))
	case kind == 4:
		names := []Value{nil, T, Keyword("start"), Symbol("nil"), Symbol("quote"), Symbol("unquote")}
		return rapid.SampledFrom(names).Draw(t, "name")
	case kind == 5 || depth == 0:
		return Symbol(text.Draw(t, "symbol"))
	case kind == 6:
		return &Pair{randomValue(t, depth-1), randomValue(t, depth-1)}
	}
	var list ListBuilder
	for range rapid.IntRange(1, 5).Draw(t, "length") {
		list.Add(randomValue(t, depth-1))
	}
	return list.Onto(nil)
}

func readsBack(text string, v Value) bool {
	forms, err := ReadAll(&Source{Text: text})
	return err == nil && len(forms) == 1 && New().Equal(forms[0].Value, v)
}

func TestPrintedValuesReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := randomValue(t, 3)
		pretty, whole := Pretty(v, rapid.IntRange(20, 80).Draw(t, "width"), 10_000)
		if text := flat(v); !readsBack(text, v) || strings.Contains(text, "\n") || !whole || !readsBack(pretty, v) {
			t.Fatalf("%s\n%s", text, pretty)
		}
	})
}

func TestPrettyKeepsToTheWidthInColumns(t *testing.T) {
	forms, err := ReadAll(&Source{Text: "(" + strings.Repeat("(状態 (文字 状態) (数字 終了)) 記号 ", 30) + ")"})
	if err != nil {
		t.Fatal(err)
	}
	text, _ := Pretty(forms[0].Value, 30, 1000)
	for line := range strings.Lines(text) {
		if runewidth.StringWidth(line) > 30 {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestReaderAtoms(t *testing.T) {
	for text, want := range map[string]Value{
		"00101": Symbol("00101"), "-5": Int(-5), "1.5e3": Float(1500), "1+": Symbol("1+"),
		"|odd name|": Symbol("odd name"), "()": nil, `"a.\e.b\d\n\\\u03b5"`: String("a.\\e.b\\d\n\\ε"),
		"（a　“b”）": List(Symbol("a"), String("b")), "‘a": List(Symbol("quote"), Symbol("a")),
		"#!/usr/bin/env falisp\n:k": Keyword("k"),
	} {
		if !readsBack(text, want) {
			t.Errorf("%s is not read as %s", text, flat(want))
		}
	}
}

func TestABlockCommentIsOneToken(t *testing.T) {
	for text, unclosed := range map[string]bool{
		"#| a |#": false, "#|a|#": false, "#||#": false, "#| ( \" \n #| b |# |#": false,
		"#|": true, "#| a |": true, "#|\n a #| b |#": true,
	} {
		if got, want := Scan(text, 0), (Token{TokenComment, 0, len(text), unclosed}); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
		forms, err := ReadAll(&Source{Text: text})
		if failure, _ := err.(*Error); forms != nil || unclosed != (failure != nil && failure.Unfinished) {
			t.Errorf("%q is read as %v, %v", text, forms, err)
		}
	}
}

func TestCaretLinesUpUnderWideText(t *testing.T) {
	_, err := ReadAll(&Source{Name: "f", Text: "1\n\t(状態 \"字\"))"})
	want := "f:2:10: this ) closes nothing\n   (状態 \"字\"))\n              ^"
	if err == nil || err.(*Error).Report() != want {
		t.Errorf("got %v", err)
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, text := range []string{strings.Repeat("(", 10*MaxNesting), strings.Repeat("'", 10*MaxNesting) + "a"} {
		if _, err := ReadAll(&Source{Text: text}); err == nil || !strings.Contains(err.Error(), "nesting limit") {
			t.Errorf("got %v", err)
		}
	}
	var deep, twin Value
	for range 10 * MaxNesting {
		deep, twin = List(deep), List(twin)
	}
	in := New()
	for name, action := range map[string]func() Value{
		"print": func() Value { in.Print(io.Discard, deep); return nil },
		"equal": func() Value { return Bool(in.Equal(deep, twin)) },
		"hash":  func() Value { new(Table).Put(in, deep, nil); return nil },
		"eval":  func() Value { return in.Eval(Form{Value: deep}) },
	} {
		_, err := in.Run(context.Background(), action)
		if err == nil || !strings.Contains(err.Error(), "nesting limit") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, whole := Pretty(deep, 80, 60); whole {
		t.Error("a value too deep to print is shown whole")
	}
}

func FuzzReadAndEval(f *testing.F) {
	for _, seed := range []string{
		`(define (f x &optional (y 1) . z) "doc" (let* ((a x)) (if a ` + "`(,a ,@z . ,y)" + ` 'b))) (f 1.5)`,
		`(prog (x) (dolist (y '(1 |a b|)) (return y)))`,
		`(try (cond ((assert nil "\u{41}"))) (catch e e))`,
		"(defmacro m (x) x) (m (let l ((i 0)) i))",
		"#| a #| b |# |# (let () (when '{1, 3} (define a 1)) (setq a a))",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		forms, err := ReadAll(&Source{Name: "f", Text: strings.ToValidUTF8(text, "")})
		if err != nil {
			err.(*Error).Report()
			return
		}
		ctx, cancel := context.WithTimeout(context.Background(), 50*time.Millisecond) // only so that a loop ends
		defer cancel()
		in := New()
		in.Limits.Depth = 100
		for _, form := range forms {
			if !readsBack(flat(form.Value), form.Value) {
				t.Fatalf("%s does not read back", flat(form.Value))
			}
			_, err := in.Run(ctx, func() Value { return in.Eval(form) })
			if err != nil && strings.Contains(err.(*Error).Report(), "internal error") {
				t.Fatal(err)
			}
		}
	})
}
