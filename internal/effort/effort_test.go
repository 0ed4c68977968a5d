package effort

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestShareRunsEachJobOnceAndNoThreadTwiceAtOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		for _, n := range []int{0, 1, 3, 200} {
			runs, busy := make([]atomic.Int32, n), make([]atomic.Bool, threads)
			Share(threads, n, func(thread, i int) {
				if busy[thread].Swap(true) {
					t.Errorf("thread %d has two jobs", thread)
				}
				runtime.Gosched()
				runs[i].Add(1)
				busy[thread].Store(false)
			})
			for i := range runs {
				if count := runs[i].Load(); count != 1 {
					t.Errorf("%d threads ran job %d of %d %d times", threads, i, n, count)
				}
			}
		}
	}
}

func TestThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for asked, want := range map[int]int{0: 4, 1: 1, 3: 3, 1 << 30: 4} {
		if got := Threads(asked); got != want {
			t.Errorf("%d asked for on 4 cores: got %d, want %d", asked, got, want)
		}
	}
}
