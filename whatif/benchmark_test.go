package whatif_test

import (
	"runtime"
	"testing"

	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/whatif"
)

// BenchmarkStudy proves 1,000 scenarios of 13 sites, and reports the live heap
// after the 100th and the 900th.
func BenchmarkStudy(b *testing.B) {
	scenarios, err := whatif.Grid(
		whatif.Vary("growth", whatif.Growth, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5),
		whatif.Vary("fixed", whatif.Fixed, 1, 2, 5, 7, 10, 15, 20, 30, 50, 100),
		whatif.Vary("overflow", whatif.Overflow, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11),
	)
	if err != nil {
		b.Fatal(err)
	}
	heapUnits := map[int]string{100: "MB-at-100", 900: "MB-at-900"}
	for b.Loop() {
		done := 0
		for o, err := range whatif.Study(b.Context(), testnet.Paper(13, 1), scenarios, nil) {
			if err != nil || o.Err != nil || o.Result.Status != model.Optimal {
				b.Fatalf("%s is not proven: %v, %v", o.Name, err, o.Err)
			}
			if done++; heapUnits[done] != "" {
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, heapUnits[done])
			}
		}
	}
}
