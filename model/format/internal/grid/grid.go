// Package grid reads CSV, XLSX and GraphML files as sheets of text cells.
package grid

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/leasenet/leasenet/model/format/internal/input"
)

// MaxBytes limits a file, and what a workbook unpacks to.
const MaxBytes = 256 << 20

const (
	maxCells = 20_000_000 // in one file, the empty ones within a row included
	maxRows  = 5_100_000  // model.MaxCandidates, and room for titles
	maxDepth = 100        // of XML elements
)

// A File is one or more sheets.
type File struct {
	Sheets []*Sheet
	Notes  []string
}

// A Sheet is rows of cells, which may differ in length.
type Sheet struct {
	Name      string // empty for CSV
	Rows      [][]Cell
	Separator byte // 0 unless it is CSV

	elements []string // in GraphML, what each row was made from
}

// A Cell is text without spaces around it.
type Cell struct {
	Text  string
	Typed bool // the file stores it as a number, so a point in it is a decimal point
}

// At returns a cell; an empty one beyond the end of its row.
func (s *Sheet) At(row, column int) Cell {
	if column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}

// RowName returns what the user knows a row by, such as "row 7".
func (s *Sheet) RowName(row int) string {
	if s.elements != nil {
		return s.elements[row]
	}
	return fmt.Sprint("row ", row+1)
}

// ColumnName returns a column's letters, as in a spreadsheet; "" in GraphML.
func (s *Sheet) ColumnName(column int) (letters string) {
	for n := column + 1; n > 0 && s.elements == nil; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}

// Parse tells the kind of file by its content and reads it. legacy is the
// encoding of text that is not Unicode; nil to detect it.
func Parse(data []byte, legacy encoding.Encoding) (*File, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return parseXLSX(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, input.Invalid("the file is an old .xls workbook or has a password; save it as .xlsx without one")
	}
	if legacy == nil {
		legacy = declaredEncoding(data)
	}
	text, note, err := input.Text(data, legacy)
	if err != nil {
		return nil, err
	}
	var file *File
	switch start := strings.TrimSpace(text); {
	case start == "":
		err = input.Invalid("the file is empty; give a table")
	case strings.Contains(text, "\x00"):
		err = input.Invalid("line %d has a zero byte, so the file is not text; give CSV, TSV, XLSX or GraphML",
			1+strings.Count(text[:strings.IndexByte(text, 0)], "\n"))
	case strings.HasPrefix(start, "{"):
		err = input.Invalid("the file is JSON, not a table; give a problem in JSON by itself")
	case strings.HasPrefix(start, "<?") || strings.HasPrefix(start, "<!") || strings.HasPrefix(start, "<graphml"):
		file, err = parseGraphML(start)
	default:
		file, err = parseCSV(text)
	}
	if err == nil && note != "" {
		file.Notes = append(file.Notes, note)
	}
	return file, err
}

// clean also takes off the invisible marks that come with pasted text.
func clean(text string) string {
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(text), "\u200B\u200E\u200F\uFEFF"))
}

func errTooLarge() error {
	return input.Invalid("the file has more than the limit of %d cells or %d rows; remove what is not needed", maxCells, maxRows)
}

func errUnpacksTooFar() error {
	return input.Invalid("the file unpacks to more than the limit of %d MiB; remove what is not needed, or save it as CSV", MaxBytes>>20)
}

func errTooDeep() error {
	return input.Invalid("XML is nested more than %d deep; check that this is the right file", maxDepth)
}
