package format

import (
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/leasenet/leasenet/internal/atomicfile"
	"github.com/leasenet/leasenet/internal/plain"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/input"
)

// An OrderFormat is a kind of file for an order sheet.
type OrderFormat string

const (
	// CSV is one table in UTF-8: a row for each link, then one for each route and backup.
	CSV OrderFormat = "csv"
	// XLSX is a workbook with the sheets Links and Routes.
	XLSX OrderFormat = "xlsx"
)

// OrderFormatOf returns the format that the ending of path names, so that a wrong
// one can be refused before a long run. The error is a [*model.InvalidError].
func OrderFormatOf(path string) (OrderFormat, error) {
	f := OrderFormat(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if f != CSV && f != XLSX {
		return "", input.Invalid("%q names no format of an order sheet; end it in .csv or .xlsx", path)
	}
	return f, nil
}

// SaveOrders is [WriteOrders] to the file at path, in the format that its ending names.
func SaveOrders(path string, d *model.Design) error {
	f, err := OrderFormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return WriteOrders(w, f, d) })
}

// WriteOrders writes what to buy: each link's ends, length, bandwidth, mean load,
// sizing term, plan, circuits and charge, and each demand's route by site names.
// Links, demands, offers and unnamed plans are numbered from 1.
func WriteOrders(w io.Writer, f OrderFormat, d *model.Design) error {
	if err := checkDesign(d); err != nil {
		return err
	}
	switch f {
	case CSV:
		return writeOrdersCSV(w, d)
	case XLSX:
		return writeOrdersXLSX(w, d)
	}
	return input.Invalid("%q is not a format of an order sheet; use csv or xlsx", f)
}

// The rows of links and of routes begin with the same columns.
var (
	itemColumns  = []string{"item", "number", "from", "to"}
	linkColumns  = []string{"distance_km", "bandwidth_mbps", "mean_mbps", "term", "offer", "plan", "circuits", "charge"}
	routeColumns = []string{"hops", "route"}
)

// An orderRow holds strings and float64s, as excelize takes them.
type orderRow = []any

func linkRows(d *model.Design) []orderRow {
	rows := make([]orderRow, len(d.Links))
	for i, l := range d.Links {
		rows[i] = orderRow{
			"link", float64(i + 1), l.From, l.To,
			l.Distance, l.Bandwidth, l.Mean, string(l.Term), "", planName(l), l.Circuits, l.Charge,
		}
		if l.Candidate != nil {
			rows[i][len(itemColumns)+slices.Index(linkColumns, "offer")] = float64(*l.Candidate + 1)
		}
	}
	return rows
}

func planName(l model.Link) string {
	if l.PlanName == "" {
		return fmt.Sprint("plan ", l.Plan+1)
	}
	return l.PlanName
}

func routeRows(d *model.Design) (rows []orderRow) {
	for k, r := range d.Routes {
		add := func(item string, path []int) {
			rows = append(rows, orderRow{item, float64(k + 1), r.From, r.To, float64(len(path)), strings.Join(d.Via(r.From, path), " > ")})
		}
		if add("route", r.Links); r.Backup != nil {
			add("backup", r.Backup)
		}
	}
	return rows
}

func writeOrdersCSV(w io.Writer, d *model.Design) error {
	// Without the mark, Excel reads UTF-8 in the local code page.
	if _, err := io.WriteString(w, input.ByteOrderMark); err != nil {
		return err
	}
	records := [][]string{slices.Concat(itemColumns, linkColumns, routeColumns)}
	for _, r := range linkRows(d) {
		records = append(records, append(csvCells(r), make([]string, len(routeColumns))...))
	}
	for _, r := range routeRows(d) {
		records = append(records, slices.Insert(csvCells(r), len(itemColumns), make([]string, len(linkColumns))...))
	}
	return csv.NewWriter(w).WriteAll(records)
}

func csvCells(r orderRow) []string {
	cells := make([]string, len(r))
	for i, value := range r {
		switch value := value.(type) {
		case string:
			cells[i] = plain.Cell(plain.Line(value))
		case float64:
			const digits = 15 // as many as a spreadsheet keeps; more would show round-off
			cells[i] = strconv.FormatFloat(value, 'g', digits, 64)
		}
	}
	return cells
}

func writeOrdersXLSX(w io.Writer, d *model.Design) error {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), "Links"); err != nil {
		return err
	}
	if err := writeSheet(book, "Links", slices.Concat(itemColumns, linkColumns), linkRows(d)); err != nil {
		return err
	}
	if err := writeSheet(book, "Routes", slices.Concat(itemColumns, routeColumns), routeRows(d)); err != nil {
		return err
	}
	return book.Write(w)
}

func writeSheet(book *excelize.File, name string, columns []string, rows []orderRow) error {
	const columnWidth, twoDecimals = 17, 4 // characters; Excel's number for the format #,##0.00
	if len(rows) >= excelize.TotalRows {
		return input.Invalid("the sheet %s needs %d rows, more than a workbook holds; write CSV", name, len(rows))
	}
	if _, err := book.NewSheet(name); err != nil {
		return err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	figure, err := book.NewStyle(&excelize.Style{NumFmt: twoDecimals})
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	if err := sheet.SetColWidth(1, len(columns), columnWidth); err != nil {
		return err
	}
	header := make(orderRow, len(columns))
	for i, column := range columns {
		header[i] = excelize.Cell{StyleID: bold, Value: column}
	}
	for number, r := range slices.Insert(rows, 0, header) {
		for i, value := range r {
			switch value := value.(type) {
			case string:
				r[i] = plain.Line(value) // stored as text, so never run as a formula
			case float64:
				if slices.Contains([]string{"distance_km", "bandwidth_mbps", "mean_mbps", "charge"}, columns[i]) {
					r[i] = excelize.Cell{StyleID: figure, Value: value}
				}
			}
		}
		if err := sheet.SetRow(fmt.Sprint("A", number+1), r); err != nil {
			return err
		}
	}
	return sheet.Flush()
}
