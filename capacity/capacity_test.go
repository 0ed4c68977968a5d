package capacity_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/testnet"
)

// The paper's Table 1, at the middle of its range of utilization.
var (
	quality = capacity.Quality{Buffer: 1, Overflow: 1e-5}
	source  = capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}
)

// roundOff allows a few roundings of a float64.
const roundOff = 1e-14

func TestThePapersTable(t *testing.T) {
	load, alpha := source.Load(quality), quality.Alpha()
	if math.Abs(load.Fluid-7.1650) > 5e-5 || math.Abs(alpha-4.6030) > 5e-5 || load.Mean != 0.5 || load.Variance != 4.75 {
		t.Errorf("got %+v and α = %v", load, alpha)
	}
}

// printedFluid is ĉ as printed, in so many bits that its cancellation does no harm.
func printedFluid(s capacity.Source, q capacity.Quality) float64 {
	exact := func(x float64) *big.Float { return new(big.Float).SetPrec(2000).SetFloat64(x) }
	product := func(factors ...*big.Float) *big.Float {
		all := exact(1)
		for _, factor := range factors {
			all.Mul(all, factor)
		}
		return all
	}
	peak, rho, x := exact(s.Peak), exact(s.Utilization), exact(q.Buffer)
	y := product(exact(-math.Log(q.Overflow)), exact(s.Burst), exact(0).Sub(exact(1), rho), peak)
	excess := exact(0).Sub(y, x)
	root := exact(0).Sqrt(exact(0).Add(product(excess, excess), product(exact(4), x, rho, y)))
	fluid, _ := exact(0).Quo(product(peak, root.Add(root, excess)), product(exact(2), y)).Float64()
	return fluid
}

func TestFluidIsAccurateAtTheEdges(t *testing.T) {
	sizes := []float64{1e-30, 1e-9, 0.03, 1, 1e9, 1e30}
	for _, utilization := range []float64{1e-30, 1e-9, 0.05, 0.5, 1 - 1e-9, math.Nextafter(1, 0)} {
		for _, overflow := range []float64{1e-300, 1e-5, 0.389} {
			for _, peak := range sizes {
				for _, burst := range sizes {
					for _, buffer := range append(sizes, 0) {
						s, q := capacity.Source{Peak: peak, Utilization: utilization, Burst: burst}, capacity.Quality{Buffer: buffer, Overflow: overflow}
						if got, want := s.Load(q).Fluid, printedFluid(s, q); !testnet.Close(got, want, roundOff) {
							t.Fatalf("%+v, %+v: ĉ = %v, want %v", s, q, got, want)
						}
					}
				}
			}
		}
	}
}

func TestSourcesThatDoNotVary(t *testing.T) {
	for s, rate := range map[capacity.Source]float64{
		{}:                                       0,
		{Rate: 3}:                                3,
		{Peak: 10, Burst: 0.03}:                  0,
		{Utilization: 0.5, Burst: 0.03}:          0,
		{Peak: 10, Utilization: 1}:               10,
		{Peak: 10, Utilization: 1, Burst: 1e30}:  10,
		{Peak: 10, Utilization: 1, Burst: 1e-30}: 10,
	} {
		for _, q := range []capacity.Quality{quality, {Overflow: 0.1}, {}} {
			load := s.Load(q)
			if load != (capacity.Load{Fluid: rate, Mean: rate}) || load.Bandwidth(q.Alpha()) != rate || load.Term(q.Alpha()) != capacity.Fluid {
				t.Errorf("%+v, %+v: got %+v, want a constant %v", s, q, load, rate)
			}
		}
	}
}

func TestLoadsAdd(t *testing.T) {
	one, alpha := source.Load(quality), quality.Alpha()
	var sum capacity.Load
	for n := 1.0; n <= 50; n++ {
		sum = sum.Add(one)
		// The stationary term is the smaller from (4.6030 √4.75 / (7.1650 − 0.5))² = 2.3 sources on.
		want, term := n*one.Fluid, capacity.Fluid
		if n >= 3 {
			want, term = n*0.5+alpha*math.Sqrt(n*4.75), capacity.Stationary
		}
		for _, load := range []capacity.Load{sum, one.Times(n)} {
			if !testnet.Close(load.Bandwidth(alpha), want, roundOff) || load.Term(alpha) != term {
				t.Errorf("%v sources need %v by the %s term, want %v by the %s", n, load.Bandwidth(alpha), load.Term(alpha), want, term)
			}
		}
	}
}
