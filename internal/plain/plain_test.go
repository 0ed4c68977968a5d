package plain

import (
	"slices"
	"strings"
	"testing"
)

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"São Paulo's 東京": "São Paulo's 東京", "a\r\nb\t": `a\r\nb\t`, "\x1b[2J\u009b": `\x1b[2J\u009b`,
		"\u202eabc\u2028": `\u202eabc\u2028`, "\uffff": `\uffff`, "\x9b": "\ufffd",
	} {
		if got := Line(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestCell(t *testing.T) {
	for text, guard := range map[string]string{
		"": "", " ": "", "a=b": "", "東京": "", "=1+1": "'", "+81": "'", "-x": "'", "@a": "'", "\t =1": "'", "＝1": "'",
	} {
		if got := Cell(text); got != guard+text {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestSome(t *testing.T) {
	thirty := strings.Repeat("x, ", 29) + "x"
	for count, want := range map[int]string{0: "", 2: "x, x", 30: thirty, 32: thirty + " and 2 more"} {
		if got := Some(slices.Repeat([]string{"x"}, count)); got != want {
			t.Errorf("%d items: got %q", count, got)
		}
	}
}
