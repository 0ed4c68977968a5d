package capacity_test

import (
	"fmt"

	"github.com/leasenet/leasenet/capacity"
)

// Sources that share a link need less and less each.
func Example() {
	quality := capacity.Quality{Buffer: 1, Overflow: 1e-5}
	one := capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}.Load(quality)
	for _, n := range []float64{1, 10, 100} {
		load := one.Times(n)
		fmt.Printf("%3.0f: %5.1f Mbit/s by the %s term\n", n, load.Bandwidth(quality.Alpha()), load.Term(quality.Alpha()))
	}
	// Output:
	//   1:   7.2 Mbit/s by the fluid term
	//  10:  36.7 Mbit/s by the stationary term
	// 100: 150.3 Mbit/s by the stationary term
}
