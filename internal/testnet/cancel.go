package testnet

import (
	"context"
	"sync/atomic"
)

// CancelAfter returns a context that ends once it has been asked so many times
// whether it has, which stops a run at a chosen moment without a clock.
func CancelAfter(parent context.Context, calls int64) context.Context {
	c := &countdown{}
	c.Context, c.cancel = context.WithCancel(parent)
	c.left.Store(calls)
	return c
}

type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}
