// Package kernel is falisp's front end for Jupyter: a kernel that speaks version
// 5.3 of the messaging protocol, and its installer.
package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"falisp/lisp/session"
)

// A connection is the file in which Jupyter says where to listen.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
}

func (c connection) endpoint(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return fmt.Sprintf("tcp://%s:%d", c.IP, port)
}

// A kernel runs cells on the goroutine that serves the shell channel, which alone
// touches the session. The control channel has its own, so it answers meanwhile.
type kernel struct {
	session *session.Session
	console *console
	wire    *wire

	shell, control, stdin, iopub, heartbeat zmq4.Socket
	requests, answers                       <-chan *message // from the shell and stdin channels

	ctx  context.Context
	quit context.CancelFunc

	mu        sync.Mutex
	interrupt context.CancelFunc // stops the running cell
}

// Run serves the connection that a file describes, until Jupyter shuts it down.
func Run(connectionFile string, opts session.Options) error {
	data, err := os.ReadFile(connectionFile)
	if err != nil {
		return err
	}
	var c connection
	if err := json.Unmarshal(data, &c); err != nil {
		return fmt.Errorf("%s is no connection file: %w", connectionFile, err)
	}
	if c.IP == "" || c.Shell == 0 {
		return fmt.Errorf("%s is no connection file: it has no ip or no shell_port", connectionFile)
	}
	if c.Key != "" && c.Scheme != "" && c.Scheme != "hmac-sha256" {
		return fmt.Errorf("%s: the signature scheme %s is not supported; hmac-sha256 is", connectionFile, c.Scheme)
	}
	k := &kernel{wire: newWire(c.Key), interrupt: func() {}}
	k.console = newConsole(k)
	if k.session, err = session.New(k.console, opts); err != nil {
		return err
	}
	k.ctx, k.quit = context.WithCancel(context.Background())
	defer k.quit()
	closeAll, err := k.listen(c)
	defer closeAll()
	if err != nil {
		return err
	}
	k.serve()
	return nil
}

// listen opens the sockets. They outlast k.ctx, so that last replies get out.
func (k *kernel) listen(c connection) (closeAll func(), err error) {
	const lingering = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	quiet := zmq4.WithLogger(log.New(io.Discard, "", 0))
	k.shell, k.control, k.stdin = zmq4.NewRouter(ctx, quiet), zmq4.NewRouter(ctx, quiet), zmq4.NewRouter(ctx, quiet)
	k.iopub, k.heartbeat = zmq4.NewPub(ctx, quiet), zmq4.NewRouter(ctx, quiet)
	sockets := []zmq4.Socket{k.iopub, k.stdin, k.heartbeat, k.control, k.shell}
	closeAll = func() {
		time.Sleep(lingering)
		cancel()
		for _, socket := range sockets {
			_ = socket.Close() // there is nobody left to tell
		}
	}
	for i, port := range []int{c.IOPub, c.Stdin, c.Heartbeat, c.Control, c.Shell} {
		if err := sockets[i].Listen(c.endpoint(port)); err != nil {
			return closeAll, err
		}
	}
	return closeAll, nil
}

func (k *kernel) serve() {
	k.requests, k.answers = k.receive(k.shell), k.receive(k.stdin)
	go func() {
		for beat, err := k.heartbeat.Recv(); err == nil; beat, err = k.heartbeat.Recv() {
			_ = k.heartbeat.Send(beat) // a client that has gone needs no echo
		}
	}()
	go k.serveControl()
	for {
		select {
		case request := <-k.requests:
			k.handleShell(request)
		case <-k.ctx.Done():
			return
		}
	}
}

func (k *kernel) serveControl() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	defer signal.Stop(signals)
	// A kernel whose Jupyter has died gets a new parent, and should not live on.
	parent, watch := os.Getppid(), time.Tick(time.Second)
	for requests := k.receive(k.control); ; {
		select {
		case request := <-requests:
			k.busy(request, func() { k.handleAnywhere(k.control, request) })
		case <-signals:
			k.interruptCell()
		case <-watch:
			if os.Getenv("JPY_PARENT_PID") != "" && os.Getppid() != parent {
				k.quit()
			}
		case <-k.ctx.Done():
			return
		}
	}
}

// receive queues a socket's messages, and drops those that are not properly signed.
func (k *kernel) receive(socket zmq4.Socket) <-chan *message {
	const queued = 4096
	messages := make(chan *message, queued)
	go func() {
		for raw, err := socket.Recv(); err == nil; raw, err = socket.Recv() {
			if m, err := k.wire.decode(raw.Frames); err != nil {
				fmt.Fprintln(os.Stderr, "falisp: dropped a message:", err)
			} else {
				messages <- m
			}
		}
	}()
	return messages
}

func (k *kernel) interruptCell() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.interrupt()
}

// send answers a request on the socket that it came by, or on stdin.
func send[Content any](k *kernel, socket zmq4.Socket, request *message, kind string, content Content) {
	// A client that has gone gets no answer, and the kernel carries on.
	_ = socket.Send(zmq4.NewMsgFrom(encode(k.wire, request.identities, request, kind, content)...))
}

func publish[Content any](k *kernel, request *message, kind string, content Content) {
	_ = k.iopub.Send(zmq4.NewMsgFrom(encode(k.wire, [][]byte{[]byte(kind)}, request, kind, content)...))
}

// busy tells clients that the kernel is at work on a request while action runs.
func (k *kernel) busy(request *message, action func()) {
	publish(k, request, "status", status{"busy"})
	action()
	publish(k, request, "status", status{"idle"})
}
