package main

import (
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/internal/testsolver"
)

func TestAQuickRunFillsInThePageAndDrawsBothFigures(t *testing.T) {
	testsolver.HiGHS(t)
	docs := t.TempDir()
	original, err := os.ReadFile("../../docs/paper.md")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(docs, "paper.md"), original, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := run(t.Context(), quickScope, docs, io.Discard); err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(filepath.Join(docs, "paper.md"))
	if err != nil {
		t.Fatal(err)
	}
	tail := original[strings.LastIndex(string(original), "<!-- end"):]
	if text := string(page); !strings.Contains(text, "| 4 problems of 6 sites |") || !strings.HasSuffix(text, string(tail)) {
		t.Errorf("the page is now:\n%s", page)
	}
	for _, name := range []string{"paper-fig5.png", "paper-fig6.png"} {
		file, err := os.Open(filepath.Join(docs, name))
		if err != nil {
			t.Fatal(err)
		}
		if _, err := png.Decode(file); err != nil || !strings.Contains(string(page), name) {
			t.Errorf("%s is broken or not shown: %v", name, err)
		}
		file.Close()
	}
}
