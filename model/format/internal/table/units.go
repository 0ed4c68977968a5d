package table

import (
	"slices"
	"strings"

	"github.com/leasenet/leasenet/model/format/internal/quantity"
)

// takeUnitsRow uses a row of units under the header as part of it.
func (t *Table) takeUnitsRow() {
	if len(t.rows) == 0 {
		return
	}
	units := map[*field]quantity.Unit{}
	for _, f := range t.fields {
		text := t.sheet.At(t.rows[0], f.index).Text
		if isBlank(text) || text == t.sheet.At(t.header, f.index).Text {
			continue
		}
		unit, err := quantity.ParseUnit(strings.Trim(text, "()[]"), f.Kind)
		if err != nil || f.hasUnit && f.Kind != quantity.Money && unit != f.unit {
			return
		}
		units[f] = unit
	}
	for f, unit := range units {
		if f.Kind != quantity.Money || unit.Basis != "" {
			f.unit, f.hasUnit = unit, true
		}
	}
	t.rows = t.rows[1:]
}

var unitFlags = map[quantity.Kind]string{quantity.Rate: ", or pass --rate-unit", quantity.Length: ", or pass --distance-unit"}

// settleUnit takes the unit of a column's bare figures from its heading, else
// from the Reader, else from the titles and the corner of a matrix.
func (t *Table) settleUnit(f *field) {
	if f.badUnit != nil {
		t.reader.Fault(t.cellPlace(t.header, f.index), "%v, or take the brackets out of the heading", f.badUnit)
	}
	if t.Matrix {
		if unit, err := quantity.ParseUnit(t.sheet.At(t.header, t.labels).Text, f.Kind); err == nil && len(t.sheet.At(t.header, t.labels).Text) > 1 {
			f.unit, f.hasUnit = unit, true
		}
	}
	if !f.hasUnit {
		f.unit, f.hasUnit = t.reader.Units[f.Kind]
	}
	if f.hasUnit {
		return
	}
	var first string
	for _, name := range quantity.UnitsIn(t.titles(), f.Kind) {
		unit, err := quantity.ParseUnit(name, f.Kind)
		switch {
		case err != nil:
			t.reader.Fault(t.Place, "in the title, %v%s", err, unitFlags[f.Kind])
		case first == "":
			first, f.unit = name, unit
		case unit != f.unit:
			t.reader.Fault(t.Place, "the title names both %s and %s; put the unit in the heading%s", first, name, unitFlags[f.Kind])
		}
	}
	if f.unit != (quantity.Unit{}) {
		t.reader.Note(t.Place, "figures without a unit are read as %s, which the title names", first)
	}
}

func (t *Table) titles() string {
	titles := []string{t.sheet.Name}
	for _, row := range t.sheet.Rows[:t.header] {
		for _, cell := range row {
			titles = append(titles, cell.Text)
		}
	}
	if t.Matrix {
		titles = append(titles, t.sheet.At(t.header, t.labels).Text)
	}
	return strings.Join(slices.Compact(titles), "\n")
}

// findMarks gathers the decimal marks that the table's plain figures show.
func (t *Table) findMarks() {
	look := func(row, column int, kind quantity.Kind) {
		if cell := t.sheet.At(row, column); !cell.Typed && kind != quantity.Text && strings.ContainsAny(cell.Text, ".,") {
			if figure, ok := quantity.Parse(cell.Text, kind); ok && figure.Marks() != quantity.Point|quantity.Comma {
				t.marks |= figure.Marks()
			}
		}
	}
	for _, row := range t.rows {
		for _, f := range t.fields {
			if !t.Matrix {
				look(row, f.index, f.Kind)
				continue
			}
			for column := range t.sheet.Rows[row] {
				if column != t.labels {
					look(row, column, f.Kind)
				}
			}
		}
	}
	if t.reader.marks == nil {
		t.reader.marks = map[byte]quantity.Marks{}
	}
	t.reader.marks[t.sheet.Separator] |= t.marks
}

// markFor returns the decimal mark of an ambiguous figure, or 0 if nothing settles it.
func (t *Table) markFor(text string) quantity.Marks {
	both, separator := quantity.Point|quantity.Comma, t.sheet.Separator
	switch elsewhere := t.reader.marks[separator]; {
	case t.marks == quantity.Point || t.marks == quantity.Comma:
		return t.marks
	case t.reader.Decimal != 0:
		return t.reader.Decimal
	case elsewhere == both:
		return 0
	case !strings.ContainsAny(text, ",，") && elsewhere != quantity.Comma && (separator != ';' || elsewhere == quantity.Point):
		return quantity.Point // semicolons are the sign of a language with decimal commas
	case elsewhere == quantity.Point && separator == ',', elsewhere == quantity.Comma && separator == ';', elsewhere != 0 && separator == '\t':
		t.reader.Note(t.Place, "figures like 1,234 and 1.234 are read with the decimal mark of the other files; if that is wrong, pass --decimal")
		return elsewhere
	}
	return 0
}
