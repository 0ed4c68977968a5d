// Package input reads users' files within a size limit and turns them into UTF-8.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/leasenet/leasenet/model"
)

// MaxFaults ends the reading of a file that is wrong throughout.
const MaxFaults = 1000

// Invalid returns a [*model.InvalidError] with one fault.
func Invalid(format string, args ...any) error {
	return &model.InvalidError{Faults: []model.Fault{{Message: fmt.Sprintf(format, args...)}}}
}

// Load returns the content of the file at path, as Read does.
func Load(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable{err}
	}
	defer file.Close()
	return Read(file, limit)
}

// Read returns all of r, and refuses more than limit bytes: a file before it is read.
func Read(r io.Reader, limit int64) ([]byte, error) {
	var content bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return nil, tooLarge(limit)
			}
			content.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	size, err := content.ReadFrom(io.LimitReader(r, limit+1))
	if err != nil {
		return nil, unreadable{err}
	}
	if size > limit {
		return nil, tooLarge(limit)
	}
	return content.Bytes(), nil
}

func tooLarge(limit int64) error {
	return Invalid("the file is larger than the limit of %d MiB; check that it is the right one", limit>>20)
}

// unreadable is a fault of the input that still matches its cause, such as fs.ErrNotExist.
type unreadable struct {
	cause error
}

func (u unreadable) Error() string { return u.Unwrap()[0].Error() }

func (u unreadable) Unwrap() []error {
	reason := u.cause
	if pathErr, ok := errors.AsType[*fs.PathError](reason); ok {
		reason = pathErr.Err // the caller names the file
	}
	return []error{Invalid("cannot be read: %v", reason), u.cause}
}
