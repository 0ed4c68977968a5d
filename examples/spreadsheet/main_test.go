package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/bounds"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	mapPath, ordersPath := filepath.Join(t.TempDir(), "map.svg"), filepath.Join(t.TempDir(), "orders.csv")
	if err := run(&out, ".", mapPath, ordersPath, &bounds.Options{Work: 0.02, Threads: 1}); err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(out.String(), "47 sites, 1081 demands: ") || strings.Contains(out.String(), "note:") {
		t.Errorf("printed %q", &out)
	}
	for path, want := range map[string]string{mapPath: ">Tottori</text>", ordersPath: "route,1081,Kofu,Tottori,"} {
		if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q: %v", path, want, err)
		}
	}
}
