package table

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/leasenet/leasenet/model/format/internal/quantity"
)

// A Layout is a kind of table.
type Layout struct {
	Name    string // as in "a table of sites"
	Sheets  string // words in the name of such a sheet
	Columns []Column
	Needs   []string // a header has one key of each of these lists
	Example string   // a header, for messages

	// Value is the key of the cells of a matrix, whose labels have the keys from
	// and to. A column with the key unit applies to figures of its kind.
	Value string
}

func (l *Layout) value() Column {
	return l.Columns[slices.IndexFunc(l.Columns, func(c Column) bool { return c.Key == l.Value })]
}

// A Column is one that a table may have.
type Column struct {
	Key  string
	Kind quantity.Kind

	// Names are its headings in lower case and without spaces or signs, the best
	// first. One that ends in + counts only with a unit after it.
	Names string

	Unless string // the keys of columns beside which it is ignored
}

// A field is a column as found in a table.
type field struct {
	Column
	index   int
	twins   []int // later columns with as good a heading
	rank    int   // 0 is the best heading
	unit    quantity.Unit
	hasUnit bool
	badUnit error
}

var (
	bracketed = regexp.MustCompile(`^(.*?)[(\[]\s*(?:in )?(.*?)[)\]]\W*$`)
	wordBreak = regexp.MustCompile(`(?i)[ _,/-]+(?:in[ _])?`)
	unitStart = regexp.MustCompile(`([a-z]{3})([A-Z%])`) // as in peakMbps
)

// match returns the column that heading names best.
func (l *Layout) match(heading string) (best field, found bool) {
	const longestHeading = 100
	if heading == "" || len(heading) > longestHeading {
		return best, false
	}
	heading = width.Fold.String(strings.Join(strings.Fields(heading), " "))
	for _, column := range l.Columns {
		if f, ok := column.match(heading); ok && (!found || f.rank < best.rank) {
			best, found = f, true
		}
	}
	return best, found
}

func (c Column) match(heading string) (field, bool) {
	const doubtful = 100 // added to the rank of a heading with a remark that is not understood
	f, names := field{Column: c}, strings.Fields(c.Names)
	named := func(name string) bool {
		f.rank = slices.Index(names, name)
		return f.rank >= 0
	}
	if c.Kind == quantity.Money {
		if unit, name, ok := quantity.ParsePrice(heading); ok && named(name) {
			f.unit, f.hasUnit = unit, true
			return f, true
		}
	} else if c.Kind != quantity.Text {
		for _, parts := range splits(heading) {
			name := letters(parts[0])
			if name == "" && len(parts[1]) == 1 || !named(name) && !named(name+"+") {
				continue
			}
			if unit, err := quantity.ParseUnit(parts[1], c.Kind); err == nil {
				f.unit, f.hasUnit = unit, true
				return f, true
			}
		}
	}
	if named(letters(heading)) {
		return f, true
	}
	if parts := bracketed.FindStringSubmatch(heading); parts != nil && named(letters(parts[1])) {
		if f.rank += doubtful; c.Kind != quantity.Text && !isBlank(parts[2]) {
			_, f.badUnit = quantity.ParseUnit(parts[2], c.Kind)
		}
		return f, true
	}
	return f, false
}

// splits returns the ways to cut a heading into a name and a unit.
func splits(heading string) [][2]string {
	if parts := bracketed.FindStringSubmatch(heading); parts != nil {
		return [][2]string{{parts[1], parts[2]}}
	}
	ways, spaced := [][2]string{{"", heading}}, unitStart.ReplaceAllString(heading, "$1 $2")
	for _, at := range wordBreak.FindAllStringIndex(spaced, -1) {
		ways = append(ways, [2]string{spaced[:at[0]], spaced[at[1]:]})
	}
	return ways
}
