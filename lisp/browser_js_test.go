package lisp_test

// This package's tests also run as WebAssembly, with a stack as small as a worker's:
//
//	GOOS=js GOARCH=wasm go test -exec "node --stack-size=400 $(go env GOROOT)/lib/wasm/wasm_exec_node.js" ./lisp

import (
	"context"
	"errors"
	"syscall/js"
	"testing"
)

func TestAJavaScriptEventCanStopALoop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := js.FuncOf(func(js.Value, []js.Value) any {
		cancel()
		return nil
	})
	defer stop.Release()
	js.Global().Call("setTimeout", stop, 0)
	if _, err := run(ctx, newInterp(), "(while t)"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
