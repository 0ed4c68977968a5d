package whatif

import (
	"encoding/csv"
	"strconv"
	"strings"
)

// unchanged is the value that leaves the problem alone on an axis of sites or links.
const unchanged = "none"

// ParseAxis reads an axis written as NAME=VALUE,VALUE,… The names are
//
//	growth, fixed, buffer, overflow            numbers, for the change of that name
//	prices, circuit_prices, bandwidth_prices   factors, likewise
//	close                                      sites, or none
//	require, forbid                            links as FROM:TO, or none
//
// A value with a comma in it goes in double quotes. The error is a [*model.InvalidError].
func ParseAxis(text string) (Axis, error) {
	name, list, _ := strings.Cut(text, "=")
	axis := Axis{Name: strings.TrimSpace(name)}
	parse := valueParser(axis.Name)
	if parse == nil {
		return Axis{}, invalid("vary", "%q cannot be varied; use growth, fixed, buffer, overflow, "+
			"prices, circuit_prices, bandwidth_prices, close, require or forbid", axis.Name)
	}
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace = true
	rows, err := reader.ReadAll()
	if err != nil || len(rows) != 1 {
		return Axis{}, invalid("vary", "%q has no list of values; write it as in growth=1,1.5,2", text)
	}
	for _, cell := range rows[0] {
		value, err := parse(strings.TrimSpace(cell))
		if err != nil {
			return Axis{}, err
		}
		axis.Values = append(axis.Values, value)
	}
	return axis, nil
}

type parser func(text string) (Scenario, error)

func valueParser(name string) parser {
	return map[string]parser{
		"growth":           parseNumber(name, Growth),
		"fixed":            parseNumber(name, Fixed),
		"buffer":           parseNumber(name, Buffer),
		"overflow":         parseNumber(name, Overflow),
		"prices":           parseNumber(name, Prices),
		"circuit_prices":   parseNumber(name, CircuitPrices),
		"bandwidth_prices": parseNumber(name, BandwidthPrices),
		"close":            parseSite,
		"require":          parseLink(name, Require),
		"forbid":           parseLink(name, Forbid),
	}[name]
}

func parseNumber(name string, change func(float64) Change) parser {
	return func(text string) (Scenario, error) {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return Scenario{}, invalid(name, "%q is not a number; write the values as in %s=1,1.5,2", text, name)
		}
		return Scenario{Name: decimal(value), Change: change(value)}, nil
	}
}

func parseSite(text string) (Scenario, error) {
	if text == unchanged {
		return Scenario{Name: text}, nil
	}
	return Scenario{Name: text, Change: CloseSite(text)}, nil
}

func parseLink(name string, change func(from, to string) Change) parser {
	return func(text string) (Scenario, error) {
		if text == unchanged {
			return Scenario{Name: text}, nil
		}
		if strings.Count(text, ":") != 1 {
			return Scenario{}, invalid(name, "%q is not a link; write it as FROM:TO, or %s", text, unchanged)
		}
		from, to, _ := strings.Cut(text, ":")
		return Scenario{Name: text, Change: change(strings.TrimSpace(from), strings.TrimSpace(to))}, nil
	}
}
