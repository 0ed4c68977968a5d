package milptest_test

import (
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/internal/testsolver"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/milp/milptest"
	"golang.org/x/sync/errgroup"
)

func TestAdaptersConform(t *testing.T) { testsolver.Each(t, milptest.Run) }

// C writes past os.Stdout, so only another process can hear it.
func TestAdaptersAreSilent(t *testing.T) {
	testsolver.Each(t, func(t *testing.T, _ milp.Solver) {
		_, adapter, _ := strings.Cut(t.Name(), "/")
		pattern := "^TestAdaptersConform$/" + adapter + "/(column|solution|row|starts)"
		out, err := exec.CommandContext(t.Context(), os.Args[0], "-test.run", pattern).CombinedOutput()
		if text, _, _ := strings.Cut(string(out), "coverage:"); err != nil || text != "PASS\n" {
			t.Errorf("got %q, %v", out, err)
		}
	})
}

func TestAnswersRepeatUnderEagerCollectionAndAtOnce(t *testing.T) {
	var programs []*milp.Program
	for seed := range uint64(8) {
		program, err := milp.Build(t.Context(), testnet.Paper(3+int(seed%2), seed), nil)
		if err != nil {
			t.Fatal(err)
		}
		programs = append(programs, program)
	}
	testsolver.Each(t, func(t *testing.T, s milp.Solver) {
		serial := make([]milp.Solution, len(programs))
		for i, program := range programs {
			var err error
			if serial[i], err = program.Solve(t.Context(), s, milp.Settings{}); err != nil {
				t.Fatal(err)
			}
		}
		defer debug.SetGCPercent(debug.SetGCPercent(1))
		var group errgroup.Group
		group.SetLimit(16)
		for i := range 200 {
			group.Go(func() error {
				got, err := programs[i%len(programs)].Solve(t.Context(), s, milp.Settings{})
				if want := serial[i%len(programs)]; err == nil && (got.Design.Charge != want.Design.Charge || !testnet.Close(got.Lower, want.Lower, 1e-9)) {
					t.Errorf("solve %d: %v to %v; alone, %v to %v", i, got.Lower, got.Design.Charge, want.Lower, want.Design.Charge)
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			t.Error(err)
		}
	})
}
