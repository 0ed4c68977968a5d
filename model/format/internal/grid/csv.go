package grid

import (
	"slices"
	"strings"
	"unicode"

	"github.com/leasenet/leasenet/model/format/internal/input"
)

// separators are in the order in which they win a tie.
const separators = ",\t;|"

// parseCSV does not use encoding/csv, which either refuses the quote in 35°41'22"N
// or lets an unclosed one swallow the rest of the file, and drops empty rows.
func parseCSV(text string) (*File, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(text, "\x1A"))
	if strings.Count(text, "\n") > maxRows {
		return nil, errTooLarge()
	}
	sheet := new(Sheet)
	first, rest, _ := strings.Cut(text, "\n")
	if hint, ok := strings.CutPrefix(strings.Trim(first, `" `), "sep="); ok && hint != "" {
		sheet.Separator, sheet.Rows, text = hint[0], [][]Cell{nil}, rest
	} else {
		sheet.Separator = findSeparator(text)
	}
	if strings.Count(text, string(rune(sheet.Separator))) > maxCells {
		return nil, errTooLarge()
	}
	for text != "" {
		var row []Cell
		var closed bool
		if row, text, closed = cutRow(text, sheet.Separator); !closed {
			return nil, input.Invalid("%s, column %s opens a quote that does not close at the end of a cell; correct the quotes",
				sheet.RowName(len(sheet.Rows)), sheet.ColumnName(len(row)))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return &File{Sheets: []*Sheet{sheet}}, nil
}

// findSeparator returns the separator that cuts the start of text into the most
// tidy cells: those that are a figure or hold none of the other separators.
func findSeparator(text string) (best byte) {
	const sample = 64 << 10
	tidy := func(c Cell) bool {
		return c.Text != "" && !strings.ContainsAny(c.Text, separators[1:]) &&
			(!strings.Contains(c.Text, ",") || !strings.ContainsFunc(c.Text, unicode.IsLetter))
	}
	most := -1
	for _, separator := range []byte(separators) {
		count := 0
		for rest := text[:min(len(text), sample)]; rest != ""; {
			var row []Cell
			if row, rest, _ = cutRow(rest, separator); len(row) > 1 {
				count += len(slices.DeleteFunc(row, func(c Cell) bool { return !tidy(c) }))
			}
		}
		if count > most {
			best, most = separator, count
		}
	}
	return best
}

// cutRow returns the first row of text and what follows. closed is false if the row ends at a bad quote.
func cutRow(text string, separator byte) (row []Cell, rest string, closed bool) {
	ends := string([]byte{separator, '\n'})
	blanks := strings.ReplaceAll(" \t", ends[:1], "")
	if strings.HasPrefix(text, "# ") {
		if line, rest, _ := strings.Cut(text, "\n"); !strings.Contains(line, ends[:1]) {
			return []Cell{{Text: clean(line)}}, rest, true
		}
	}
	for {
		var cell string
		if text = strings.TrimLeft(text, blanks); strings.HasPrefix(text, `"`) {
			cell, text, closed = cutQuoted(text)
			if text = strings.TrimLeft(text, blanks); !closed || text != "" && !strings.Contains(ends, text[:1]) {
				_, rest, _ = strings.Cut(text, "\n")
				return row, rest, false
			}
		} else if end := strings.IndexAny(text, ends); end >= 0 {
			cell, text = text[:end], text[end:]
		} else {
			cell, text = text, ""
		}
		row = append(row, Cell{Text: clean(cell)})
		if text == "" || text[0] == '\n' {
			return row, text[min(1, len(text)):], true
		}
		text = text[1:]
	}
}

func cutQuoted(text string) (cell, rest string, closed bool) {
	for end := 1; end < len(text); end++ {
		if strings.HasPrefix(text[end:], `""`) {
			end++
		} else if text[end] == '"' {
			return strings.ReplaceAll(text[1:end], `""`, `"`), text[end+1:], true
		}
	}
	return "", text, false
}
