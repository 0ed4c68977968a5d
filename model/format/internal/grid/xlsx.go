package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/input"
)

func parseXLSX(data []byte) (*File, error) {
	file, err := readWorkbook(data)
	if _, ok := errors.AsType[*model.InvalidError](err); err != nil && !ok {
		return nil, input.Invalid("the file is not an XLSX workbook, or is damaged (%.100q); save it again as .xlsx", err.Error())
	}
	return file, err
}

func readWorkbook(data []byte) (file *File, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some of a workbook's indices
			file, err = nil, fmt.Errorf("%v", cause)
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	s, err := surveyWorkbook(archive)
	if err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	file = new(File)
	for _, listed := range book.WorkBook.Sheets.Sheet {
		path, isWorksheet := s.worksheets[listed.ID]
		if !isWorksheet {
			continue // a chart
		}
		p := s.parts[path]
		if p == nil {
			return nil, fmt.Errorf("%s is missing", path)
		}
		delete(s.parts, path) // listed twice, it would escape the limits
		sheet, err := readSheet(book, listed.Name, p)
		if err != nil {
			return nil, err
		}
		file.Sheets = append(file.Sheets, sheet)
	}
	if len(file.Sheets) == 0 {
		return nil, errors.New("it has no sheets")
	}
	return file, nil
}

func readSheet(book *excelize.File, name string, p *part) (*Sheet, error) {
	if p.damage != nil {
		return nil, p.damage
	}
	sheet := &Sheet{Name: name}
	err := eachCell(book, name, true, func(at position, stored string) {
		sheet.set(at, Cell{Text: clean(stored), Typed: !p.texts[at]})
	})
	if err == nil && p.styled {
		err = eachCell(book, name, false, func(at position, shown string) {
			if at.row <= len(sheet.Rows) && !p.texts[at] {
				sheet.set(at, asShown(sheet.At(at.row-1, at.column-1).Text, clean(shown)))
			}
		})
	}
	for _, at := range p.unsaved {
		sheet.set(at, Cell{Text: "=a formula saved without its result"})
	}
	for _, corners := range p.merged {
		top := corners[0]
		for row := top.row + 1; row <= min(corners[1].row, len(sheet.Rows)); row++ {
			sheet.set(position{row, top.column}, sheet.At(top.row-1, top.column-1))
		}
	}
	return sheet, err
}

// eachCell visits the cells that are not empty.
func eachCell(book *excelize.File, sheet string, raw bool, visit func(position, string)) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	for row := 1; rows.Next(); row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return errors.Join(err, rows.Close())
		}
		for i, text := range cells {
			if text != "" {
				visit(position{row, i + 1}, text)
			}
		}
	}
	return rows.Close()
}

func (s *Sheet) set(at position, cell Cell) {
	s.Rows = append(s.Rows, make([][]Cell, max(0, at.row-len(s.Rows)))...)
	row := &s.Rows[at.row-1]
	*row = append(*row, make([]Cell, max(0, at.column-len(*row)))...)
	(*row)[at.column-1] = cell
}

var (
	shownAsDate   = regexp.MustCompile(`\d[-/:]\w|\d\.\d+\.\d|[a-z][- ]\d|\d月\d`)
	shownWithUnit = regexp.MustCompile(`^(-?[\d,]*\.?\d+)\s*([^\d\s]\D*)$`)
)

// asShown returns a stored number in full precision, with the unit or percent
// sign that its format adds. A date stays a date, and so is no number.
func asShown(stored, shown string) Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if stored == shown || err != nil {
		return Cell{Text: stored, Typed: true}
	}
	if shownAsDate.MatchString(shown) {
		return Cell{Text: shown}
	}
	parts := shownWithUnit.FindStringSubmatch(shown)
	if parts == nil {
		return Cell{Text: stored, Typed: true}
	}
	figure, _ := strconv.ParseFloat(strings.ReplaceAll(parts[1], ",", ""), 64)
	unit, power := parts[2], 0
	// A format may show hundredths, as percent does, or thousands and millions.
	off := func(power int) float64 { return math.Abs(value*math.Pow10(power) - figure) }
	if unit == "%" && off(2) <= rounding {
		power = 2
	}
	for off(power) > rounding && power > -12 {
		power -= 3
	}
	if off(power) > rounding {
		return Cell{Text: shown}
	}
	scaled, _ := strconv.ParseFloat(fmt.Sprintf("%se%d", strconv.FormatFloat(value, 'f', -1, 64), power), 64)
	return Cell{Text: strconv.FormatFloat(scaled, 'g', -1, 64) + " " + unit, Typed: true}
}

// rounding is a little more than a format can change a figure by.
const rounding = 0.51
