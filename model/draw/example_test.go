package draw_test

import (
	"fmt"
	"io"
	"log"

	"github.com/leasenet/leasenet/model/draw"
	"github.com/leasenet/leasenet/model/format"
)

func ExampleWriteMap() {
	p, err := format.LoadProblem("../format/testdata/problem-v1.json")
	if err != nil {
		log.Fatal(err)
	}
	r, err := format.LoadResult("../format/testdata/result-v1.json")
	if err != nil {
		log.Fatal(err)
	}
	notes, err := draw.WriteMap(io.Discard, draw.PDF, p, r)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(notes[0])
	// Output:
	// the font of a PDF lacks the glyphs of some names, so the map numbers those sites; SVG shows every script: #3 "仙台"
}
