package watch

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/leasenet/leasenet/milp"
)

func TestADeafSolveIsLeftBehindOnceLoaded(t *testing.T) {
	for _, loading := range []time.Duration{0, time.Minute} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			var bounds []float64
			began := time.Now()
			answer, err := Run(ctx, &milp.Model{Columns: make([]milp.Column, 1)}, func(b float64) { bounds = append(bounds, b) },
				func(job *Job) (milp.Answer, error) {
					job.Found([]float64{0})
					job.Proved(-1)
					time.Sleep(loading)
					job.Loaded()
					time.Sleep(time.Hour)
					job.Proved(0)
					return milp.Answer{Status: milp.Optimal}, nil
				})
			if took, want := time.Since(began), max(loading, time.Second+grace); took != want {
				t.Errorf("returned after %v; want %v", took, want)
			}
			time.Sleep(2 * time.Hour)
			if err != nil || answer.Status != milp.Stopped || answer.Bound != -1 || answer.X == nil || !slices.Equal(bounds, []float64{-1}) {
				t.Errorf("got %+v, %v, and progress %v", answer, err, bounds)
			}
		})
	}
}
