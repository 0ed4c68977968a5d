//go:build (darwin || linux || windows) && (amd64 || arm64)

package sharedlib

import "github.com/ebitengine/purego"

func register[F any](fn *F, address uintptr) { purego.RegisterFunc(fn, address) }

// Callback returns a C pointer to the func fn. It is never freed, and a process
// has room for about a thousand.
func Callback[F any](fn F) uintptr { return purego.NewCallback(fn) }
