package kernel

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"falisp/lisp"
	"falisp/lisp/session"
)

// thisSession is the number of the only session that the kernel remembers.
const thisSession = 1

func (k *kernel) history(r historyRequest) historyReply {
	cells := slices.Clone(k.session.Cells())
	switch r.Access {
	case "range":
		cells = slices.DeleteFunc(cells, func(cell *session.Cell) bool {
			otherSession := r.Session != 0 && r.Session != thisSession
			return otherSession || cell.Number < r.Start || r.Stop > 0 && cell.Number >= r.Stop
		})
	case "search":
		wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
		glob, err := regexp.Compile(`(?s)^` + wildcards.Replace(regexp.QuoteMeta(r.Pattern)) + "$")
		latest := map[string]*session.Cell{}
		for _, cell := range cells {
			latest[cell.Input] = cell
		}
		cells = slices.DeleteFunc(cells, func(cell *session.Cell) bool {
			return err != nil || !glob.MatchString(cell.Input) || r.Unique && latest[cell.Input] != cell
		})
	}
	if r.Access != "range" && r.N > 0 {
		cells = cells[max(len(cells)-r.N, 0):]
	}
	reply := historyReply{statusOK, [][3]json.RawMessage{}}
	for _, cell := range cells {
		entry := mustMarshal(cell.Input)
		if r.Output {
			var output *string
			if cell.Value != lisp.Void {
				output = new(session.Present(cell, 0).Text(k.ctx))
			}
			entry = mustMarshal([]*string{&cell.Input, output})
		}
		row := [3]json.RawMessage{mustMarshal(thisSession), mustMarshal(cell.Number), entry}
		reply.History = append(reply.History, row)
	}
	return reply
}
