package quantity

import (
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
)

func FuzzFiguresOfManyLanguages(f *testing.F) {
	for _, thousandths := range []int64{0, 500, 1234, 1234000, -1234567891} {
		f.Add(thousandths)
	}
	f.Fuzz(func(t *testing.T, thousandths int64) {
		want := float64(thousandths%1e14) / 1000
		for tag, mark := range map[string]Marks{"en": Point, "en-IN": Point, "de-CH": Point, "de": Comma, "fr": Comma, "sv": Comma} {
			text := message.NewPrinter(language.MustParse(tag)).Sprint(number.Decimal(want, number.MaxFractionDigits(3)))
			figure, ok := Parse(text, Rate)
			if got := figure.Value(mark, Unit{}); !ok || got != want || figure.Unit != "" {
				t.Errorf("%s: %q is read as %v, %v", tag, text, got, ok)
			}
		}
	})
}

func FuzzPlainFiguresAsGoReadsThem(f *testing.F) {
	for _, seed := range []string{"1.234", "-.5e-3", "1,2.3", "35°41'22\"N", "$1 200/km", "５ MB/s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(text, 64)
		for kind := Count; kind <= Money; kind++ {
			figure, ok := Parse(text, kind)
			if !ok {
				continue
			}
			unit, unitErr := ParseUnit(figure.Unit, kind)
			if figure.Unit != "" && unitErr != nil {
				continue
			}
			if got := figure.Value(Point, unit); err == nil && !strings.Contains(text, "x") && got != want {
				t.Errorf("%q is read as %v", text, got)
			}
		}
	})
}
