package view

import (
	"context"
	_ "embed" // for the style sheet and the script
)

// StyleSheet is the CSS that a Fragment needs.
//
//go:embed view.css
var StyleSheet string

// PlayerScript makes step players of the stepped Fragments on a page. A page that adds
// more of them later calls falispStartPlayers(). Without it, all steps show, one under another.
//
//go:embed player.js
var PlayerScript string

// noMath keeps a notebook from typesetting users' dollar signs.
const noMath = "tex2jax_ignore mathjax_ignore"

// Fragment returns the document as an element with no script, no style and no link to
// anything. The page that shows it supplies StyleSheet and PlayerScript.
func (d *Document) Fragment(ctx context.Context) (string, error) {
	element, err := d.element(ctx, toPage, "")
	return string(element), err
}

// HTML returns the document as an element for a notebook. It needs nothing from outside.
func (d *Document) HTML(ctx context.Context) (string, error) {
	element, err := d.element(ctx, toNotebook, noMath)
	if d.Stepped {
		element = Element("style", "", Markup(StyleSheet)) + element + scriptElement()
	}
	return string(element), err
}

// Page returns the document as a whole HTML file. A step player fills its window.
func (d *Document) Page(ctx context.Context) (string, error) {
	element, err := d.element(ctx, toPage, "falisp-page")
	if d.Stepped {
		element += scriptElement()
	}
	return page(d.Title, "", element), err
}

// PlayerPage returns a whole HTML file that plays some slides. It has more CSS after
// StyleSheet. Its list of sections, if there is one, is a nav element of links to slides.
func PlayerPage(title, moreStyle string, sections Markup, slides []Slide) string {
	element := wrapper("falisp-steps falisp-page", title, sections, slides)
	return page(title, moreStyle, element+scriptElement())
}

func scriptElement() Markup { return Element("script", "", "\n", Markup(PlayerScript)) + "\n" }

func (d *Document) element(ctx context.Context, to destination, classes string) (Markup, error) {
	kind, sections := "falisp-document ", d.Sections
	if d.Stepped {
		kind, sections = "falisp-steps ", d.Steps()
	}
	slides, err := to.slides(ctx, sections)
	return wrapper(kind+classes, d.Title, "", slides), err
}

func wrapper(classes, title string, sections Markup, slides []Slide) Markup {
	content := []Markup{"\n", Element("h3", "", Escape(title)), sections}
	for _, s := range slides {
		content = append(content, s.Markup())
	}
	return Element("div", Attribute("class", "falisp-view "+classes), content...) + "\n"
}

func page(title, moreStyle string, body Markup) string {
	return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>` + string(Escape(title)) + `</title>
<style>
` + StyleSheet + moreStyle + `</style>
</head>
<body>
` + string(body) + "</body>\n</html>\n"
}
