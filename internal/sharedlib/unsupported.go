//go:build !((darwin || linux || windows) && (amd64 || arm64))

package sharedlib

import (
	"errors"
	"fmt"
	"runtime"
)

// Here no library opens, so the other functions are never reached.

func open(string) (uintptr, error) {
	return 0, fmt.Errorf("loading a library on %s/%s: %w", runtime.GOOS, runtime.GOARCH, errors.ErrUnsupported)
}

func symbol(uintptr, string) (uintptr, error) { return 0, errors.ErrUnsupported }

func register[F any](*F, uintptr) {}

// Callback returns a null pointer.
func Callback[F any](F) uintptr { return 0 }
