package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"piham/internal/runs/cluster"
)

// newWorkCommand returns the command that the elements of a Slurm array run.
func newWorkCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "work RUN BATCH ELEMENT",
		Short:   "Do one element of a job array that --slurm has submitted",
		Example: "  piham work /scratch/my-run restart-5e0c91aa 0",
		Hidden:  true,
		Args:    cobra.ExactArgs(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			element, err := strconv.Atoi(args[2])
			if err != nil {
				return usagef("%q is not the index of an element", args[2])
			}
			return cluster.DoElement(cmd.Context(), args[0], args[1], element)
		},
	}
}
