package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format"
	"github.com/leasenet/leasenet/whatif"
)

// input is the flags that say where a problem comes from.
type input struct {
	tables                  format.Tables
	tableFlags              *pflag.FlagSet
	mode                    string
	fixed, buffer, overflow float64

	files    []string         // all that were read, so that no output replaces one
	assembly *format.Assembly // nil for a JSON problem
}

func addInput(cmd *cobra.Command) *input {
	in := &input{tableFlags: pflag.NewFlagSet("tables", pflag.ContinueOnError)}
	t, f := &in.tables, in.tableFlags
	f.SortFlags = false
	f.StringVar(&t.Sites, "sites", "", "`FILE` of sites, in place of PROBLEM.json: CSV, TSV, XLSX or GraphML")
	f.StringVar(&t.Demands, "demands", "", "`FILE` of demands: a list, or a matrix of mean rates")
	f.StringVar(&t.Links, "links", "", "`FILE` of links on offer: a list, or a matrix of distances (default every pair)")
	f.StringVar(&t.Prices, "prices", "", "`FILE` with a price list")
	f.StringVar(&t.Rules, "rules", "", "`FILE` of pairs that must or must not have a link")
	f.StringVar(&t.Workbook, "workbook", "", "XLSX `FILE` with a sheet for any of these tables")
	f.Float64Var(&t.Peak, "peak", 0, "peak rate in `Mbit/s`, for rows that lack one")
	f.Float64Var(&t.Utilization, "utilization", 0, "`SHARE` of time in bursts, from 0 to 1, for rows that lack one")
	f.Float64Var(&t.Burst, "burst", 0, "mean burst in `SECONDS`, for rows that lack one")
	f.StringVar(&t.RateUnit, "rate-unit", "", "`UNIT` of a table's rates that name none (default Mbit/s)")
	f.StringVar(&t.DistanceUnit, "distance-unit", "", "`UNIT` of a table's lengths that name none (default km)")
	f.StringVar(&t.Decimal, "decimal", "", "a table's decimal `MARK`: point or comma")
	f.StringVar(&t.Encoding, "encoding", "", "`NAME` of a table's encoding if not Unicode, such as shift_jis")
	f.StringVar(&t.Unplaced, "unplaced", "", "`WAY` to treat a table's sites that lack a position: drop or estimate")

	all := cmd.Flags()
	all.SortFlags = false
	all.Float64Var(&in.fixed, "fixed", 0, "`X` in the tariff distance × (bandwidth + X)")
	all.Float64Var(&in.buffer, "buffer", 0, "the shaper's buffer in `Mbit`")
	all.Float64Var(&in.overflow, "overflow", 0, "`PROBABILITY` that the buffer overflows")
	all.StringVar(&in.mode, "mode", "", "`MODE` of links: undirected, directed or duplex (default undirected)")
	all.AddFlagSet(f)
	return in
}

// problem reads the JSON file in args or, if there is none, the tables.
func (in *input) problem(cmd *cobra.Command, args []string) (_ *model.Problem, err error) {
	t, given := &in.tables, cmd.Flags().Changed
	for _, name := range slices.Concat(args, []string{t.Sites, t.Demands, t.Links, t.Prices, t.Rules, t.Workbook}) {
		workbook, _, _ := strings.Cut(name, "#")
		in.files = append(in.files, name, workbook)
	}
	if given("mode") {
		if t.Mode, err = model.ParseMode(in.mode); err != nil {
			return nil, err
		}
	}
	if given("fixed") {
		t.Fixed = &in.fixed
	}
	if given("buffer") {
		t.Buffer = &in.buffer
	}
	if given("overflow") {
		t.Overflow = &in.overflow
	}
	tableFlag := ""
	in.tableFlags.VisitAll(func(f *pflag.Flag) {
		if f.Changed && tableFlag == "" {
			tableFlag = "--" + f.Name
		}
	})
	switch {
	case len(args) > 0 && tableFlag != "":
		return nil, invalid(tableFlag, "is for tables, and %s is given too; give a JSON problem or tables", args[0])
	case len(args) > 0:
		return in.fromJSON(cmd, args[0])
	case tableFlag == "":
		return nil, invalid("", "there is no problem; give PROBLEM.json, or tables with --sites and --demands")
	}
	assembly, err := format.LoadTables(*t)
	note(cmd, assembly.Notes...)
	in.assembly = &assembly
	return assembly.Problem, err
}

// fromJSON lets --mode, --fixed, --buffer and --overflow replace the file's values.
func (in *input) fromJSON(cmd *cobra.Command, path string) (p *model.Problem, err error) {
	if path == "-" {
		p, err = format.ReadProblem(cmd.InOrStdin())
	} else {
		p, err = format.LoadProblem(path)
	}
	if err != nil {
		return nil, err
	}
	given := cmd.Flags().Changed
	if given("mode") {
		p.Mode = in.tables.Mode
	}
	if given("buffer") {
		p.Quality.Buffer = in.buffer
	}
	if given("overflow") {
		p.Quality.Overflow = in.overflow
	}
	if given("fixed") && whatif.Fixed(in.fixed)(p) != nil {
		return nil, invalid("--fixed", "%s has a price list and no fixed charge to set; leave the flag out", path)
	}
	return p, p.Validate()
}

// design reads the design of a result file; nil if path is empty.
func (in *input) design(path string) (*model.Design, error) {
	if path == "" {
		return nil, nil
	}
	in.files = append(in.files, path)
	result, err := format.LoadResult(path)
	if err != nil {
		return nil, err
	}
	return result.Design, nil
}

// locate restates an error about a problem from tables by file, row and column.
func (in *input) locate(err error) error {
	if in.assembly == nil {
		return err
	}
	return in.assembly.Locate(err)
}
