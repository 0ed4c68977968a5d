package table

import (
	"maps"
	"slices"
	"strings"

	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/grid"
)

// maxTitleRows is how many filled rows may stand above a header.
const maxTitleRows = 50

// find looks for the header of a list and then for that of a matrix. It records nothing.
func (r *Reader) find(f *file, sheet *grid.Sheet, l *Layout) *Table {
	t := &Table{reader: r, Place: f.place(sheet), sheet: sheet, layout: l, header: -1}
	var filled []int
	for row := 0; row < len(sheet.Rows) && len(filled) <= 2*maxTitleRows; row++ {
		if firstFilled(sheet.Rows[row]) >= 0 {
			filled = append(filled, row)
		}
	}
	candidates := filled[:min(len(filled), maxTitleRows)]
	for _, row := range candidates {
		if fields := l.fields(sheet.Rows[row]); len(fields) > len(t.fields) && l.satisfied(fields) {
			t.header, t.fields = row, fields
		}
	}
	if l.Value == "" {
		return t
	}
	for i, row := range candidates {
		// What looks like a list's header may be sites called A and B, or "From" and "To" above a matrix.
		underCaption := i > 0 && candidates[i-1] == t.header && len(t.fields) == len(l.Needs)
		if t.found() && row != t.header && !underCaption {
			continue
		}
		if labels, ok := t.findLabels(row, filled[i+1:]); ok && (!underCaption || sheet.At(row, labels).Text == "") {
			t.Matrix, t.header, t.labels, t.fields = true, row, labels, map[string]*field{l.Value: {Column: l.value()}}
			break
		}
	}
	return t
}

func (t *Table) found() bool { return t.header >= 0 }

func firstFilled(row []grid.Cell) int {
	return slices.IndexFunc(row, func(c grid.Cell) bool { return c.Text != "" })
}

// fields returns the columns that a row would name, were it the header.
func (l *Layout) fields(row []grid.Cell) map[string]*field {
	const mostColumns = 1000
	fields := map[string]*field{}
	for i, cell := range row[:min(len(row), mostColumns)] {
		if cell.Text == "" || '0' <= cell.Text[0] && cell.Text[0] <= '9' {
			continue
		}
		f, ok := l.match(cell.Text)
		switch known := fields[f.Key]; {
		case !ok:
		case known == nil || f.rank < known.rank:
			f.index, fields[f.Key] = i, &f
		case f.rank == known.rank:
			known.twins = append(known.twins, i)
		}
	}
	maps.DeleteFunc(fields, func(_ string, f *field) bool { return hasAny(fields, f.Unless) })
	return fields
}

func hasAny(fields map[string]*field, keys string) bool {
	return slices.ContainsFunc(strings.Fields(keys), func(key string) bool { return fields[key] != nil })
}

func (l *Layout) satisfied(fields map[string]*field) bool {
	return !slices.ContainsFunc(l.Needs, func(keys string) bool { return !hasAny(fields, keys) })
}

// findLabels returns the column whose cells in the rows below repeat the names
// in the header row, or are sites as those are; false if this is no matrix.
func (t *Table) findLabels(header int, below []int) (labels int, ok bool) {
	isSite := func(name string) bool { return t.reader.IsSite != nil && t.reader.IsSite(name) }
	names, sites, width := map[string]bool{}, 0, 0
	for i, cell := range t.sheet.Rows[header][:min(len(t.sheet.Rows[header]), model.MaxSites+1)] {
		if isBlank(cell.Text) {
			continue
		}
		if names[Fold(cell.Text)], width = true, i+2; isSite(cell.Text) {
			sites++
		}
	}
	most, mostlySites := 0, len(names) >= 2 && 2*sites >= len(names)
	for column := range width {
		corner := t.sheet.At(header, column).Text
		if isSite(corner) {
			continue
		}
		repeated, known := map[string]bool{}, 0
		for _, row := range below {
			if label := t.sheet.At(row, column).Text; isSite(label) {
				known++
			} else if name := Fold(label); names[name] && name != Fold(corner) && column == firstFilled(t.sheet.Rows[row]) {
				repeated[name] = true
			}
		}
		if count := known + len(repeated); count > most && (len(repeated) >= 2 || known > 0 && mostlySites) {
			labels, most = column, count
		}
	}
	return labels, most > 0
}
