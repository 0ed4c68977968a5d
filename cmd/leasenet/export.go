package main

import (
	"github.com/spf13/cobra"

	"github.com/leasenet/leasenet/internal/atomicfile"
	"github.com/leasenet/leasenet/milp"
)

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "export [PROBLEM.json] --out FILE.mps",
		Short:   "Write the paper's integer program in free-format MPS, for any solver",
		Example: "  leasenet export problem.json --segments 5 --out problem.mps",
		Args:    cobra.MaximumNArgs(1),
	}
	var opts milp.Options
	path := cmd.Flags().String("out", "", "the MPS `FILE` to write")
	addSegments(cmd, &opts.Segments)
	in := addInput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *path == "" {
			return invalid("--out", "is missing; name the MPS file to write")
		}
		if err := checkSegments(cmd, opts.Segments); err != nil {
			return err
		}
		p, err := in.problem(cmd, args)
		if err != nil {
			return err
		}
		if err := checkWritable("--out", *path, in.files); err != nil {
			return err
		}
		program, err := milp.Build(cmd.Context(), p, &opts)
		if err != nil {
			return in.locate(err)
		}
		return atomicfile.Write(*path, program.WriteMPS)
	}
	return cmd
}
