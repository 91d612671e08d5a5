// Package kernel is falisp's front end for Jupyter: a kernel that speaks version
// 5.3 of the messaging protocol, and its installer.
package kernel

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"falisp/lisp/session"
)

// A kernel runs cells on the goroutine that serves the shell channel, which alone
// touches the session. The control channel has its own, so it answers meanwhile.
type kernel struct {
	session *session.Session
	console *console
	wire    *wire

	shell, control, stdin, iopub, heartbeat *socket
	requests, controls, answers             chan *message // from the shell, control and stdin channels

	ctx  context.Context
	quit context.CancelFunc

	mu        sync.Mutex
	interrupt context.CancelFunc // stops the running cell
}

// Run serves the connection that a file describes, until Jupyter shuts it down.
func Run(connectionFile string, opts session.Options) error {
	c, err := readConnection(connectionFile)
	if err != nil {
		return err
	}
	k, err := newKernel(c.Key, opts)
	if err != nil {
		return err
	}
	defer k.close()
	if err := k.listen(c, usualPatience); err != nil {
		return err
	}
	k.serve()
	return nil
}

func newKernel(key string, opts session.Options) (k *kernel, err error) {
	const queued = 4096
	k = &kernel{wire: newWire(key), interrupt: func() {}}
	k.requests = make(chan *message, queued)
	k.controls = make(chan *message, queued)
	k.answers = make(chan *message, queued)
	k.console = newConsole(k)
	k.ctx, k.quit = context.WithCancel(context.Background())
	k.session, err = session.New(k.console, opts)
	return k, err
}

func (k *kernel) listen(c connection, p patience) error {
	for _, port := range []struct {
		socket **socket
		kind   zmq4.SocketType
		number int
	}{
		{&k.iopub, zmq4.Pub, c.IOPub},
		{&k.stdin, zmq4.Router, c.Stdin},
		{&k.heartbeat, zmq4.Router, c.Heartbeat},
		{&k.control, zmq4.Router, c.Control},
		{&k.shell, zmq4.Router, c.Shell},
	} {
		network, address := c.address(port.number)
		opened, err := listen(port.kind, network, address, p)
		if err != nil {
			return err
		}
		*port.socket = opened
	}
	return nil
}

// close gives the last replies a moment to get out, and then closes the sockets.
func (k *kernel) close() {
	const lingering, lingeringAtMost = 100 * time.Millisecond, 2 * time.Second
	k.quit()
	time.Sleep(lingering)
	ctx, cancel := context.WithTimeout(context.Background(), lingeringAtMost)
	defer cancel()
	for _, s := range []*socket{k.control, k.shell, k.iopub, k.stdin, k.heartbeat} {
		if s != nil {
			_ = s.awaitBacklog(ctx, 0) // what has not gone by then is lost
			s.close()
		}
	}
}

func (k *kernel) serve() {
	go k.iopub.serve(nil)
	go k.heartbeat.serve(k.heartbeat.send)
	go k.stdin.serve(k.receiver(k.answers))
	go k.control.serve(k.receiver(k.controls))
	go k.shell.serve(k.receiver(k.requests))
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
	for {
		select {
		case request := <-k.controls:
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

// receiver returns a function that queues messages, and drops those that are not properly signed.
func (k *kernel) receiver(queue chan<- *message) func(frames) {
	return func(raw frames) {
		m, err := k.wire.decode(raw)
		if err != nil {
			fmt.Fprintln(os.Stderr, "falisp: dropped a message:", err)
			return
		}
		select {
		case queue <- m:
		case <-k.ctx.Done():
		}
	}
}

func (k *kernel) interruptCell() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.interrupt()
}

// send answers a request on the socket that it came by, or on stdin. A client that has gone gets no answer.
func send[Content any](k *kernel, s *socket, request *message, kind string, content Content) {
	s.send(encode(k.wire, request.identities, request, kind, content))
}

func publish[Content any](k *kernel, request *message, kind string, content Content) {
	k.iopub.send(encode(k.wire, frames{[]byte(kind)}, request, kind, content))
}

// busy tells clients that the kernel is at work on a request while action runs.
func (k *kernel) busy(request *message, action func()) {
	publish(k, request, "status", status{"busy"})
	action()
	publish(k, request, "status", status{"idle"})
}
