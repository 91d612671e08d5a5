package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"time"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
)

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// A message is a request whose signature has been checked.
type message struct {
	identities frames
	rawHeader  []byte // which replies quote as it came
	kind       string
	content    []byte
}

// A wire signs and checks messages with one connection's key.
type wire struct {
	key     []byte // without one, nothing is signed
	session string

	mu   sync.Mutex
	seen map[string]bool // signatures, so that no message can be played twice
}

func newWire(key string) *wire {
	return &wire{key: []byte(key), session: rand.Text(), seen: map[string]bool{}}
}

func (w *wire) sign(parts frames) []byte {
	if len(w.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, w.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// signedParts are a message's header, its parent's, its metadata and its content.
const signedParts = 4

func (w *wire) decode(raw frames) (*message, error) {
	at := slices.IndexFunc(raw, func(frame []byte) bool { return bytes.Equal(frame, []byte(delimiter)) })
	if at < 0 || len(raw) < at+2+signedParts {
		return nil, errors.New("it has too few parts")
	}
	signature, parts := raw[at+1], raw[at+2:][:signedParts]
	if len(w.key) > 0 {
		if !hmac.Equal(signature, w.sign(parts)) {
			return nil, errors.New("its signature is wrong")
		}
		w.mu.Lock()
		defer w.mu.Unlock()
		if w.seen[string(signature)] {
			return nil, errors.New("it has been received before")
		}
		w.seen[string(signature)] = true
	}
	var h struct {
		Type string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &h); err != nil || h.Type == "" {
		return nil, errors.New("its header has no type")
	}
	return &message{raw[:at], parts[0], h.Type, parts[3]}, nil
}

// encode returns the frames of a message in answer to parent, which may be nil.
func encode[Content any](w *wire, route frames, parent *message, kind string, content Content) frames {
	now := time.Now().UTC().Format("2006-01-02T15:04:05.000000Z")
	head := header{rand.Text(), w.session, "kernel", now, kind, protocolVersion}
	parts := frames{mustMarshal(head), []byte("{}"), []byte("{}"), mustMarshal(content)}
	if parent != nil {
		parts[1] = parent.rawHeader
	}
	return slices.Concat(route, frames{[]byte(delimiter), w.sign(parts)}, parts)
}

// mustMarshal is for this package's own types, all of which JSON can hold.
func mustMarshal[T any](value T) json.RawMessage {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}
