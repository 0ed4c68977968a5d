package format

import (
	"errors"

	"github.com/leasenet/leasenet/model"
)

// invalid returns faults as an error; nil if there are none.
func invalid(faults []model.Fault) error {
	if len(faults) == 0 {
		return nil
	}
	return &model.InvalidError{Faults: faults}
}

// faultsOf is the reverse of invalid.
func faultsOf(err error) []model.Fault {
	if list, ok := errors.AsType[*model.InvalidError](err); ok {
		return list.Faults
	}
	return nil
}
