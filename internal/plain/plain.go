// Package plain keeps users' text from being taken for commands or formulas.
package plain

import (
	"strconv"
	"strings"
	"unicode"
)

// Line returns text with control characters, line breaks and changes of writing
// direction spelt out as escapes, so that it is one harmless line on a terminal.
func Line(text string) string {
	var line strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || r == 0xFFFE || r == 0xFFFF {
			line.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			line.WriteRune(r)
		}
	}
	return line.String()
}

// Cell returns text for a CSV cell, behind an apostrophe if a spreadsheet would
// run it as a formula.
func Cell(text string) string {
	// Spreadsheets in East Asian locales also take the full-width signs.
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 {
		return "'" + text
	}
	return text
}
