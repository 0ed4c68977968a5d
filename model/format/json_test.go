package format_test

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format"
)

func TestVersion1Problem(t *testing.T) {
	p, err := format.LoadProblem("testdata/problem-v1.json")
	must(t, err)
	sameProblem(t, p, everything())
	var text strings.Builder
	if must(t, format.WriteProblem(&text, p)); text.String() != readFile(t, "testdata/problem-v1.json") {
		t.Errorf("written differently:\n%s", &text)
	}
}

func TestVersion1Result(t *testing.T) {
	r, err := format.LoadResult("testdata/result-v1.json")
	must(t, err)
	want := everythingDesign(t)
	repriced, err := r.Design.Price(everything())
	must(t, err)
	if !reflect.DeepEqual(repriced, want) || !testnet.Close(r.Design.Charge, want.Charge, 1e-12) || r.Status != model.Limit {
		t.Errorf("got %+v, want %+v", r.Design, want)
	}
	if !math.IsInf(r.Gap, 1) {
		t.Errorf("a null gap is %v", r.Gap)
	}
	var text strings.Builder
	if must(t, format.WriteResult(&text, r)); text.String() != readFile(t, "testdata/result-v1.json") {
		t.Errorf("written differently:\n%s", &text)
	}
}

func TestRefereeAcceptsVersion1(t *testing.T) {
	got := testnet.Referee(t, "check", "testdata/problem-v1.json", "testdata/result-v1.json")
	if want := everythingDesign(t).Charge; !testnet.Close(got, want, 1e-7) {
		t.Errorf("the referee charges %v, and we %v", got, want)
	}
}

func TestProblemsReadBack(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.json")
	for seed := range uint64(100) {
		want := testnet.TinyWithRules(seed)
		want.Name = "\"quoted\" \\ </script> \u2028 \x1b 東京"
		must(t, format.SaveProblem(path, want))
		got, err := format.LoadProblem(path)
		must(t, err)
		sameProblem(t, got, want)
	}
}

func encode(t testing.TB, to encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := to.NewEncoder().String(text)
	must(t, err)
	return encoded
}

var wideEncodings = []encoding.Encoding{
	unicode.UTF8BOM,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
}

func TestJSONInOtherEncodings(t *testing.T) {
	for _, to := range wideEncodings {
		p, err := format.ReadProblem(strings.NewReader(encode(t, to, readFile(t, "testdata/problem-v1.json"))))
		must(t, err)
		sameProblem(t, p, everything())
	}
}

const small = `{"tariff": {"fixed": 10}, "quality": {"buffer": 1, "overflow": 1e-5},
"sites": [{"name": "Tokyo", "lat": 35, "lon": 139}, {"name": "Osaka", "lat": 34, "lon": 135}],
"demands": [{"from": "Tokyo", "to": "Osaka", "rate": 2}]}`

func readSmall(replacements ...string) (*model.Problem, error) {
	return format.ReadProblem(strings.NewReader(strings.NewReplacer(replacements...).Replace(small)))
}

func TestDemandForms(t *testing.T) {
	for text, want := range map[string]capacity.Load{
		`"rate": 2, "count": 0`:                                  {},
		`"peak": 10, "utilization": 0.1, "burst": 1, "count": 0`: {},
		`"peak": 0, "mean": 0, "burst": 1`:                       {},
		`"rate": 2, "count": 1.5`:                                {Mean: 3},
		`"peak": 10, "mean": 2, "burst": 1`:                      {Mean: 2, Variance: 16},
	} {
		p, err := readSmall(`"rate": 2`, text)
		must(t, err)
		if got := p.Demands[0].Load(p.Quality); got.Mean != want.Mean || got.Variance != want.Variance {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestProblemFaults(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{small, " \n", "is empty"},
		{small, "name,lat,lon", "not a problem"},
		{small, `{"type": "FeatureCollection"}`, "not a leasenet problem"},
		{small, readFile(t, "testdata/result-v1.json"), "the file is a result"},
		{small, small + "{}", "the end of the file"},
		{small, small[:100], "line 2"},
		{`{"tariff"`, `{"version": 2, "novelty": 1, "tariff"`, "use a newer leasenet"},
		{`{"tariff"`, `{"mode": "both", "tariff"`, "not a mode"},
		{`{"tariff"`, `{"require": [["Tokyo"]], "tariff"`, "require[0]: has 1 names"},
		{`{"tariff"`, `{"name": ` + strings.Repeat("[", 1000), "nested more than"},
		{`"sites": [`, `"sites": [` + strings.Repeat(`{"name": "a"},`, model.MaxSites), "limit of 10000"},
		{`"rate": 2`, `"Rate": 2`, `demands[0]: unknown key "Rate"; remove it, or did you mean "rate"?`},
		{`"rate": 2`, `"rate": 2, "rate": 3`, "appears twice"},
		{`"rate": 2`, `"rate": null`, "demands[0].rate: is null"},
		{`"rate": 2`, `"rate": "2"`, "give a number"},
		{`"rate": 2`, `"rate": NaN`, "not finite"},
		{`"rate": 2`, `"rate": 1e999`, "not finite"},
		{`"rate": 2`, `"rate": -1, "count": 0`, "demands[0].rate"},
		{`"rate": 2`, `"rate": 2,`, "line 3"},
		{`"rate": 2`, `"rate": 2, "peak": 3`, "either a constant rate"},
		{`"rate": 2`, `"rate": 2, "max_hops": 0`, "max_hops"},
		{`"rate": 2`, `"rate": 2, "max_hops": 1.5`, "whole number"},
		{`"rate": 2`, `"count": 2`, "has no traffic"},
		{`"rate": 2`, `"peak": 1, "mean": 2, "burst": 1`, "demands[0].mean"},
		{`"rate": 2`, `"peak": 1, "burst": 1`, "utilization or a mean"},
		{`, "lon": 135`, ``, "half a position"},
		{`"lat": 35, "lon": 139`, `"lat": 139, "lon": 35`, "swapped"},
		{`"to": "Osaka"`, `"to": "Osaca"`, `did you mean "Osaka"`},
		{`"to": "Osaka"`, "\"to\": \"Osak\xe1\"", "line 3 is not UTF-8"},
		{`"fixed": 10`, `"plans": []`, "no plans"},
		{`"fixed": 10`, `"plans": [{"max_mbps": 0}]`, "speed above 0"},
		{`"fixed": 10`, `"fixed": 1, "plans": [{}]`, "both fixed and plans"},
	} {
		_, err := readSmall(c.old, c.new)
		if faults := refused(t, err, c.want); len(faults) != 1 {
			t.Errorf("%.60s: want one fault, got %v", c.new, err)
		}
	}
}

func TestAllFaultsAtOnce(t *testing.T) {
	_, err := readSmall(`"lat": 34`, `"lat": true`, `"fixed": 10`, `"fixed": -1`, `"to": "Osaka"`, `"to": "Kobe"`, `"buffer"`, `"bufer"`)
	refused(t, err, "sites[1].lat", "tariff.fixed", "demands[0].to", `"bufer"`)
}

func TestUnreadableFiles(t *testing.T) {
	_, err := format.LoadProblem("testdata/absent.json")
	if refused(t, err, "absent.json"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v is not fs.ErrNotExist", err)
	}
	_, err = format.LoadResult("testdata")
	refused(t, err, "cannot be read")
	huge := writeFile(t, "huge.json", small)
	must(t, os.Truncate(huge, 1<<30))
	_, err = format.LoadProblem(huge)
	refused(t, err, "larger than the limit")
}

const bareResult = `{"version": 1, "status": "optimal", "upper": 7, "lower": 7, "gap": 0,
"heuristic": {"start": 8, "charge": 7, "delta": 0},
"design": {"charge": 7, "links": [{"from": "Tokyo", "to": "Osaka", "distance": 1, "bandwidth": 2, "charge": 7}],
"routes": [{"from": "Tokyo", "to": "Osaka", "links": [0]}]}}`

func TestResultWithOnlyThePublishedKeys(t *testing.T) {
	r, err := format.ReadResult(strings.NewReader(bareResult))
	must(t, err)
	if !reflect.DeepEqual(r.Design.Sites, []string{"Tokyo", "Osaka"}) || r.Design.Links[0].Circuits != 1 || r.Heuristic.Start != 8 {
		t.Errorf("got %+v and %+v", r, r.Design)
	}
}

func TestResultFaults(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{bareResult, small, "the file is a problem"},
		{`"optimal"`, `"done"`, "status"},
		{`"upper": 7`, `"upper": -7`, "upper"},
		{`[0]`, `[1]`, "design.routes[0].links"},
		{`[0]`, `[0, 0]`, `ends at "Tokyo"`},
		{`[0]`, `[0], "backup": [3]`, "design.routes[0].backup"},
		{`"bandwidth": 2, `, ``, "design.links[0].bandwidth"},
	} {
		_, err := format.ReadResult(strings.NewReader(strings.Replace(bareResult, c.old, c.new, 1)))
		refused(t, err, c.want)
	}
}

func TestFailedSaveKeepsTheOldFile(t *testing.T) {
	path := writeFile(t, "result.json", "old")
	err := format.SaveResult(path, &model.Result{Upper: math.NaN(), Design: everythingDesign(t)})
	if err == nil || readFile(t, path) != "old" {
		t.Errorf("got %v and %q", err, readFile(t, path))
	}
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{small, bareResult, readFile(f, "testdata/problem-v1.json"), readFile(f, "testdata/result-v1.json")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var text bytes.Buffer
		if p, err := format.ReadProblem(bytes.NewReader(data)); err != nil {
			refused(t, err)
		} else {
			must(t, format.WriteProblem(&text, p))
			again, err := format.ReadProblem(&text)
			must(t, err)
			sameProblem(t, again, p)
		}
		if r, err := format.ReadResult(bytes.NewReader(data)); err != nil {
			refused(t, err)
		} else {
			must(t, format.WriteOrders(&text, format.CSV, r.Design))
		}
	})
}
