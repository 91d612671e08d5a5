package kernel

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"falisp/lisp/session"
	"falisp/scripts/testenv"
	"falisp/scripts/testenv/transcript"
)

// These are the parts of a notebook. Their fields are in Jupyter's own order, so saving there changes little.
type (
	notebook struct {
		Cells    []notebookCell `json:"cells"`
		Metadata struct {
			Kernel   json.RawMessage      `json:"kernelspec"`
			Language session.LanguageInfo `json:"language_info"`
		} `json:"metadata"`
		Major int `json:"nbformat"`
		Minor int `json:"nbformat_minor"`
	}
	notebookCell struct {
		Type     string        `json:"cell_type"`
		Count    int           `json:"execution_count,omitzero"`
		ID       string        `json:"id"`
		Metadata empty         `json:"metadata"`
		Outputs  []savedOutput `json:"outputs,omitzero"`
		Source   []string      `json:"source"`
	}
	savedOutput struct {
		Data     session.Bundle `json:"data,omitzero"`
		Count    int            `json:"execution_count,omitzero"`
		Metadata *empty         `json:"metadata,omitzero"`
		Name     string         `json:"name,omitzero"`
		Type     string         `json:"output_type"`
		Text     string         `json:"text,omitzero"`
	}
)

// outputsOf runs a cell, and returns what a notebook would keep of it.
func (c *client) outputsOf(code string) []savedOutput {
	outputs := []savedOutput{}
	c.execute(code, "")
	c.expect(c.shell, "execute_reply", `"status":"ok"`)
	for {
		m := c.receive(c.iopub)
		o := savedOutput{Type: m.kind}
		c.check(json.Unmarshal(m.content, &o))
		last := len(outputs) - 1
		switch {
		case m.kind == "status" && strings.Contains(string(m.content), "idle"):
			return outputs
		case m.kind == "stream" && last >= 0 && outputs[last].Name == o.Name: // where text is cut depends on timing
			outputs[last].Text += o.Text
		case slices.Contains([]string{"stream", "display_data", "execute_result"}, m.kind):
			outputs = append(outputs, o)
		}
	}
}

func TestThePapersNotebookHasCurrentOutputs(t *testing.T) {
	file := filepath.Join(testenv.Root(), "docs", "paper.ipynb")
	c := connect(t)
	var paper notebook
	c.check(json.Unmarshal([]byte(testenv.Read(t, file)), &paper))
	paper.Metadata.Language = session.Language
	count := 0
	for i, cell := range paper.Cells {
		if cell.Type == "code" {
			count++
			paper.Cells[i].Count, paper.Cells[i].Outputs = count, c.outputsOf(strings.Join(cell.Source, ""))
		}
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	c.check(encoder.Encode(paper))
	transcript.Golden(t, file, text.String())
}
