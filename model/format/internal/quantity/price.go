package quantity

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/currency"
)

var (
	priceToken = regexp.MustCompile(`\p{Sc}|/|[\p{L}\d]+`)
	camelHump  = regexp.MustCompile(`([a-z]{2})([A-Z])`)
	symbols    = map[string]string{
		"$": "$", "usd": "$", "cad": "$", "aud": "$", "€": "€", "eur": "€", "euro": "€", "£": "£", "gbp": "£",
		"¥": "¥", "jpy": "¥", "cny": "¥", "yen": "¥", "円": "¥", "₹": "₹", "inr": "₹", "₩": "₩", "krw": "₩",
	}
	priceWords  = strings.Fields("price cost charge fee rental rent monthly mrc 料金 月額")
	fillerWords = strings.Fields("/ per month mo 月 circuit line rate and x")
)

// ParsePrice reads the heading or the unit of a price, such as "Cost ($ per mile)".
// name is the unit's Basis if it has one, else "base" or "price" if text says so.
func ParsePrice(text string) (unit Unit, name string, ok bool) {
	text = camelHump.ReplaceAllString(strings.ReplaceAll(narrow(text), "_", " "), "$1 $2")
	var perKm, perMbps string
	if parts := rateInText.FindStringSubmatch(text); parts != nil {
		rate, err := rateUnit(parts)
		if err != nil {
			return unit, "", false
		}
		unit, perMbps, text = unit.per(rate), "mbps", strings.Replace(text, parts[0], " ", 1)
	}
	divided := false
	for _, word := range priceToken.FindAllString(strings.ToLower(text), -1) {
		divided = divided || word == "per" || word == "/"
		if length, err := ParseUnit(word, Length); err == nil && perKm == "" && word != "m" {
			unit, perKm = unit.per(length), "km"
		} else if word == "base" {
			name = word
		} else if slices.Contains(priceWords, word) {
			name = cmp.Or(name, "price")
		} else if _, err := currency.ParseISO(word); err == nil || symbols[word] != "" {
			unit.Currency = cmp.Or(symbols[word], strings.ToUpper(word))
		} else if !slices.Contains(fillerWords, word) {
			return unit, "", false
		}
	}
	if perKm+perMbps == "" {
		return unit, name, true
	}
	unit.Basis = "per" + perKm + perMbps
	return unit, unit.Basis, divided || name != ""
}
