package search

import (
	"fmt"
	"os"
	"strconv"
)

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var (
	tDrain  = env("DRAIN", 0.5)
	tShare  = env("SHARE", 1)
	tAdvice = env("ADVICE", 0.05)
	tHeat   = env("HEAT", 0.02)
	tHeatG  = env("HEATG", 0.5)
	tLo     = env("LO", 0.2)
	tSpan   = env("SPAN", 0.4)
	tTree   = env("TREE", 0.75)
	tHot    = env("HOT", 0.3)
	tCold   = env("COLD", 0.005)
	tracing = env("STRACE", 0) > 0
)

func trace(args ...any) {
	if tracing {
		fmt.Fprintln(os.Stderr, args...)
	}
}

func (s *Search) Stats() {
	for _, m := range s.chains[1].moves {
		trace(m.name, m.tried, m.won, m.gain)
	}
}
var tTrunk = env("TRUNK", 3)
var tHi = env("HI", 0.6)
var tHeatSpan = env("HEATSPAN", 2.5)
