package quantity

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Kind is what a column holds.
type Kind int

// The kinds, each with the model's unit.
const (
	Text      Kind = iota
	Count          // a bare number
	Share          // 1
	Rate           // Mbit/s
	Time           // seconds
	Length         // km
	Latitude       // degrees north
	Longitude      // degrees east
	Money          // none
)

func (k Kind) isAngle() bool { return k == Latitude || k == Longitude }

// A Unit turns a figure into the model's unit. The zero Unit changes nothing.
type Unit struct {
	Bytes    bool   // a rate in bytes
	Currency string // of money, if one is named
	Basis    string // of money: "perkm", "permbps", "perkmmbps", or "" if it is per nothing

	power  int     // of ten
	factor float64 // 0 for none
}

const kmPerMile = 1.609344

var units = map[Kind]struct {
	advice string
	named  map[string]Unit // by their names, which spaces separate
}{
	Count: {"none", map[string]Unit{"x × # n count sources copies hops links": {}}},
	Share: {"% or none", map[string]Unit{"% percent pct": {power: -2}, "fraction ratio share 0-1 0..1": {}}},
	Rate:  {"kbit/s, Mbit/s or Gbit/s", nil},
	Time: {"s or ms", map[string]Unit{
		"s sec secs second seconds 秒": {}, "ms msec millisecond milliseconds ミリ秒": {power: -3},
		"µs μs us usec microseconds": {power: -6}, "min minute minutes": {factor: 60},
	}},
	Length: {"km or miles", map[string]Unit{
		"km kms kilometre kilometres kilometer kilometers": {}, "m metre metres meter meters": {power: -3},
		"mi mile miles": {factor: kmPerMile},
	}},
	Latitude:  {"degrees, N or S", map[string]Unit{degrees + " n °n north": {}, "s °s south": {factor: -1}}},
	Longitude: {"degrees, E or W", map[string]Unit{degrees + " e °e east": {}, "w °w west": {factor: -1}}},
	Money:     {"a currency, per km or per Mbit/s", nil},
}

const degrees = "° deg degree degrees decimal decimaldegrees dd wgs84"

// ParseUnit returns the unit of the given kind that text names.
func ParseUnit(text string, kind Kind) (Unit, error) {
	text = strings.TrimSpace(narrow(text))
	name := strings.ReplaceAll(strings.TrimSuffix(text, "."), " ", "")
	switch kind {
	case Rate:
		if parts := wholeRate.FindStringSubmatch(name); parts != nil {
			return rateUnit(parts)
		}
		if power, ok := prefixes[strings.ToLower(name)]; ok && name != "" && name != "m" { // as in "10G"
			return Unit{power: power}, nil
		}
	case Money:
		if unit, _, ok := ParsePrice(text); ok {
			return unit, nil
		}
	default:
		for names, unit := range units[kind].named {
			if slices.Contains(strings.Split(names, " "), strings.ToLower(name)) {
				return unit, nil
			}
		}
	}
	return Unit{}, fmt.Errorf("%.40q is not a unit here; use %s", text, units[kind].advice)
}

const ratePattern = `(?i)(k|m|g|t|kilo|mega|giga|tera|)(?:(bits?|bytes?|b)(ps|[/_ ]s(?:ec|econd)?|[_ ]?per[_ ]?second)|(bits?))`

var (
	wholeRate  = regexp.MustCompile(`^` + ratePattern + `$`)
	rateInText = regexp.MustCompile(`\b` + ratePattern + `\b`)
	prefixes   = map[string]int{"": -6, "k": -3, "m": 0, "g": 3, "t": 6, "kilo": -3, "mega": 0, "giga": 3, "tera": 6}
)

// rateUnit takes the submatches of ratePattern.
func rateUnit(parts []string) (Unit, error) {
	unit, amount, per := Unit{power: prefixes[strings.ToLower(parts[1])]}, parts[2], parts[3]
	switch shouted := per == strings.ToUpper(per); {
	case amount == "B" && shouted && per == "PS": // MBPS is Mbps in capitals
	case amount == "B" && shouted:
		return unit, fmt.Errorf("%q may be bits or bytes; write it with bit/s or Byte/s", parts[0])
	case amount == "B" || strings.HasPrefix(strings.ToLower(amount), "byte"):
		unit.Bytes, unit.factor = true, 8
	}
	return unit, nil
}

var unitsInText = map[Kind]*regexp.Regexp{
	Rate:   regexp.MustCompile(`(\d ?)?` + rateInText.String()),
	Length: regexp.MustCompile(`(?i)(\d ?)?\b(?:km|miles?|metres|meters)\b`),
	Time:   regexp.MustCompile(`(\d ?)?\b(?:ms|[Mm]illiseconds)\b`),
}

// UnitsIn returns the units that a title such as "Traffic in kbit/s" names. One
// after a figure, as in "10 Gbps backbone", says nothing of the table.
func UnitsIn(title string, kind Kind) (names []string) {
	if pattern := unitsInText[kind]; pattern != nil {
		for _, parts := range pattern.FindAllStringSubmatch(strings.ReplaceAll(narrow(title), "_", " "), -1) {
			if parts[1] == "" || strings.HasSuffix(parts[1], " ") && isYear(title, parts[0]) {
				names = append(names, strings.ReplaceAll(parts[0][len(parts[1]):], " s", "/s"))
			}
		}
	}
	return names
}

// isYear reports whether the figure that ends where match begins is a year, as in "Traffic 2027 kbit/s".
func isYear(title, match string) bool {
	before, _, _ := strings.Cut(title, match)
	return yearStart.MatchString(before)
}

var yearStart = regexp.MustCompile(`\b20[2-3]$`)

// per returns u, a unit of money, divided by other.
func (u Unit) per(other Unit) Unit {
	u.power, u.factor = u.power-other.power, cmp.Or(u.factor, 1)/cmp.Or(other.factor, 1)
	return u
}
