package builtins

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/lisp"
	"falisp/lisp/internal/stdlib"
)

// A Topic is a heading of the help, and its entries by name.
type Topic struct {
	Name string
	Docs []*lisp.Doc
}

// Topics returns the help of the whole library.
func (rt *Runtime) Topics() []Topic {
	topics := make([]Topic, len(rt.topics))
	for _, doc := range rt.LibraryDocs() {
		topic := &topics[slices.Index(rt.topics, doc.Topic)]
		topic.Name, topic.Docs = doc.Topic, append(topic.Docs, doc)
	}
	return topics
}

func helpBuiltins() []declaration {
	return []declaration{
		declare("help", "[NAME]", "Describes a function, or lists them all by topic. At the prompt, ?NAME does too.",
			"(help reverse)", help).passing(lisp.Named),
		declare("apropos", "TEXT", "Lists the functions whose name or help has TEXT in it.",
			`(apropos "pumping")`, apropos),
	}
}

func help(c call) lisp.Value {
	if !c.Arg(0).Given {
		return c.displayText(c.rt.overview())
	}
	subject, _ := unquote(c.Args[0])
	if doc := lisp.DocOfValue(subject); doc != nil {
		return c.displayText(c.rt.describe(doc))
	}
	if kind := lisp.TypeOf(subject); kind != "symbol" && kind != "string" {
		c.Arg(0).Reject("a name")
	}
	name := lisp.Symbol(stdlib.PlainText(c.Call, subject))
	text, ok := c.rt.Help(name)
	if !ok {
		c.Fail(c.Undefined(name))
	}
	return c.displayText(text)
}

// Help describes what a name means, if it means anything.
func (rt *Runtime) Help(name lisp.Symbol) (string, bool) {
	if doc := rt.DocOf(name); doc != nil {
		return rt.describe(doc), true
	}
	v, ok := rt.Lookup(name)
	return lisp.Brief(name) + " is " + Summarize(v) + ".\n", ok
}

// fill breaks text at spaces into indented lines that fit the screen.
func (rt *Runtime) fill(text, first, later string) string {
	const readableWidth = 100
	var b strings.Builder
	line := first
	for i, word := range strings.Fields(text) {
		if i > 0 && runewidth.StringWidth(line+" "+word) > min(rt.width(), readableWidth) {
			b.WriteString(line + "\n")
			line = later
		} else if i > 0 {
			line += " "
		}
		line += word
	}
	return b.String() + line + "\n"
}

func (rt *Runtime) describe(doc *lisp.Doc) string {
	// An option stays on one line with its value.
	const glue = "\x00"
	signature := doc.Signature()
	for _, keyword := range doc.Keywords() {
		signature = strings.Replace(signature, keyword+" ", keyword+glue, 1)
	}
	text := strings.ReplaceAll(rt.fill(signature, "", "    "), glue, " ")
	if doc.Help == "" {
		return text + "  It has no help. A string before a function's body becomes its help.\n"
	}
	for line := range strings.Lines(doc.Help) {
		text += rt.fill(line, "  ", "  ")
	}
	if doc.Example != "" {
		text += "Example:\n"
		forms, _ := lisp.ReadAll(&lisp.Source{Text: doc.Example})
		for _, form := range forms {
			text += "  " + form.Text() + "\n"
		}
		if forms == nil {
			text += "  " + doc.Example + "\n"
		}
	}
	return text
}

func (rt *Runtime) overview() string {
	var b strings.Builder
	for _, topic := range rt.Topics() {
		var names []string
		for _, doc := range topic.Docs {
			names = append(names, doc.Name)
		}
		b.WriteString(topic.Name + "\n" + rt.fill(strings.Join(names, " "), "  ", "  "))
	}
	const more = `(help NAME) describes one, and (apropos "text") searches. At the prompt, %help lists the magics.`
	return b.String() + "\n" + rt.fill(more, "", "")
}

func apropos(c call) lisp.Value {
	wanted := strings.ToLower(stdlib.PlainText(c.Call, c.Args[0]))
	var byName, byHelp []*lisp.Doc
	nameWidth := 0
	for _, name := range c.Names() {
		doc := c.DocOf(lisp.Symbol(name))
		if doc == nil {
			v, _ := c.Lookup(lisp.Symbol(name))
			doc = &lisp.Doc{Help: Summarize(v)}
		}
		found := &lisp.Doc{Name: name, Help: doc.Summary()}
		if strings.Contains(strings.ToLower(name), wanted) {
			byName = append(byName, found)
		} else if strings.Contains(strings.ToLower(doc.Help), wanted) {
			byHelp = append(byHelp, found)
		} else {
			continue
		}
		nameWidth = max(nameWidth, runewidth.StringWidth(name)+2)
	}
	if nameWidth == 0 {
		return c.write("Nothing mentions " + lisp.Brief(c.Args[0]) + ".\n")
	}
	var b strings.Builder
	for _, doc := range append(byName, byHelp...) {
		b.WriteString(c.rt.fill(doc.Help, runewidth.FillRight(doc.Name, nameWidth), strings.Repeat(" ", nameWidth)))
	}
	return c.displayText(b.String())
}
