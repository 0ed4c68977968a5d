package format_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format"
)

// everything is what testdata/problem-v1.json says.
func everything() *model.Problem {
	return &model.Problem{
		Name: "every key of version 1", Mode: model.Duplex, Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff: charge.Tariff{Plans: []charge.Plan{
			{Name: "metro", Base: 200, PerMbps: 4, MaxKm: new(100.0)},
			{Name: "long haul", PerKm: 10, PerKmMbps: 0.5, OverKm: new(100.0), MaxMbps: 45},
		}},
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Osaka", Position: model.At(34.69, 135.52)},
			{Name: "仙台", Position: model.At(38.27, 140.87), NoTransit: true},
			{Name: "Depot"},
		},
		Candidates: []model.Candidate{
			{From: "Tokyo", To: "Osaka"},
			{From: "Tokyo", To: "Osaka", Distance: new(510.0), Tariff: charge.ByDistance(2)},
			{From: "Tokyo", To: "仙台", Distance: new(350.0), Tariff: charge.Tariff{Plans: []charge.Plan{
				{Name: "small", Base: 900, MaxMbps: 1.5}, {Name: "large", Base: 2500, MaxMbps: 10},
			}}},
			{From: "Osaka", To: "仙台"},
			{From: "Osaka", To: "Depot", Distance: new(0.0)},
		},
		Require: []model.Pair{{From: "Osaka", To: "Depot"}},
		Forbid:  []model.Pair{{From: "Osaka", To: "仙台"}},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}, Count: 4, Protected: true},
			{From: "Osaka", To: "仙台", Source: capacity.Source{Rate: 2}, MaxHops: 2},
		},
	}
}

// everythingDesign is a design for everything.
func everythingDesign(t *testing.T) *model.Design {
	t.Helper()
	p := everything()
	d := &model.Design{Routes: []model.Route{
		{From: "Tokyo", To: "Osaka", Links: []int{0}, Backup: []int{1}},
		{From: "Osaka", To: "仙台", Links: []int{0, 2}},
	}}
	for _, i := range []int{0, 1, 2, 4} {
		d.Links = append(d.Links, model.Link{From: p.Candidates[i].From, To: p.Candidates[i].To, Candidate: &i})
	}
	d, err := d.Price(p)
	must(t, err)
	return d
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func sameProblem(t *testing.T, got, want *model.Problem) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		var gotText, wantText bytes.Buffer
		err := errors.Join(format.WriteProblem(&gotText, got), format.WriteProblem(&wantText, want))
		t.Errorf("got %s\nwant %s%v", &gotText, &wantText, err)
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// refused checks that err is an InvalidError that says all the parts, and returns its faults.
func refused(t *testing.T, err error, parts ...string) []model.Fault {
	t.Helper()
	invalid, ok := errors.AsType[*model.InvalidError](err)
	if !ok {
		t.Fatalf("got %v, want an InvalidError with %q", err, parts)
	}
	contains(t, err.Error(), parts...)
	return invalid.Faults
}
