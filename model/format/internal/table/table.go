package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/leasenet/leasenet/internal/plain"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/grid"
	"github.com/leasenet/leasenet/model/format/internal/input"
	"github.com/leasenet/leasenet/model/format/internal/quantity"
)

// A Table is a list with a header, or a matrix with sites along its top and side.
type Table struct {
	Place  string // the file and sheet
	Matrix bool

	reader  *Reader
	sheet   *grid.Sheet
	layout  *Layout
	header  int // -1 if there is none
	fields  map[string]*field
	rows    []int // those with data
	labels  int   // in a matrix, the column of names
	columns []int // in a matrix, those with data
	marks   quantity.Marks
	faulty  map[[2]int]bool // the rows of a list, or the cells of a matrix
}

// Has reports whether t has a column for one of the keys.
func (t *Table) Has(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return t.fields[key] != nil })
}

// Rows yields the rows of a list, or the filled cells of a matrix off its diagonal.
func (t *Table) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		columns, tops := []int{0}, []string(nil)
		if t.Matrix {
			columns = t.columns
			for _, column := range columns {
				tops = append(tops, Fold(t.sheet.At(t.header, column).Text))
			}
		}
		for _, row := range t.rows {
			side := Fold(t.sheet.At(row, t.labels).Text)
			for i, column := range columns {
				switch {
				case t.Matrix && isBlank(t.sheet.At(row, column).Text):
				case t.Matrix && side == tops[i]:
					t.reader.Note(t.Place, "the diagonal is skipped: a site needs no link to itself")
				case len(t.reader.Faults) >= input.MaxFaults || !yield(Row{t, row, column}):
					return
				}
			}
		}
	}
}

// prepare settles the rows, columns, units and decimal mark; nil if there is no table.
func (t *Table) prepare() *Table {
	if !t.found() {
		t.faultNoHeader()
		return nil
	}
	t.faulty = map[[2]int]bool{}
	t.chooseRows()
	if t.Matrix {
		if len(t.rows) > model.MaxSites || len(t.sheet.Rows[t.header]) > 2*model.MaxSites {
			t.reader.Fault(t.Place, "the matrix has more sites than the limit of %d; design the regions one by one", model.MaxSites)
			return nil
		}
		t.chooseColumns()
	} else {
		t.takeUnitsRow()
		t.noteIgnoredColumns()
	}
	for _, column := range t.layout.Columns {
		if f := t.fields[column.Key]; f != nil && f.Kind != quantity.Text {
			t.settleUnit(f)
		}
	}
	t.findMarks()
	return t
}

func (t *Table) faultNoHeader() {
	advice := fmt.Sprintf("give it a header such as %q", t.layout.Example)
	if t.layout.Value != "" {
		advice += ", or the sites' names along the top and side of a matrix"
	}
	widest, cells := 0, []string(nil)
	for row := range min(len(t.sheet.Rows), maxTitleRows) {
		var filled []string
		for _, cell := range t.sheet.Rows[row] {
			if cell.Text != "" {
				filled = append(filled, fmt.Sprintf("%.30q", cell.Text))
			}
		}
		if len(filled) > len(cells) {
			widest, cells = row, filled
		}
	}
	if cells == nil {
		t.reader.Fault(t.Place, "there is no table of %s; %s", t.layout.Name, advice)
		return
	}
	t.reader.Fault(t.Place, "there is no table of %s, as %s has %s; %s", t.layout.Name, t.sheet.RowName(widest), plain.Some(cells), advice)
}

// chooseRows leaves out empty rows, comments, totals and repeats of the header.
func (t *Table) chooseRows() {
	header := t.sheet.Rows[t.header]
	var skipped []string
	for row := t.header + 1; row < len(t.sheet.Rows); row++ {
		cells := t.sheet.Rows[row]
		first := firstFilled(cells)
		switch {
		case first < 0 || slices.Equal(cells, header):
		case t.isRemark(cells, first):
			skipped = append(skipped, t.sheet.RowName(row))
		case t.sheet.Separator != 0 && len(cells) > len(header) && firstFilled(cells[len(header):]) >= 0:
			t.faulty[[2]int{row, 0}] = true
			t.reader.Fault(t.Place+", "+t.sheet.RowName(row), "the row has %d cells and the header %d; put a cell that holds %q in double quotes, or add a heading",
				len(cells), len(header), t.sheet.Separator)
		default:
			t.rows = append(t.rows, row)
		}
	}
	if skipped != nil {
		t.reader.Note(t.Place, "skipped as a total or a comment: %s", plain.Some(skipped))
	}
}

// isRemark reports whether a row is a comment, or has figures and no other name than "Total".
func (t *Table) isRemark(cells []grid.Cell, first int) bool {
	if strings.HasPrefix(cells[first].Text, "# ") && firstFilled(cells[first+1:]) < 0 {
		return true
	}
	if t.Matrix {
		return t.labels < len(cells) && t.isTotal(cells[t.labels].Text)
	}
	total := t.isTotal(cells[first].Text)
	for _, f := range t.fields {
		if f.Kind == quantity.Text && f.index < len(cells) && cells[f.index].Text != "" {
			if total = t.isTotal(cells[f.index].Text); !total {
				return false
			}
		}
	}
	return total
}

func (t *Table) isTotal(name string) bool {
	return isTotal(name) && (t.reader.IsSite == nil || !t.reader.IsSite(name))
}

// chooseColumns takes each column of a matrix that is a site's or holds a figure, but no total.
func (t *Table) chooseColumns() {
	var ignored []string
	figures := map[int]bool{}
	width := len(t.sheet.Rows[t.header])
	for _, row := range t.rows {
		width = max(width, len(t.sheet.Rows[row]))
		for column, cell := range t.sheet.Rows[row] {
			if !figures[column] && strings.IndexAny(cell.Text, "0123456789") == 0 {
				figures[column] = true
			}
		}
	}
	sides := map[string]int{} // from 1
	for i, row := range t.rows {
		sides[Fold(t.sheet.At(row, t.labels).Text)] = i + 1
	}
	side := func(column int) int { return sides[Fold(t.sheet.At(t.header, column).Text)] }
	for column := range width {
		switch top := t.sheet.At(t.header, column).Text; {
		case column == t.labels, top == "" && !figures[column]:
		case !t.isTotal(top) && (figures[column] || side(column) > 0 || t.reader.IsSite != nil && t.reader.IsSite(top)):
			t.columns = append(t.columns, column)
		default:
			ignored = append(ignored, strconv.Quote(top))
		}
	}
	// In the order of the rows, so that moving a column changes nothing.
	last := len(t.rows) + 1
	slices.SortStableFunc(t.columns, func(a, b int) int { return cmp.Or(side(a), last) - cmp.Or(side(b), last) })
	t.noteIgnored(ignored)
}

func (t *Table) noteIgnoredColumns() {
	used := map[int]bool{}
	for _, f := range t.fields {
		for _, column := range append(f.twins, f.index) {
			used[column] = true
		}
	}
	var ignored []string
	for _, row := range append([]int{t.header}, t.rows...) {
		for column, cell := range t.sheet.Rows[row] {
			if cell.Text == "" || used[column] {
				continue
			}
			if used[column] = true; row == t.header {
				ignored = append(ignored, fmt.Sprintf("%.40q", cell.Text))
			} else {
				ignored = append(ignored, t.sheet.ColumnName(column)+" (no heading)")
			}
		}
	}
	t.noteIgnored(ignored)
}

func (t *Table) noteIgnored(columns []string) {
	if columns != nil {
		t.reader.Note(t.Place, "ignored columns of the %s: %s", t.layout.Name, plain.Some(columns))
	}
}

func (t *Table) cellPlace(row, column int) string {
	place, heading := t.Place+", "+t.sheet.RowName(row), t.sheet.At(t.header, column).Text
	switch letters := t.sheet.ColumnName(column); {
	case letters == "":
		return fmt.Sprintf("%s, key %.40q", place, heading)
	case heading == "" || row == t.header:
		return fmt.Sprintf("%s, column %s", place, letters)
	default:
		return fmt.Sprintf("%s, column %s (%.40s)", place, letters, heading)
	}
}
