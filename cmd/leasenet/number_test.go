package main

import (
	"math"
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	for _, test := range [][2]string{
		{figure(1234567.896), "1,234,567.90"}, {figure(-123456), "-123,456.00"}, {figure(0.00012345), "0.000123"}, {nearest(-1e-9, 2), "0.00"},
		{bound(999.999), "999.99"}, {bound(1000.1), "1,000.10"}, {bound(0.00012399), "0.000123"}, {bound(math.Nextafter(2400, 0)), "2,399.99"},
		{gap(0), "0.000%"}, {gap(1e-12), "0.001%"}, {gap(0.07), "7.000%"}, {gap(0.0123401), "1.235%"}, {gap(math.Inf(1)), "none"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}

func TestTableAlignsWideNames(t *testing.T) {
	var text strings.Builder
	r := newReport(&text)
	r.table("<>", [][]string{{"東京", "1"}, {"Ko\u0304be", "22"}})
	must(t, r.Flush())
	if want := "東京   1\nKo\u0304be  22\n"; text.String() != want {
		t.Errorf("got\n%swant\n%s", &text, want)
	}
}
