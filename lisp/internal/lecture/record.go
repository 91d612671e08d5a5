package lecture

import (
	"context"
	"io"
	"strings"

	"falisp/lisp/internal/view"
	"falisp/lisp/session"
)

// An output is one thing that a step showed: a document, a picture, or some text.
type output struct {
	document *view.Document
	svg      string
	text     []byte // with a picture, it is another way to write the same value
	class    string // of the text: "printed", "value", "note" or "error"
}

// A recorder is a console that keeps what one step shows. Nobody is there to answer it.
type recorder struct {
	outputs []output
	size    int
}

// A step that shows more than this is cut short, since nobody could go through its slides.
const maxRecorded, displaySize = 64 << 10, 1 << 10

// hasRoom reports whether more can be kept, and says so once when it cannot.
func (r *recorder) hasRoom(size int) bool {
	if r.size > maxRecorded {
		return false
	}
	r.size += size
	if r.size > maxRecorded {
		r.addText("note", "note: the rest of this output is too long for slides\n")
	}
	return r.size <= maxRecorded
}

func (r *recorder) addText(class, text string) {
	if len(r.outputs) == 0 || r.outputs[len(r.outputs)-1].class != class {
		r.outputs = append(r.outputs, output{class: class})
	}
	last := &r.outputs[len(r.outputs)-1]
	last.text = append(last.text, text...)
}

func (r *recorder) addValue(ctx context.Context, d session.Display) {
	r.outputs = append(r.outputs, output{svg: svgOf(ctx, d), text: []byte(d.Text(ctx)), class: "value"})
}

// svgOf returns a display's picture, or "" if it has none or is too tangled to draw.
func svgOf(ctx context.Context, d session.Display) string {
	if d.MIME != "image/svg+xml" {
		return ""
	}
	svg, err := d.Rich(ctx)
	if err != nil {
		return ""
	}
	return svg
}

func (r *recorder) Write(p []byte) (int, error) {
	for line := range strings.Lines(string(p)) {
		if r.hasRoom(len(line)) {
			r.addText("printed", line)
		}
	}
	return len(p), nil
}

func (r *recorder) Display(ctx context.Context, d session.Display) error {
	if !r.hasRoom(displaySize) {
		return ctx.Err()
	}
	shown := output{document: d.Document, svg: svgOf(ctx, d)}
	if shown.document == nil && shown.svg == "" {
		_, _ = io.WriteString(r, d.Text(ctx)) // a recorder never fails
	} else {
		r.outputs = append(r.outputs, shown)
	}
	return ctx.Err()
}

func (r *recorder) Note(text string) {
	if r.hasRoom(len(text)) {
		r.addText("note", text+"\n")
	}
}

func (r *recorder) ReadLine(_ context.Context, prompt string) (string, error) {
	_, _ = io.WriteString(r, prompt+"\n")
	return "", io.EOF
}

func (r *recorder) Width() int        { return 0 }
func (r *recorder) Progress(int)      {}
func (r *recorder) Interactive() bool { return false }
