package kernel

import (
	"context"
	"net"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// patience is how much a socket does for a client that falls behind. While that
// client still reads, it loses nothing: the running cell waits for it. Once it has
// stalled, nobody waits, and its oldest messages go. It keeps the newest, since
// they tell it that the kernel is idle again.
type patience struct {
	backlog int           // the bytes that may be queued for one client
	stall   time.Duration // how long a client may take nothing before it has stalled
}

var usualPatience = patience{backlog: 64 << 20, stall: 5 * time.Second}

// A peer is one client's connection to a socket, and what is waiting to go there.
type peer struct {
	net.Conn
	patience patience
	identity string
	queued   chan struct{} // wakes the writer

	mu           sync.Mutex
	topics       []string
	queue        []frames
	backlog      int       // the bytes in the queue, and in the message being written
	writingSince time.Time // zero unless a write is under way
}

func newPeer(conn net.Conn, p patience) *peer {
	if tcp, ok := conn.(*net.TCPConn); ok {
		// With a large buffer, a write waits long even for a client that is reading.
		_ = tcp.SetWriteBuffer(2 * writeSize)
	}
	return &peer{Conn: conn, patience: p, queued: make(chan struct{}, 1)}
}

const writeSize = 64 << 10

// Write sends data in pieces, so that a slow client can be told from a stalled one.
func (p *peer) Write(data []byte) (written int, err error) {
	defer p.setWritingSince(time.Time{})
	for piece := range slices.Chunk(data, writeSize) {
		p.setWritingSince(time.Now())
		n, err := p.Conn.Write(piece)
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

func (p *peer) setWritingSince(t time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.writingSince = t
}

// stalled needs the lock.
func (p *peer) stalled() bool {
	return !p.writingSince.IsZero() && time.Since(p.writingSince) > p.patience.stall
}

// readsBehind reports whether the client is still reading, with more than some bytes to go.
func (p *peer) readsBehind(bytes int) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.backlog > bytes && !p.stalled()
}

func sizeOf(message frames) (size int) {
	for _, frame := range message {
		size += len(frame)
	}
	return size
}

func (p *peer) enqueue(message frames) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.backlog > p.patience.backlog && len(p.queue) > 0 && p.stalled() {
		p.backlog -= sizeOf(p.takeOldest())
	}
	p.queue = append(p.queue, message)
	p.backlog += sizeOf(message)
	select {
	case p.queued <- struct{}{}:
	default:
	}
}

// takeOldest needs the lock.
func (p *peer) takeOldest() frames {
	oldest := p.queue[0]
	p.queue[0] = nil
	p.queue = p.queue[1:]
	return oldest
}

// next notes that one message has been written, and returns the next, or nil.
func (p *peer) next(written frames) frames {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.backlog -= sizeOf(written)
	if len(p.queue) == 0 {
		return nil
	}
	return p.takeOldest()
}

// writeQueued writes messages as they come, until the connection ends.
func (p *peer) writeQueued(ctx context.Context, link *zmq4.Conn) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-p.queued:
		}
		message := p.next(nil)
		for message != nil {
			if link.SendMsg(zmq4.NewMsgFrom(message...)) != nil {
				return
			}
			message = p.next(message)
		}
	}
}

// changeSubscription obeys a subscriber's message: 1 or 0, for start or stop, and then a topic.
func (p *peer) changeSubscription(request []byte) {
	if len(request) == 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	topic := string(request[1:])
	p.topics = slices.DeleteFunc(p.topics, func(other string) bool { return other == topic })
	if request[0] == 1 {
		p.topics = append(p.topics, topic)
	}
}

func (p *peer) subscribes(topic string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.topics, func(prefix string) bool { return strings.HasPrefix(topic, prefix) })
}
