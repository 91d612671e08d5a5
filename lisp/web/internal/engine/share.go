package engine

import (
	"context"
	"time"
)

// A worker gets a message only while every goroutine waits. The interpreter, constructions,
// layouts and file readers all look at their context often, so that is where they are made to wait.

// A sharingContext rests now and then when it is looked at, so that "stop" can arrive.
type sharingContext struct {
	context.Context
	rest     func()
	lastRest time.Time
}

func (c *sharingContext) Err() error {
	const restEvery = 30 * time.Millisecond
	if time.Since(c.lastRest) > restEvery {
		c.rest()
		c.lastRest = time.Now()
	}
	return c.Context.Err()
}
