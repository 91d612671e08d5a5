package kernel

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"falisp/lisp/session"
)

// startKernel runs a kernel in this process, on free ports of the loopback interface.
func startKernel(t *testing.T, p patience) *kernel {
	k, err := newKernel("secret", session.Options{})
	if err == nil {
		err = k.listen(connection{IP: "127.0.0.1"}, p)
	}
	if err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer k.close()
		k.serve()
	}()
	t.Cleanup(func() {
		c := newClient(t, k, "last")
		c.dial(c.control, k.control)
		c.send(c.control, "shutdown_request", `{"restart":true}`)
		c.expect(c.control, "shutdown_reply", `"restart":true`)
		<-ended
	})
	return k
}

// A client talks to a kernel through zmq4's own sockets.
type client struct {
	t                                       *testing.T
	k                                       *kernel
	ctx                                     context.Context
	wire                                    *wire
	shell, control, stdin, iopub, heartbeat zmq4.Socket
}

// newClient returns a client that has not yet connected to anything.
func newClient(t *testing.T, k *kernel, name string) *client {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute) // only so that a failure ends
	t.Cleanup(cancel)
	id := zmq4.WithID(zmq4.SocketIdentity(name))
	return &client{t: t, k: k, ctx: ctx, wire: newWire("secret"),
		shell: zmq4.NewDealer(ctx, id), control: zmq4.NewDealer(ctx, id), stdin: zmq4.NewDealer(ctx, id),
		iopub: zmq4.NewSub(ctx, id), heartbeat: zmq4.NewReq(ctx)}
}

func (c *client) dial(own zmq4.Socket, to *socket) {
	c.check(own.Dial("tcp://" + to.listener.Addr().String()))
}

// join connects to every port but stdin.
func join(t *testing.T, k *kernel, name string) *client {
	c := newClient(t, k, name)
	c.dial(c.shell, k.shell)
	c.dial(c.control, k.control)
	c.dial(c.heartbeat, k.heartbeat)
	c.dial(c.iopub, k.iopub)
	c.check(c.iopub.SetOption(zmq4.OptionSubscribe, ""))
	c.awaitSubscription(name)
	return c
}

func (c *client) awaitSubscription(name string) {
	c.check(await(c.ctx, func() bool {
		subscribed := func(p *peer) bool { return p.identity == name && p.subscribes("status") }
		return slices.ContainsFunc(c.k.iopub.connected(), subscribed)
	}))
}

// connect returns the only client of a new kernel.
func connect(t *testing.T) *client {
	c := join(t, startKernel(t, usualPatience), "client")
	c.dial(c.stdin, c.k.stdin)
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

func (c *client) receive(socket zmq4.Socket) *message {
	c.t.Helper()
	raw, err := socket.Recv()
	c.check(err)
	m, err := c.wire.decode(raw.Frames)
	c.check(err)
	return m
}

// expect reads the next message that is not a change of status or an echo of input.
func (c *client) expect(socket zmq4.Socket, kind string, parts ...string) {
	c.t.Helper()
	m := c.receive(socket)
	for m.kind == "status" || m.kind == "execute_input" {
		m = c.receive(socket)
	}
	lacks := func(part string) bool { return !strings.Contains(string(m.content), part) }
	if m.kind != kind || slices.ContainsFunc(parts, lacks) {
		c.t.Fatalf("got %s %s, want %s with %q", m.kind, m.content, kind, parts)
	}
}
