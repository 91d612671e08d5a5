package session

import (
	"context"
	"encoding/json"
	"strconv"
	"strings"

	"falisp/lisp"
	"falisp/lisp/builtins"
	"falisp/lisp/internal/view"
)

// Version is falisp's.
const Version = "1.0.0"

// KernelName is what Jupyter knows falisp by.
const KernelName = "falisp"

// A LanguageInfo describes the language to Jupyter.
type LanguageInfo struct {
	Name           string `json:"name"`
	Version        string `json:"version"`
	MIMEType       string `json:"mimetype"`
	FileExtension  string `json:"file_extension"`
	PygmentsLexer  string `json:"pygments_lexer"`
	CodeMirrorMode string `json:"codemirror_mode"`
}

const commonLisp = "text/x-common-lisp"

// Language describes falisp. JupyterLab knows CodeMirror's mode only by its MIME type.
var Language = LanguageInfo{KernelName, Version, commonLisp, ".lisp", "common-lisp", commonLisp}

// A Bundle holds one output in each of its MIME types.
type Bundle map[string]string

// BundleOf returns a display's text, and its rich form if that can be made.
func BundleOf(ctx context.Context, d Display) Bundle {
	bundle := Bundle{"text/plain": strings.TrimSuffix(d.Text(ctx), "\n")}
	if d.Rich == nil {
		return bundle
	}
	rich, err := d.Rich(ctx)
	if err != nil {
		return bundle
	}
	bundle[d.MIME] = rich
	if d.MIME == builtins.SVG { // a notebook that is not trusted shows no SVG, but does show an image in HTML
		bundle[builtins.HTML] = view.NotebookImage(rich)
	}
	return bundle
}

// A Failure is an error as Jupyter shows it.
type Failure struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// FailureOf describes an error to Jupyter.
func FailureOf(err *lisp.Error) *Failure {
	name := "Error"
	if Interrupted(err) {
		name = "Interrupted"
	}
	return &Failure{name, err.Message, strings.Split(err.Report(), "\n")}
}

// These are the parts of a notebook, in format 4.5.
type (
	notebookFile struct {
		Cells    []notebookCell `json:"cells"`
		Metadata struct {
			Kernel   map[string]string `json:"kernelspec"`
			Language LanguageInfo      `json:"language_info"`
		} `json:"metadata"`
		Major int `json:"nbformat"`
		Minor int `json:"nbformat_minor"`
	}
	notebookCell struct {
		Type     string           `json:"cell_type"`
		Count    int              `json:"execution_count"`
		ID       string           `json:"id"`
		Metadata cellMetadata     `json:"metadata"`
		Outputs  []notebookOutput `json:"outputs"`
		Source   string           `json:"source"`
	}
	cellMetadata struct {
		Tags []string `json:"tags,omitempty"`
	}
	notebookOutput struct {
		Type     string    `json:"output_type"`
		Stream   string    `json:"name,omitempty"`
		Text     *string   `json:"text,omitempty"`
		Count    int       `json:"execution_count,omitempty"`
		Data     Bundle    `json:"data,omitempty"`
		Metadata *struct{} `json:"metadata,omitempty"`
		*Failure
	}
)

// notebook returns cells as a notebook, with their outputs.
func (s *Session) notebook(cells []*Cell) string {
	ctx, file := s.rt.Context(), notebookFile{Cells: []notebookCell{}, Major: 4, Minor: 5}
	file.Metadata.Kernel = map[string]string{"name": KernelName, "display_name": KernelName, "language": KernelName}
	file.Metadata.Language = Language
	for _, cell := range cells {
		file.Cells = append(file.Cells, notebookCellOf(ctx, cell))
		s.rt.Check(ctx.Err())
	}
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	s.rt.Check(encoder.Encode(file))
	return b.String()
}

func notebookCellOf(ctx context.Context, cell *Cell) notebookCell {
	saved := notebookCell{Type: "code", Count: cell.Number, ID: "cell-" + strconv.Itoa(cell.Number),
		Source: cell.Input, Outputs: []notebookOutput{}}
	add := func(o notebookOutput) { saved.Outputs = append(saved.Outputs, o) }
	for _, o := range cell.outputs {
		switch {
		case o.stream != "":
			add(notebookOutput{Type: "stream", Stream: o.stream, Text: new(string(o.text))})
		case o.display.Rich == nil:
			add(notebookOutput{Type: "stream", Stream: "stdout", Text: new(o.display.Text(ctx))})
		default:
			add(notebookOutput{Type: "display_data", Data: BundleOf(ctx, o.display), Metadata: &struct{}{}})
		}
	}
	if cell.Err != nil {
		add(notebookOutput{Type: "error", Failure: FailureOf(cell.Err)})
		saved.Metadata.Tags = []string{"raises-exception"} // so that running the notebook goes on past it
	} else if cell.Value != lisp.Void {
		value := BundleOf(ctx, Present(cell, 0))
		add(notebookOutput{Type: "execute_result", Count: cell.Number, Data: value, Metadata: &struct{}{}})
	}
	return saved
}
