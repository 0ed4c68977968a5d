package whatif_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/whatif"
)

// triangle is small enough to price by hand. At growth g and fixed charge X the
// path A–B–C costs 200(2g + X), and all three links cost 350(g + X).
func triangle() *model.Problem {
	offer := func(from, to string, km float64) model.Candidate {
		return model.Candidate{From: from, To: to, Distance: &km}
	}
	demand := func(from, to string) model.Demand {
		return model.Demand{From: from, To: to, Source: capacity.Source{Rate: 1}}
	}
	return &model.Problem{
		Sites:      []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Candidates: []model.Candidate{offer("A", "B", 100), offer("B", "C", 100), offer("A", "C", 150)},
		Demands:    []model.Demand{demand("A", "B"), demand("B", "C"), demand("A", "C")},
		Tariff:     charge.ByDistance(10),
	}
}

func axes(t *testing.T, texts ...string) (all []whatif.Axis) {
	t.Helper()
	for _, text := range texts {
		axis, err := whatif.ParseAxis(text)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, axis)
	}
	return all
}

func wantInvalid(t *testing.T, err error, words string) {
	t.Helper()
	if _, ok := errors.AsType[*model.InvalidError](err); !ok || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want an InvalidError with %q", err, words)
	}
}
