package testnet

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Reference returns the path of name in the optional folder of public data and
// known answers that LEASENET_REFERENCE names. Without one it skips the test.
func Reference(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("LEASENET_REFERENCE")
	if dir == "" {
		t.Skip("LEASENET_REFERENCE is not set")
	}
	return filepath.Join(dir, name)
}

// A Known case has answers found by others. A figure that is not known is 0.
type Known struct {
	Name                   string
	Kind                   string // of Charge: "published", "proven" to 0.01%, or "best known"
	Charge                 float64
	TreeStart, PaperSearch float64
}

// KnownCases returns the cases of the reference folder.
func KnownCases(t testing.TB) []Known {
	t.Helper()
	text, err := os.ReadFile(Reference(t, "known.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	number := func(cell string) float64 {
		value, err := strconv.ParseFloat(cell, 64)
		if err != nil && cell != "" {
			t.Fatal(err)
		}
		return value
	}
	var cases []Known
	for _, row := range rows[1:] {
		cases = append(cases, Known{row[0], row[2], number(row[1]), number(row[4]), number(row[5])})
	}
	return cases
}

// Sites returns the size in a name such as "paper japan47 13 1"; 0 for a published case.
func (k Known) Sites() (sites int) {
	if fields := strings.Fields(k.Name); len(fields) > 2 {
		sites, _ = strconv.Atoi(fields[2])
	}
	return sites
}

// JSON returns the case's problem file.
func (k Known) JSON(t testing.TB) []byte {
	t.Helper()
	return runTool(t, "cases.py", strings.Fields(k.Name)...)
}

// Referee runs the reference folder's independent judge and returns the charge
// that it prints: of a result for ("check", problem, result), and the least
// possible for ("optimum", problem). The arguments are paths of JSON files.
func Referee(t testing.TB, args ...string) float64 {
	t.Helper()
	charge, err := strconv.ParseFloat(strings.TrimSpace(string(runTool(t, "referee.py", args...))), 64)
	if err != nil {
		t.Fatal(err)
	}
	return charge
}

func runTool(t testing.TB, name string, args ...string) []byte {
	t.Helper()
	var complaint bytes.Buffer
	command := exec.CommandContext(t.Context(), "python3", append([]string{Reference(t, "tools/"+name)}, args...)...)
	command.Stderr = &complaint
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s %v: %v: %s", name, args, err, &complaint)
	}
	return out
}

// Close reports whether a and b differ by at most the share tolerance of the larger.
func Close(a, b, tolerance float64) bool {
	return a == b || math.Abs(a-b)/max(math.Abs(a), math.Abs(b)) <= tolerance
}
