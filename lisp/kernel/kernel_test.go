package kernel

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/go-zeromq/zmq4"

	"falisp/lisp/session"
)

func TestExecute(t *testing.T) {
	c := connect(t)
	c.execute(`(print 1) (draw "a") (thompson "a")`, `,"user_expressions":{"x":"(+ 1 1)","y":"(car 1)"}`)
	c.expect(c.iopub, "stream", `"stdout"`, `"1\n"`)
	c.expect(c.iopub, "display_data", `"image/svg+xml":`, `"text/html":"\u003cimg `)
	c.expect(c.iopub, "execute_result", "image/svg+xml", `"text/plain":"(automaton`, `"execution_count":1`)
	c.expect(c.shell, "execute_reply", `"x":{"status":"ok","data":{"text/plain":"2"}`, `"y":{"status":"error"`)
	c.execute("(print 'unseen) (define x 5) x", `,"silent":true`)
	c.expect(c.shell, "execute_reply", `"ok"`, `"execution_count":1`)
	c.execute("x", `,"store_history":false`)
	c.expect(c.iopub, "execute_result", `"5"`, `"execution_count":1`)
	c.expect(c.shell, "execute_reply", `"ok"`)
	c.execute("?car", "")
	c.expect(c.iopub, "stream", "(car LIST)")
	c.expect(c.shell, "execute_reply", `"execution_count":2`)
	c.execute(`(explain (run "a" "a"))`, "")
	c.expect(c.iopub, "display_data", "text/html", "falisp-steps")
	c.expect(c.shell, "execute_reply", `"ok"`)
	c.send(c.shell, "history_request", `{"hist_access_type":"tail","n":2,"output":true}`)
	c.expect(c.shell, "history_reply", `[[1,2,["?car",null]],[1,3,`)
}

func TestEditOffersTheNextCell(t *testing.T) {
	c := connect(t)
	c.execute("(define (f x)\n  x)", "")
	c.expect(c.shell, "execute_reply", `"payload":[]`)
	c.execute("%edit f", "")
	c.expect(c.shell, "execute_reply", `[{"source":"set_next_input","text":"(define (f x)\n  x)","replace":false}]`)
}

func TestJupyterLabIsToldAModeThatItKnows(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "kernel_info_request", "{}")
	c.expect(c.shell, "kernel_info_reply", `"codemirror_mode":"text/x-common-lisp"`)
}

func TestAnErrorAbortsTheQueueUnlessToldNotTo(t *testing.T) {
	c := connect(t)
	for more, want := range map[string]string{"": statusAborted, `,"stop_on_error":false`: statusOK} {
		c.execute("(read-line) (car 5)", more)
		c.execute("(define x 1)", "")
		c.expect(c.stdin, "input_request")
		c.send(c.stdin, "input_reply", `{"value":""}`)
		c.expect(c.iopub, "error", "wanted a list")
		c.expect(c.shell, "execute_reply", `"status":"error"`)
		c.expect(c.shell, "execute_reply", `"status":"`+want+`"`)
	}
}

func TestControlAndHeartbeatAnswerDuringALongCell(t *testing.T) {
	c := connect(t)
	c.execute("(define kept 7) (print 'started) (while t)", "")
	c.expect(c.iopub, "stream", "started")
	c.send(c.control, "kernel_info_request", "{}")
	c.expect(c.control, "kernel_info_reply")
	c.check(c.heartbeat.Send(zmq4.NewMsgString("ping")))
	if echo, err := c.heartbeat.Recv(); err != nil || string(echo.Bytes()) != "ping" {
		t.Error(echo, err)
	}
	c.send(c.control, "interrupt_request", "{}")
	c.expect(c.control, "interrupt_reply")
	c.expect(c.iopub, "error", "Interrupted")
	c.expect(c.shell, "execute_reply", `"status":"error"`)
	c.execute("kept", "")
	c.expect(c.iopub, "execute_result", `"7"`)
}

func TestTheMenuReadsFromTheClient(t *testing.T) {
	c := connect(t)
	c.execute("(menu)", "")
	c.expect(c.iopub, "stream", "M E N U")
	c.expect(c.stdin, "input_request", "Your selection? ")
	c.send(c.stdin, "input_reply", `{"value":"5"}`)
	c.expect(c.shell, "execute_reply", `"ok"`)
	c.execute("(read-line)", `,"allow_stdin":false`)
	c.expect(c.shell, "execute_reply", "takes no input")
}

func TestCursorsCountCodePoints(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "complete_request", `{"code":"\"😀字\" (epsi x)","cursor_pos":10}`)
	c.expect(c.shell, "complete_reply", `["epsilon-closure"]`, `"cursor_start":6,"cursor_end":10`)
	c.send(c.shell, "inspect_request", `{"code":"\"😀字\" (subset m )","cursor_pos":15}`)
	c.expect(c.shell, "inspect_reply", `"found":true`, "(subset M")
	c.send(c.shell, "complete_request", `{"code":5}`)
	c.expect(c.shell, "complete_reply", "malformed")
	c.send(c.shell, "comm_info_request", "{}")
	c.expect(c.shell, "comm_info_reply", `"comms":{}`)
}

func TestBadlySignedAndReplayedMessagesAreNeverEvaluated(t *testing.T) {
	c := connect(t)
	c.execute("(define n 0)", "")
	c.expect(c.shell, "execute_reply")
	count := executeRequest{Code: "(progn (setq n (+ n 1)) (newline))", Silent: true}
	good := encode(c.wire, nil, nil, "execute_request", count)
	guessed := encode(newWire("guess"), nil, nil, "execute_request", count)
	unsigned := encode(newWire(""), nil, nil, "execute_request", count)
	for _, message := range []frames{guessed, unsigned, good[:3], good, good} {
		c.check(c.shell.Send(zmq4.NewMsgFrom(message...)))
	}
	c.execute("n", "")
	c.expect(c.iopub, "execute_result", `"text/plain":"1"`)
}

func FuzzRequests(f *testing.F) {
	kinds := []string{"complete", "inspect", "is_complete", "history", "comm_info", "kernel_info"}
	f.Add(uint8(0), []byte(`{"code":"(su","cursor_pos":3}`))
	f.Add(uint8(3), []byte(`{"hist_access_type":"search","pattern":"*1?","n":1,"unique":true,"output":true,"start":1}`))
	k, _ := newKernel("", session.Options{})
	k.session.Execute(k.ctx, "12")
	f.Fuzz(func(t *testing.T, which uint8, content []byte) {
		unsigned := slices.Collect(slices.Chunk(append([]byte(delimiter), content...), len(delimiter)))
		if _, err := newWire("key").decode(unsigned); err == nil {
			t.Fatal("an unsigned message is accepted")
		}
		asker := newPeer(nil, usualPatience) // with no writer, replies stay in its queue
		k.shell, k.iopub = &socket{kind: zmq4.Router, peers: map[*peer]bool{asker: true}}, new(socket)
		k.handleShell(&message{frames{nil}, []byte("{}"), kinds[int(which)%len(kinds)] + "_request", content})
		if len(asker.queue) != 1 || !json.Valid(asker.queue[0][5]) {
			t.Fatalf("the replies are %q", asker.queue)
		}
	})
}
