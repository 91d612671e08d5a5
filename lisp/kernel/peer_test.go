package kernel

import (
	"testing"
	"time"
)

func TestOnlyAStalledClientLosesMessages(t *testing.T) {
	p := newPeer(nil, patience{backlog: 2, stall: time.Hour})
	queueAfter := func(messages string) (queue string) {
		for _, m := range []byte(messages) {
			p.enqueue(frames{{m}})
		}
		for _, m := range p.queue {
			queue += string(m[0])
		}
		return queue
	}
	p.setWritingSince(time.Now())
	if got := queueAfter("abcde"); got != "abcde" {
		t.Errorf("a slow client has %s", got)
	}
	p.setWritingSince(time.Now().Add(-2 * time.Hour))
	if got := queueAfter("fg"); got != "efg" {
		t.Errorf("a stalled client has %s", got)
	}
}

func TestSubscriptionsStartAndStop(t *testing.T) {
	p := newPeer(nil, usualPatience)
	for _, request := range []string{"\x01st", "\x01error", "", "\x00error"} {
		p.changeSubscription([]byte(request))
	}
	if !p.subscribes("stream") || p.subscribes("error") || p.subscribes("s") {
		t.Errorf("the topics are %q", p.topics)
	}
}
