package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/leasenet/leasenet/model"
	"gonum.org/v1/gonum/stat"
)

// A table is Markdown that belongs between two markers of the page.
type table struct{ name, text string }

func (t table) insertInto(page string) (string, error) {
	begin, end := "<!-- begin "+t.name+" -->\n", "<!-- end "+t.name+" -->"
	before, rest, begun := strings.Cut(page, begin)
	_, after, ended := strings.Cut(rest, end)
	if !begun || !ended {
		return "", fmt.Errorf("the lines %q and %q are missing; put them where the table belongs", strings.TrimSpace(begin), end)
	}
	return before + begin + t.text + end + after, nil
}

func markdown(rows [][]string) string {
	var text strings.Builder
	rule := slices.Repeat([]string{"---"}, len(rows[0]))
	for _, row := range slices.Insert(rows, 1, rule) {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
	return text.String()
}

func (f *findings) tables() []table {
	return []table{{"summary", f.summary()}, {"times", f.times()}, {"accuracy", f.problems()}, {"breakpoints", f.breakpoints()}}
}

func spread(percents []float64) string {
	return fmt.Sprintf("%.2f to %.2f%%, mean %.2f%%", slices.Min(percents), slices.Max(percents), stat.Mean(percents, nil))
}

func (f *findings) summary() string {
	gaps, trees, finals := f.accuracy()
	last := len(f.sizes) - 1
	return markdown([][]string{
		{fmt.Sprintf("%d problems of %d sites", f.compared, f.sizes[last]), "The paper", "Here"},
		{"Gap between z\\* and ẑ_opt, K = 3", "5 to 8%", spread(gaps)},
		{"Δ of the spanning tree", "worse than the final solution's", spread(trees)},
		{"Δ of the final solution", "as good as z\\*", spread(finals)},
		{"Time of the search against P\\*", "much less", fmt.Sprintf("%.0f times less", f.meanSeconds(last, byProgram)/f.meanSeconds(last, bySearch))},
	})
}

func (f *findings) times() string {
	rows := [][]string{{"Sites"}}
	for _, name := range methodNames {
		rows[0] = append(rows[0], strings.ReplaceAll(name, "*", "\\*"))
	}
	for i, sites := range f.sizes {
		row := []string{fmt.Sprint(sites)}
		for method := range methods {
			row = append(row, duration(f.meanSeconds(i, method)))
		}
		rows = append(rows, row)
	}
	return markdown(rows) + fmt.Sprintf("\nMeans of %d problems, on one thread of %s.\n", f.timed, machine())
}

func duration(seconds float64) string {
	if seconds < 0.1 {
		return fmt.Sprintf("%.2g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

func machine() string {
	processor := "an unnamed processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems have none
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("%s (%s/%s, %s)", processor, runtime.GOOS, runtime.GOARCH, runtime.Version())
}

func (f *findings) problems() string {
	gaps, trees, finals := f.accuracy()
	percent := func(value float64) string { return fmt.Sprintf("%.2f%%", value) }
	rows := [][]string{{"Problem", "ẑ_opt", "z\\*", "Gap", "Δ, tree", "Δ, final", "Optimum, by the built-in solver"}}
	for i, t := range f.trials[len(f.trials)-1] {
		r, builtIn := t.results[byProgram], t.results[byBuiltIn]
		optimum := fmt.Sprintf("%.0f", builtIn.Design.Charge)
		if builtIn.Status != model.Optimal {
			optimum = fmt.Sprintf("%.0f to %s", builtIn.Lower, optimum)
		}
		rows = append(rows, []string{
			fmt.Sprint(i + 1), fmt.Sprintf("%.0f", r.Lower), fmt.Sprintf("%.0f", r.Upper),
			percent(gaps[i]), percent(trees[i]), percent(finals[i]), optimum,
		})
	}
	return markdown(rows)
}

func (f *findings) breakpoints() string {
	rows := [][]string{{"Spacing"}}
	for _, segments := range f.segments {
		rows[0] = append(rows[0], fmt.Sprint("K = ", segments))
	}
	for i, spacing := range spacings {
		row := []string{"`" + spacing.name + "`"}
		for _, gaps := range f.gaps[i] {
			row = append(row, fmt.Sprintf("%.2f%%", 100*stat.Mean(gaps, nil)))
		}
		rows = append(rows, row)
	}
	return markdown(rows) + fmt.Sprintf("\nMean gaps of %d problems of %d sites.\n", f.spacingProblems, f.spacingSites)
}
