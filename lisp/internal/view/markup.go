package view

import (
	"html"
	"strings"
)

// Markup is HTML. Users' text becomes Markup only through Escape.
type Markup string

// Escape returns the markup that shows some text as it is.
func Escape(text string) Markup { return Markup(html.EscapeString(text)) }

// Attribute returns one attribute of an element, or nothing if its value is empty.
func Attribute(name, value string) Markup {
	if value == "" {
		return ""
	}
	return " " + Markup(name) + `="` + Escape(value) + `"`
}

// Class returns the attribute for one of the style sheet's classes.
func Class(name string) Markup { return Attribute("class", "falisp-"+name) }

// Element returns some content in a tag, or nothing if there is no content.
func Element(tag, attributes Markup, content ...Markup) Markup {
	inner := join(content)
	if inner == "" {
		return ""
	}
	return "<" + tag + attributes + ">" + inner + "</" + tag + ">"
}

func join(parts []Markup) Markup {
	var b strings.Builder
	for _, part := range parts {
		b.WriteString(string(part))
	}
	return Markup(b.String())
}
