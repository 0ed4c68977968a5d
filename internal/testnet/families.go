// Package testnet holds the networks and the independent answers that tests,
// benchmarks and experiments share.
package testnet

import (
	_ "embed"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

// Japan's 47 prefectural capitals, largest first, with rough populations.
//
//go:embed capitals.csv
var capitalsTable string

type city struct {
	model.Site
	population float64
}

// cities returns the capitals, and made-up towns around them if n is more than 47.
func cities(n int, rng *rand.Rand) []city {
	var all []city
	for _, row := range strings.Split(strings.TrimSpace(capitalsTable), "\n")[1:] {
		c := city{Site: model.Site{Position: new(model.Position)}}
		if _, err := fmt.Sscan(strings.ReplaceAll(row, ",", " "), &c.Name, &c.Position.Lat, &c.Position.Lon, &c.population); err != nil {
			panic(err) // the table is compiled in
		}
		all = append(all, c)
	}
	const townSpread, townPopulation = 0.3, 100_000 // degrees, people
	for capitals := len(all); len(all) < n; {
		near := all[rng.IntN(capitals)]
		at := model.At(near.Position.Lat+townSpread*rng.NormFloat64(), near.Position.Lon+townSpread*rng.NormFloat64())
		all = append(all, city{model.Site{Name: fmt.Sprintf("%s %d", near.Name, len(all)), Position: at}, townPopulation})
	}
	return all
}

// family returns a problem with the paper's Table 1 and count(i, j) sources
// between each pair of places.
func family(name string, places []city, seed uint64, rng *rand.Rand, count func(i, j int) float64) *model.Problem {
	p := &model.Problem{
		Name:    fmt.Sprintf("%s-%d-%d", name, len(places), seed),
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  charge.ByDistance(10),
	}
	for i, a := range places {
		p.Sites = append(p.Sites, a.Site)
		for j := i + 1; j < len(places); j++ {
			if copies := count(i, j); copies > 0 {
				source := capacity.Source{Peak: 10, Utilization: float64(1+rng.IntN(1000)) / 10_000, Burst: 0.03}
				p.Demands = append(p.Demands, model.Demand{From: a.Name, To: places[j].Name, Source: source, Count: copies})
			}
		}
	}
	return p
}

func drawn(name string, n int, seed uint64, sources float64) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	places := cities(n, rng)
	rng.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })
	return family(name, places[:n], seed, rng, func(int, int) float64 { return sources })
}

// Paper returns the paper's experiment: n cities drawn at random, and one
// bursty source between each pair.
func Paper(n int, seed uint64) *model.Problem { return drawn("paper", n, seed, 1) }

// Heavy is Paper with 40 sources a pair, at which meshes beat trees.
func Heavy(n int, seed uint64) *model.Problem { return drawn("heavy", n, seed, 40) }

// Gravity returns the n largest cities, with sources in proportion to the
// product of each pair's populations.
func Gravity(n int, seed uint64) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	places := cities(n, rng)[:n]
	return family("gravity", places, seed, rng, func(i, j int) float64 {
		return max(1, math.Round(places[i].population*places[j].population/2e11))
	})
}

// Hubs returns an enterprise of n sites, each of which talks to the three largest.
func Hubs(n int, seed uint64) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	return family("hubs", cities(n, rng)[:n], seed, rng, func(i, _ int) float64 {
		if i < 3 {
			return 1
		}
		return 0
	})
}
