package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// eighths are exact under every operation here, so ties are tested and results compare exactly.
func eighths(rng *rand.Rand, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(rng.IntN(33)-16) / 8
	}
	return values
}

func TestKernelsMatchTheirDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 200 {
		n, eitherWay := Lanes*(1+round%5), round%2 == 0
		from, to, scale := eighths(rng, n), eighths(rng, n), eighths(rng, n)
		toll := &Toll{X: eighths(rng, n), Y: eighths(rng, n), P: 0.5, Q: 0.25}
		var gain, flow []float64
		var excess, sumY, norm float64
		for k := range n {
			g, way := to[k]-from[k], 1.0
			if eitherWay && g < 0 {
				g, way = -g, -1
			}
			if over := g - toll.P*toll.X[k] - toll.Q*toll.Y[k]; over > 0 {
				excess, sumY = excess+over, sumY+toll.Y[k]
			} else {
				way = 0
			}
			gain, flow, norm = append(gain, g), append(flow, 3*way), norm+scale[k]*to[k]*to[k]
		}
		for _, kernel := range []func(_, _, _ []float64, _ bool){Difference, differenceGo} {
			got := make([]float64, n)
			if kernel(got, from, to, eitherWay); !slices.Equal(got, gain) {
				t.Fatalf("difference is %v, want %v", got, gain)
			}
		}
		for _, kernel := range []func([]float64, *Toll) (float64, float64){Excess, excessGo} {
			if e, y := kernel(gain, toll); e != excess || y != sumY {
				t.Fatalf("excess is %v, %v, want %v, %v", e, y, excess, sumY)
			}
		}
		for _, kernel := range []func(_ []float64, _ *Toll, _ float64, _, _, _, _ []float64, _ bool){Carry, carryGo} {
			atFrom, atTo := slices.Clone(scale), slices.Clone(flow)
			kernel(gain, toll, 3, from, to, atFrom, atTo, eitherWay)
			if !slices.Equal(atFrom, floats.AddTo(make([]float64, n), scale, flow)) || !slices.Equal(atTo, make([]float64, n)) {
				t.Fatalf("carry leaves %v and %v for the flow %v", atFrom, atTo, flow)
			}
		}
		for _, kernel := range []func(_, _, _ []float64, _, _ float64) float64{Advance, advanceGo} {
			price, direction := slices.Clone(from), slices.Clone(to)
			got := kernel(price, direction, scale, 2, 0.5)
			for k := range n {
				if got != norm || price[k] != from[k]+2*scale[k]*to[k] || direction[k] != to[k]/2 {
					t.Fatalf("advance gives %v, %v and %v in column %d", got, price[k], direction[k], k)
				}
			}
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	const columns = 1088 // 47 sites
	rng := rand.New(rand.NewPCG(1, 1))
	gain, from, to, atFrom, atTo := eighths(rng, columns), eighths(rng, columns), eighths(rng, columns), eighths(rng, columns), eighths(rng, columns)
	toll := &Toll{X: eighths(rng, columns), Y: eighths(rng, columns), P: 0.5, Q: 0.25}
	for _, kernel := range []struct {
		name string
		run  func()
	}{
		{"Difference", func() { Difference(gain, from, to, true) }},
		{"Excess", func() { Excess(gain, toll) }},
		{"Carry", func() { Carry(gain, toll, 1, from, to, atFrom, atTo, true) }},
		{"Advance", func() { Advance(atFrom, atTo, gain, 1, 0.9) }},
	} {
		b.Run(kernel.name, func(b *testing.B) {
			for b.Loop() {
				kernel.run()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/columns, "ns/column")
		})
	}
}
