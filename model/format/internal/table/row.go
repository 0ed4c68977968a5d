package table

import (
	"cmp"
	"math"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/leasenet/leasenet/model/format/internal/grid"
	"github.com/leasenet/leasenet/model/format/internal/quantity"
)

// A Row is one item of a table: a row of a list, or a cell of a matrix.
type Row struct {
	table       *Table
	row, column int
}

// locate returns the cell with the given key, and whether the table has one.
func (r Row) locate(key string) (row, column int, ok bool) {
	t := r.table
	switch f := t.fields[key]; {
	case t.Matrix && key == "from":
		return r.row, t.labels, true
	case t.Matrix && key == "to":
		return t.header, r.column, true
	case t.Matrix:
		return r.row, r.column, f != nil
	case f != nil:
		return r.row, f.index, true
	}
	return r.row, 0, false
}

// Place names the file, the row and, if there is one for key, the column.
func (r Row) Place(key string) string {
	if row, column, ok := r.locate(key); ok || r.table.Matrix {
		return r.table.cellPlace(row, column)
	}
	return r.table.Place + ", " + r.Name()
}

// Name is what the row is called within its table.
func (r Row) Name() string { return r.table.sheet.RowName(r.row) }

// Fault records a fault of the cell with the given key, or of the whole row.
func (r Row) Fault(key, format string, args ...any) {
	r.table.faulty[[2]int{r.row, r.column}] = true
	r.table.reader.Fault(r.Place(key), format, args...)
}

// Lacks records the fault of an empty cell or, once for the table, of a missing column.
func (r Row) Lacks(key, message string) {
	place := r.table.Place
	if r.table.Has(key) {
		place = r.Place(key)
	}
	r.table.faulty[[2]int{r.row, r.column}] = true
	r.table.reader.Fault(place, "%s", message)
}

// Faulty reports whether the row has a fault.
func (r Row) Faulty() bool { return r.table.faulty[[2]int{r.row, r.column}] }

func (r Row) cell(key string) grid.Cell {
	row, column, ok := r.locate(key)
	if !ok {
		return grid.Cell{}
	}
	t := r.table
	cell := t.sheet.At(row, column)
	if f := t.fields[key]; f != nil {
		for _, twin := range f.twins {
			other := t.sheet.At(row, twin).Text
			if other != "" && (other != cell.Text || Fold(t.sheet.At(t.header, twin).Text) != Fold(t.sheet.At(t.header, column).Text)) {
				r.Fault(key, "column %s gives the %s too, as %.40q; rename or remove one of the two columns", t.sheet.ColumnName(twin), key, other)
			}
		}
	}
	return cell
}

// Has reports whether the cell is filled.
func (r Row) Has(key string) bool { return !isBlank(r.cell(key).Text) }

// Text returns the cell with single spaces between its words.
func (r Row) Text(key string) string {
	return norm.NFC.String(strings.Join(strings.Fields(r.cell(key).Text), " "))
}

// Bool reads yes or no; an empty cell gives otherwise.
func (r Row) Bool(key string, otherwise bool) bool {
	if !r.Has(key) {
		return otherwise
	}
	switch word := strings.TrimSuffix(strings.TrimSuffix(Fold(r.Text(key)), ".0"), "."); {
	case among(word, "yes y true t 1 x on ✓ ✔ ○ 〇 ja wahr oui vrai sí はい") || word == key || word == key+"d":
		return true
	case among(word, "no n false f 0 off × nein falsch non faux いいえ"):
		return false
	}
	r.Fault(key, "%.40q is neither yes nor no; write one of them, or leave the cell empty", r.Text(key))
	return otherwise
}

// Limit is Number for a cell that may also say that there is no limit.
func (r Row) Limit(key string) (value float64, given bool) {
	if !r.Has(key) || among(strings.ReplaceAll(Fold(r.Text(key)), " ", ""), "∞ unlimited nolimit none any") {
		return 0, false
	}
	return r.Number(key)
}

// Number returns the cell in the model's unit. given is false if it is empty or after a fault.
func (r Row) Number(key string) (value float64, given bool) {
	cell := r.cell(key)
	if isBlank(cell.Text) {
		return 0, false
	}
	t, f := r.table, r.table.fields[key]
	figure, ok := quantity.Parse(cell.Text, f.Kind)
	if !ok {
		r.Fault(key, "%.40q is not a number; write one, or leave the cell empty", cell.Text)
		return 0, false
	}
	unit, ok := r.unit(f, figure.Unit)
	if !ok {
		return 0, false
	}
	mark := quantity.Point
	if figure.Ambiguous() && !cell.Typed {
		if mark = t.markFor(cell.Text); mark == 0 {
			r.Fault(key, "%.40q is ambiguous: pass --decimal point to read it as %g, or --decimal comma for %g",
				cell.Text, figure.Value(quantity.Point, quantity.Unit{}), figure.Value(quantity.Comma, quantity.Unit{}))
			return 0, false
		}
	}
	if value = figure.Value(mark, unit); math.IsInf(value, 0) {
		r.Fault(key, "%.40q is too large; give a finite number", cell.Text)
		return 0, false
	}
	return value, true
}

// unit returns the unit of a figure that has written beside it.
func (r Row) unit(f *field, written string) (quantity.Unit, bool) {
	t, unit := r.table, f.unit
	if written == "" && t.Has("unit") && f.Kind == t.layout.value().Kind && r.Has("unit") {
		written = r.Text("unit")
	}
	if written != "" {
		own, err := quantity.ParseUnit(written, f.Kind)
		switch {
		case err != nil:
			r.Fault(f.Key, "in %.40q, %v", r.Text(f.Key), err)
			return unit, false
		case f.Kind == quantity.Money && own.Basis == "":
			unit.Currency = cmp.Or(own.Currency, unit.Currency)
		case f.Kind == quantity.Money && own.Basis != unit.Basis:
			r.Fault(f.Key, "a price in %.40q belongs in another column; move it", written)
			return unit, false
		case written != "°":
			unit = own
		}
	}
	if unit.Bytes {
		t.reader.Note(t.Place, "a rate with a capital B, as in MB/s, is read as bytes: 8 bits each")
	}
	if t.reader.currency = cmp.Or(t.reader.currency, unit.Currency); unit.Currency != "" && unit.Currency != t.reader.currency {
		r.Fault(f.Key, "the price is in %s and an earlier one in %s; give all in one currency", unit.Currency, t.reader.currency)
		return unit, false
	}
	return unit, true
}
