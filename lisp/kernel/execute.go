package kernel

import (
	"context"
	"time"

	"falisp/lisp"
	"falisp/lisp/session"
)

func (k *kernel) execute(request *message, r executeRequest) executeReply {
	ctx, cancel := context.WithCancel(k.ctx)
	defer cancel()
	k.mu.Lock()
	k.interrupt = cancel
	k.mu.Unlock()

	reply := executeReply{Status: statusOK, Count: k.session.Next() - 1,
		Payload: []payload{}, UserExpressions: map[string]expression{}}
	run := k.session.ExecuteAside
	if r.StoreHistory && !r.Silent {
		run, reply.Count = k.session.Execute, k.session.Next()
	}
	if !r.Silent {
		publish(k, request, "execute_input", executeInput{r.Code, reply.Count})
	}
	k.console.begin(ctx, request, r.Silent, r.AllowStdin)
	cell := run(ctx, r.Code)
	k.console.begin(ctx, request, true, false)

	if cell.NextInput != "" {
		reply.Payload = append(reply.Payload, payload{Source: "set_next_input", Text: cell.NextInput})
	}
	if _, leaving := session.ExitStatus(cell.Err); leaving {
		cell.Err.Message = "exit: the cell stops here; to end the kernel, use Jupyter's menu"
	}
	switch {
	case cell.Err != nil:
		reply.Status, reply.Failure = statusError, session.FailureOf(cell.Err)
		if !r.Silent {
			publish(k, request, "error", reply.Failure)
		}
		return reply
	case cell.Value != lisp.Void && !r.Silent:
		publish(k, request, "execute_result", executeResult{valueOf(ctx, cell), reply.Count})
	}
	for name, code := range r.UserExpressions {
		cell := k.session.ExecuteAside(ctx, code)
		if cell.Err != nil {
			reply.UserExpressions[name] = expression{Status: statusError, Failure: session.FailureOf(cell.Err)}
		} else {
			reply.UserExpressions[name] = expression{Status: statusOK, displayData: new(valueOf(ctx, cell))}
		}
	}
	return reply
}

func valueOf(ctx context.Context, cell *session.Cell) displayData {
	return displayData{Data: session.BundleOf(ctx, session.Present(cell, 0))}
}

// takeQueue returns the requests that were sent before a client could know of
// an error. It runs before the reply, and waits for those still on their way.
func (k *kernel) takeQueue() (queued []*message) {
	const inFlight = 50 * time.Millisecond
	for {
		select {
		case request := <-k.requests:
			queued = append(queued, request)
		case <-time.After(inFlight):
			return queued
		}
	}
}
