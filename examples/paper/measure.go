package main

import (
	"context"
	"log"
	"time"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

// A scope says how large the experiments are.
type scope struct {
	sizes    []int // numbers of sites to time; accuracy is measured at the last
	timed    int   // problems of each size
	compared int   // problems of the last size

	spacingSites    int
	spacingProblems int
	segments        []int
}

var (
	fullScope  = scope{sizes: []int{5, 7, 9, 11, 13}, timed: 5, compared: 10, spacingSites: 8, spacingProblems: 5, segments: []int{2, 3, 5, 8}}
	quickScope = scope{sizes: []int{4, 5, 6}, timed: 2, compared: 4, spacingSites: 4, spacingProblems: 2, segments: []int{2, 3}}
)

const paperSegments = 3

// The methods that are timed.
const (
	byProgram = iota
	bySearch
	byBuiltIn
	methods
)

var methodNames = [methods]string{"P* on HiGHS, K = 3", "Iterative improvement", "Built-in solver"}

var spacings = []struct {
	rule milp.Spacing
	name string
}{{milp.EvenVariance, "EvenVariance"}, {milp.EvenDeviation, "EvenDeviation"}, {milp.Fitted, "Fitted"}}

// A trial is one problem under each method.
type trial struct {
	results [methods]*model.Result
	seconds [methods]float64
}

// findings are all that the experiments measure.
type findings struct {
	scope
	trials [][]trial     // by size and seed
	gaps   [][][]float64 // by spacing, number of segments and seed
}

func (s scope) measure(ctx context.Context, solver milp.Solver) (*findings, error) {
	f := &findings{scope: s, trials: make([][]trial, len(s.sizes))}
	for i, sites := range s.sizes {
		problems := s.timed
		if i == len(s.sizes)-1 {
			problems = s.compared
		}
		for seed := range uint64(problems) {
			t, err := runTrial(ctx, solver, testnet.Paper(sites, seed+1))
			if err != nil {
				return nil, err
			}
			log.Printf("%d sites, problem %d: %.1f s", sites, seed+1, t.seconds[byProgram])
			f.trials[i] = append(f.trials[i], t)
		}
	}
	for _, spacing := range spacings {
		log.Printf("breakpoints by %s", spacing.name)
		var row [][]float64
		for _, segments := range s.segments {
			gaps, err := s.measureGaps(ctx, solver, &milp.Options{Segments: segments, Spacing: spacing.rule})
			if err != nil {
				return nil, err
			}
			row = append(row, gaps)
		}
		f.gaps = append(f.gaps, row)
	}
	return f, nil
}

// compare is bounds.Compare on one thread, for which an interrupt is an error.
func compare(ctx context.Context, p *model.Problem, opts bounds.Options) (*model.Result, error) {
	opts.Threads = 1
	r, err := bounds.Compare(ctx, p, &opts)
	if err != nil {
		return nil, err
	}
	return r, ctx.Err()
}

func runTrial(ctx context.Context, solver milp.Solver, p *model.Problem) (t trial, err error) {
	for method, opts := range [methods]bounds.Options{
		byProgram: {Solver: solver, Segments: paperSegments, Method: heuristic.Paper},
		bySearch:  {SearchOnly: true, Method: heuristic.Paper},
		byBuiltIn: {},
	} {
		began := time.Now()
		if t.results[method], err = compare(ctx, p, opts); err != nil {
			return t, err
		}
		t.seconds[method] = time.Since(began).Seconds()
	}
	return t, nil
}

func (s scope) measureGaps(ctx context.Context, solver milp.Solver, opts *milp.Options) (gaps []float64, err error) {
	for seed := range uint64(s.spacingProblems) {
		p := testnet.Paper(s.spacingSites, seed+1)
		program, err := milp.Build(ctx, p, opts)
		if err != nil {
			return nil, err
		}
		r, err := compare(ctx, p, bounds.Options{Solver: solver, Program: program, Method: heuristic.Paper})
		if err != nil {
			return nil, err
		}
		gaps = append(gaps, r.Gap)
	}
	return gaps, nil
}

// meanSeconds returns a method's mean time at the size with this index.
func (f *findings) meanSeconds(size, method int) (mean float64) {
	for _, t := range f.trials[size][:f.timed] {
		mean += t.seconds[method] / float64(f.timed)
	}
	return mean
}

// accuracy returns, in per cent and for each problem of the last size, the gap
// of P* and the Δ of the spanning tree and of the search's final solution.
func (f *findings) accuracy() (gaps, trees, finals []float64) {
	for _, t := range f.trials[len(f.trials)-1] {
		r := t.results[byProgram]
		gaps, trees, finals = append(gaps, 100*r.Gap), append(trees, 100*(r.Heuristic.Start-r.Upper)/r.Upper), append(finals, 100*r.Heuristic.Delta)
	}
	return gaps, trees, finals
}
