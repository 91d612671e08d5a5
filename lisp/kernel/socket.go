package kernel

// The kernel uses zmq4 for the wire format of one connection, but not for its
// sockets. They greet new clients in turn, and write to subscribers in turn, so one
// silent or suspended client stops all the others. Here each client has a goroutine
// that reads, and another that writes from a queue of its own.

import (
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// frames are the parts of one message.
type frames = [][]byte

// A socket is one of the kernel's ports: a ZeroMQ ROUTER, or a PUB.
type socket struct {
	kind     zmq4.SocketType
	listener net.Listener
	patience patience
	// deliver gets each message to a ROUTER, after its sender's identity.
	deliver func(frames)

	ctx    context.Context // ends every connection
	cancel context.CancelFunc

	mu    sync.Mutex
	peers map[*peer]bool
}

// listen opens a socket. Nothing is delivered before serve is called.
func listen(kind zmq4.SocketType, network, address string, p patience) (*socket, error) {
	listener, err := net.Listen(network, address)
	if err != nil {
		return nil, err
	}
	s := &socket{kind: kind, listener: listener, patience: p, peers: map[*peer]bool{}}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	return s, nil
}

// serve takes clients until the socket is closed.
func (s *socket) serve(deliver func(frames)) {
	s.deliver = deliver
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // the process may be out of files for a while
			time.Sleep(pollInterval)
		default:
			go s.attend(conn)
		}
	}
}

func (s *socket) close() {
	s.cancel()
	_ = s.listener.Close() // there is nobody left to tell
}

// attend greets one client, and reads from it until either side closes.
func (s *socket) attend(conn net.Conn) {
	const greetingTime = 30 * time.Second
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer func() { _ = recover() }() // zmq4 panics on some malformed frames, which end just this connection

	p := newPeer(conn, s.patience)
	giveUp := time.AfterFunc(greetingTime, cancel)
	link, err := zmq4.Open(p, null.Security(), s.kind, nil, true, nil)
	giveUp.Stop()
	if err != nil {
		return
	}
	p.identity = link.Peer.Meta["Identity"]
	if p.identity == "" {
		p.identity = rand.Text()
	}
	s.add(p)
	defer s.remove(p)
	go func() {
		defer cancel()
		p.writeQueued(ctx, link)
	}()
	for {
		m, err := link.RecvMsg()
		switch {
		case err != nil:
			return
		case m.Type == zmq4.CmdMsg: // zmq4 has answered it
		case s.kind == zmq4.Pub:
			p.changeSubscription(m.Frames[0])
		default:
			s.deliver(append(frames{[]byte(p.identity)}, m.Frames...))
		}
	}
}

func (s *socket) add(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers[p] = true
}

func (s *socket) remove(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.peers, p)
}

func (s *socket) connected() []*peer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Keys(s.peers))
}

// send queues a message, and never waits. Its first frame is the identity of a
// ROUTER's client, or the topic for a PUB's subscribers.
func (s *socket) send(message frames) {
	address := string(message[0])
	for _, p := range s.connected() {
		if s.kind == zmq4.Pub && p.subscribes(address) {
			p.enqueue(message)
		} else if s.kind == zmq4.Router && p.identity == address {
			p.enqueue(message[1:])
		}
	}
}

// awaitClient waits until a client of that identity is connected.
func (s *socket) awaitClient(ctx context.Context, identity string) error {
	return await(ctx, func() bool {
		return slices.ContainsFunc(s.connected(), func(p *peer) bool { return p.identity == identity })
	})
}

// awaitBacklog waits until no client that is still reading is more than some bytes behind.
func (s *socket) awaitBacklog(ctx context.Context, bytes int) error {
	return await(ctx, func() bool {
		return !slices.ContainsFunc(s.connected(), func(p *peer) bool { return p.readsBehind(bytes) })
	})
}

const pollInterval = 10 * time.Millisecond

func await(ctx context.Context, done func() bool) error {
	for !done() {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pollInterval):
		}
	}
	return nil
}
