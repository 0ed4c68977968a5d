package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format"
)

const (
	asCommand = "LEASENET_TEST_AS_COMMAND"
	japan13   = "../../examples/japan13/problem.json"
)

// triangle is small enough to price by hand. At rate g and fixed charge X the
// path A–B–C costs 200(2g + X), and all three links cost 350(g + X).
const triangle = `{"tariff": {"fixed": 10},
	"sites": [{"name": "A"}, {"name": "B"}, {"name": "C"}],
	"links": [{"from": "A", "to": "B", "distance": 100}, {"from": "B", "to": "C", "distance": 100}, {"from": "A", "to": "C", "distance": 150}],
	"demands": [{"from": "A", "to": "B", "rate": 1}, {"from": "B", "to": "C", "rate": 1}, {"from": "A", "to": "C", "rate": 1}]}`

// TestMain lets the test binary stand in for the command, for tests that need a process.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

func process(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	return cmd
}

func invoke(ctx context.Context, stdin string, args ...string) (status int, stdout, stderr string) {
	var out, complaints bytes.Buffer
	status = run(ctx, args, strings.NewReader(stdin), &out, &complaints)
	return status, out.String(), complaints.String()
}

func succeed(t *testing.T, args ...string) (stdout string) {
	t.Helper()
	status, stdout, stderr := invoke(t.Context(), "", args...)
	if status != 0 {
		t.Fatalf("%q: exit %d: %s", args, status, stderr)
	}
	return stdout
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func file(t *testing.T, name, text string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

func parse(t *testing.T, text string) *model.Result {
	t.Helper()
	result, err := format.ReadResult(strings.NewReader(text))
	must(t, err)
	return result
}

// wantText ignores how much space lies between words.
func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Errorf("%q is missing from\n%s", part, text)
		}
	}
}

func wantRefusal(t *testing.T, want int, words string, args ...string) {
	t.Helper()
	status, stdout, stderr := invoke(t.Context(), "", args...)
	if status != want || stdout != "" || !strings.Contains(stderr, words) {
		t.Errorf("%q: exit %d with %q and %q; want exit %d with %q", args, status, stdout, stderr, want, words)
	}
}
