package model_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

func TestDistance(t *testing.T) {
	const degree = 6371.0088 * math.Pi / 180
	for _, c := range []struct {
		from, to *model.Position
		degrees  float64
	}{
		{model.At(35, 135), model.At(35, 135), 0},
		{model.At(35, 135), model.At(36, 135), 1},
		{model.At(0, 179.5), model.At(0, -179.5), 1},
		{model.At(0, 0), model.At(1e-9, 0), 1e-9},
		{model.At(45, 0), model.At(45, 90), 60},
		{model.At(90, 17), model.At(-90, 3), 180},
	} {
		if km := c.from.Distance(*c.to); !testnet.Close(km, c.degrees*degree, roundOff) || km != c.to.Distance(*c.from) {
			t.Errorf("%v to %v is %v km, want %v", c.from, c.to, km, c.degrees*degree)
		}
	}
}

func TestModeNames(t *testing.T) {
	for name, want := range map[string]model.Mode{"undirected": model.Undirected, "directed": model.Directed, "duplex": model.Duplex} {
		if mode, err := model.ParseMode(name); mode != want || err != nil || want.String() != name {
			t.Errorf("%s: got %v, %v", name, mode, err)
		}
	}
	_, err := model.ParseMode(model.Mode(-1).String())
	checkFaults(t, err, `mode: "invalid" is not a mode`)
}

func TestCloneSharesNothing(t *testing.T) {
	p := offices()
	c := p.Clone()
	if !reflect.DeepEqual(c, p) {
		t.Fatalf("got %+v", c)
	}
	for _, amount := range amounts(c) {
		*amount = -1
	}
	c.Sites[0].Name, c.Sites[1].Position.Lat, c.Candidates[0].From, c.Require[0].To, c.Forbid[0].To = "", 0, "", "", ""
	*c.Candidates[1].Tariff.Plans[0].MaxKm = -1
	if !reflect.DeepEqual(p, offices()) {
		t.Errorf("changing the clone changed the problem to %+v", p)
	}
}
