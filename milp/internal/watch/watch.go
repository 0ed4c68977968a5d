// Package watch runs a solve in a C library, so that the caller gets an answer
// soon after its context ends even while the library is deaf to interrupts.
package watch

import (
	"context"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/leasenet/leasenet/milp"
)

// grace is how long a library has to stop by itself.
const grace = 400 * time.Millisecond

// A Job is one solve in progress.
type Job struct {
	// Key is what C code holds in place of a pointer: see [Find].
	Key uintptr
	// Hear is the adapter's own handler for the library's callbacks, if it has one.
	Hear func(kind int32, data unsafe.Pointer)

	stop     <-chan struct{}
	loaded   chan struct{}
	improved chan struct{}

	mu   sync.Mutex
	best milp.Answer
}

// Callbacks from C can carry no Go pointer, so running jobs are listed for the whole process.
var (
	jobs    sync.Map
	lastKey atomic.Uintptr
)

// Find returns the running job with this key.
func Find(key uintptr) *Job {
	job, _ := jobs.Load(key)
	return job.(*Job)
}

// Stopped reports whether the context has ended.
func (j *Job) Stopped() bool {
	select {
	case <-j.stop:
		return true
	default:
		return false
	}
}

// Loaded says that the solve will read the caller's model and settings no more.
// Only then can the caller leave it behind.
func (j *Job) Loaded() { close(j.loaded) }

// Proved records a bound.
func (j *Job) Proved(bound float64) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if bound > j.best.Bound && !math.IsInf(bound, 1) {
		j.best.Bound = bound
		select {
		case j.improved <- struct{}{}:
		default:
		}
	}
}

// Found records a better solution, which the job keeps.
func (j *Job) Found(x []float64) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.best.X = x
}

// SoFar returns what has been recorded, with the status Stopped.
func (j *Job) SoFar() milp.Answer {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.best
}

// Run validates m and calls solve on an OS thread of its own. If solve outlasts
// ctx, Run returns what it has recorded and leaves it to end in the background.
func Run(ctx context.Context, m *milp.Model, progress func(float64), solve func(*Job) (milp.Answer, error)) (milp.Answer, error) {
	if err := m.Validate(); err != nil {
		return milp.Answer{}, err
	}
	job := &Job{
		Key: lastKey.Add(1), stop: ctx.Done(), loaded: make(chan struct{}), improved: make(chan struct{}, 1),
		best: milp.Answer{Status: milp.Stopped, Bound: math.Inf(-1)},
	}
	if job.Stopped() {
		return job.SoFar(), nil
	}
	var answer milp.Answer
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread() // HiGHS keeps its scheduler in thread-local storage
		defer runtime.UnlockOSThread()
		jobs.Store(job.Key, job)
		defer jobs.Delete(job.Key)
		answer, err = solve(job)
	}()
	ended := ctx.Done()
	var late <-chan time.Time
	var abandoned <-chan struct{}
	for {
		select {
		case <-done:
			return answer, err
		case <-job.improved:
			if progress != nil {
				progress(job.SoFar().Bound)
			}
		case <-ended:
			ended, late = nil, time.After(grace)
		case <-late:
			abandoned = job.loaded
		case <-abandoned:
			return job.SoFar(), nil
		}
	}
}
