package kernel

import (
	"context"
	"encoding/json"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"falisp/lisp/session"
	"falisp/scripts/testenv"
)

// A client talks to a kernel in this process, over loopback.
type client struct {
	t                            *testing.T
	wire                         *wire
	shell, control, stdin, iopub zmq4.Socket
	heartbeat                    zmq4.Socket
	ended                        chan error
}

func freePorts(t *testing.T, ports ...*int) {
	for _, port := range ports {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close()
		*port = listener.Addr().(*net.TCPAddr).Port
	}
}

func connect(t *testing.T) *client {
	conn, folder := connection{Transport: "tcp", IP: "127.0.0.1", Key: "secret", Scheme: "hmac-sha256"}, t.TempDir()
	freePorts(t, &conn.Shell, &conn.Control, &conn.Stdin, &conn.IOPub, &conn.Heartbeat)
	testenv.Write(t, folder, "connection.json", string(mustMarshal(conn)))
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute) // only so that a failure ends
	t.Cleanup(cancel)
	id, patient := zmq4.WithID(zmq4.SocketIdentity("client")), zmq4.WithDialerRetry(50*time.Millisecond)
	c := &client{t, newWire(conn.Key), zmq4.NewDealer(ctx, id, patient), zmq4.NewDealer(ctx, id, patient), zmq4.NewDealer(ctx, id, patient),
		zmq4.NewSub(ctx, patient, zmq4.WithDialerMaxRetries(200)), zmq4.NewReq(ctx, patient), make(chan error, 1)}
	go func() { c.ended <- Run(filepath.Join(folder, "connection.json"), session.Options{}) }()
	for i, socket := range []zmq4.Socket{c.iopub, c.stdin, c.heartbeat, c.control, c.shell} {
		c.check(socket.Dial(conn.endpoint([]int{conn.IOPub, conn.Stdin, conn.Heartbeat, conn.Control, conn.Shell}[i])))
	}
	c.check(c.iopub.SetOption(zmq4.OptionSubscribe, ""))
	// A subscription takes a moment, so ask until something is heard.
	heard := make(chan struct{})
	go func() {
		_, _ = c.iopub.Recv()
		close(heard)
	}()
	for subscribed := false; !subscribed; {
		c.send(c.shell, "kernel_info_request", "{}")
		c.expect(c.shell, "kernel_info_reply", `"protocol_version":"5.3"`)
		select {
		case <-heard:
			subscribed = true
		case <-time.After(50 * time.Millisecond):
		}
	}
	t.Cleanup(func() {
		c.send(c.control, "shutdown_request", `{"restart":true}`)
		c.expect(c.control, "shutdown_reply", `"restart":true`)
		c.check(<-c.ended)
	})
	return c
}

func (c *client) check(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) send(socket zmq4.Socket, kind, content string) {
	c.check(socket.Send(zmq4.NewMsgFrom(encode(c.wire, nil, nil, kind, json.RawMessage(content))...)))
}

func (c *client) execute(code, more string) {
	c.send(c.shell, "execute_request", `{"code":`+string(mustMarshal(code))+more+"}")
}

// expect reads the next message, changes of status and echoes of input apart.
func (c *client) expect(socket zmq4.Socket, kind string, parts ...string) {
	c.t.Helper()
	for {
		raw, err := socket.Recv()
		c.check(err)
		m, err := c.wire.decode(raw.Frames)
		if c.check(err); m.kind == "status" || m.kind == "execute_input" {
			continue
		}
		if m.kind != kind || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(string(m.content), part) }) {
			c.t.Fatalf("got %s %s, want %s with %q", m.kind, m.content, kind, parts)
		}
		return
	}
}

func TestExecute(t *testing.T) {
	c := connect(t)
	c.execute(`(print 1) (draw "a") (thompson "a")`, `,"user_expressions":{"x":"(+ 1 1)","y":"(car 1)"}`)
	c.expect(c.iopub, "stream", `"stdout"`, `"1\n"`)
	c.expect(c.iopub, "display_data", "image/svg+xml")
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
	for _, frames := range [][][]byte{encode(newWire("guess"), nil, nil, "execute_request", count), encode(newWire(""), nil, nil, "execute_request", count), good[:3], good, good} {
		c.check(c.shell.Send(zmq4.NewMsgFrom(frames...)))
	}
	c.execute("n", "")
	c.expect(c.iopub, "execute_result", `"text/plain":"1"`)
}

// installed puts the real program where Jupyter finds it, and nowhere else.
func installed(t *testing.T) (folder string) {
	falisp, folder := testenv.Falisp(t), t.TempDir()
	for _, name := range []string{"JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"} {
		t.Setenv(name, folder)
	}
	testenv.Run(t, folder, falisp, "kernel", "install")
	return folder
}

func TestJupytersOwnSuite(t *testing.T) {
	python := testenv.Python(t, "jupyter_kernel_test")
	if out := testenv.Run(t, installed(t), python, filepath.Join(testenv.Root(), "lisp", "kernel", "testdata", "conformance.py"), "-v"); strings.Count(out, "... ok") < 9 {
		t.Error(out)
	}
}

func TestThePapersNotebookRuns(t *testing.T) {
	python, notebook := testenv.Python(t, "nbconvert"), filepath.Join(testenv.Root(), "docs", "paper.ipynb")
	folder := installed(t)
	testenv.Run(t, folder, python, "-m", "nbconvert", "--to", "notebook", "--execute", notebook, "--output", filepath.Join(folder, "run.ipynb"))
	run := testenv.Read(t, folder, "run.ipynb")
	for _, want := range []string{"Accepted at the state of S12.", "image/svg+xml", "falisp-steps", "IDENTIFIER"} {
		if !strings.Contains(run, want) {
			t.Errorf("the notebook's output lacks %q", want)
		}
	}
}

// A recordingSocket keeps what is sent on it.
type recordingSocket struct {
	zmq4.Socket
	sent []zmq4.Msg
}

func (s *recordingSocket) Send(m zmq4.Msg) error {
	s.sent = append(s.sent, m)
	return nil
}

func FuzzRequests(f *testing.F) {
	kinds := []string{"complete_request", "inspect_request", "is_complete_request", "history_request", "comm_info_request", "kernel_info_request"}
	f.Add(uint8(0), []byte(`{"code":"(su","cursor_pos":3}`))
	f.Add(uint8(3), []byte(`{"hist_access_type":"search","pattern":"*1?","n":1,"unique":true,"output":true,"start":1,"stop":2}`))
	k := &kernel{wire: newWire(""), ctx: context.Background()}
	k.console = newConsole(k)
	k.session, _ = session.New(k.console, session.Options{})
	k.session.Execute(k.ctx, "12")
	f.Fuzz(func(t *testing.T, which uint8, content []byte) {
		if _, err := newWire("key").decode(slices.Collect(slices.Chunk(append([]byte(delimiter), content...), len(delimiter)))); err == nil {
			t.Fatal("an unsigned message is accepted")
		}
		shell := new(recordingSocket)
		k.shell, k.iopub = shell, new(recordingSocket)
		k.handleShell(&message{rawHeader: []byte("{}"), kind: kinds[int(which)%len(kinds)], content: content})
		if len(shell.sent) != 1 || !json.Valid(shell.sent[0].Frames[5]) {
			t.Fatalf("the replies are %v", shell.sent)
		}
	})
}
