package session

import (
	"context"

	"falisp/lisp/builtins"
)

// An output is one thing that a cell showed: text on a stream, or a display.
type output struct {
	stream  string
	text    []byte
	display Display
}

// maxRecorded is how much of one cell's output is kept for saving as a notebook.
const maxRecorded = 1 << 20

// A recorder passes output on to a console, and keeps it with the running cell.
type recorder struct {
	Console
	cell *Cell
	room int
}

func (r *recorder) start(cell *Cell) { r.cell, r.room = cell, maxRecorded }

// Tally passes on the progress of a job, if the front end can show it.
func (r *recorder) Tally(done, total int, noun string) {
	if console, ok := r.Console.(builtins.Tallier); ok {
		console.Tally(done, total, noun)
	}
}

// keep reports whether there is room for more, and says so once when there is not.
func (r *recorder) keep(size int) bool {
	if r.cell == nil || r.room < 0 {
		return false
	}
	r.room -= size
	if r.room < 0 {
		const note = "note: the rest of this output was too long to keep\n"
		r.cell.outputs = append(r.cell.outputs, output{stream: "stderr", text: []byte(note)})
	}
	return r.room >= 0
}

func (r *recorder) record(stream string, text []byte) {
	if !r.keep(len(text)) {
		return
	}
	if last := len(r.cell.outputs) - 1; last < 0 || r.cell.outputs[last].stream != stream {
		r.cell.outputs = append(r.cell.outputs, output{stream: stream})
	}
	last := &r.cell.outputs[len(r.cell.outputs)-1]
	last.text = append(last.text, text...)
}

func (r *recorder) Write(p []byte) (int, error) {
	r.record("stdout", p)
	return r.Console.Write(p)
}

func (r *recorder) Note(text string) {
	r.record("stderr", []byte(text+"\n"))
	r.Console.Note(text)
}

func (r *recorder) Display(ctx context.Context, d Display) error {
	const displaySize = 4 << 10
	if r.keep(displaySize) {
		r.cell.outputs = append(r.cell.outputs, output{display: d})
	}
	return r.Console.Display(ctx, d)
}

func (r *recorder) ReadLine(ctx context.Context, prompt string) (string, error) {
	line, err := r.Console.ReadLine(ctx, prompt)
	r.record("stdout", []byte(prompt+line+"\n"))
	return line, err
}
