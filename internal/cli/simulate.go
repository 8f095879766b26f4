package cli

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"piham/internal/base/atomicfile"
	"piham/internal/base/machine"
	"piham/internal/cli/cmdline"
	"piham/internal/study/synthetic"
	"piham/loaders"
	"piham/model"
)

// A simulation is what `piham simulate` was asked for.
type simulation struct {
	generator synthetic.Generator
	size      synthetic.Size
	seed      uint64
	dir       string
	overwrite bool
}

func newSimulateCommand() *cobra.Command {
	var (
		s     simulation
		names []string
		list  string
	)
	for _, g := range synthetic.Generators() {
		names = append(names, g.Name)
		list += fmt.Sprintf("\n  %-14s %s", g.Name, g.About)
		if flags := sizeFlags(g.Default); flags != nil {
			list += fmt.Sprintf("\n  %-14s (default %s)", "", strings.Join(flags, " "))
		}
	}
	cmd := &cobra.Command{
		Use:   "simulate [GENERATOR] --out DIR",
		Short: "Write a synthetic network with known communities",
		Long: `Write edges.csv, nodes.csv and the planted truth, and print the command that
fits them. The same seed gives the same files. The generators, the default first:
` + list,
		Example: `  piham simulate --out benchmark
  piham simulate homogeneous --degree 30 --seed 2 --out two-layers
  piham simulate sparse --nodes 100000 -k 10 --out large`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			name := append(args, names[0])[0]
			at := slices.Index(names, strings.ToLower(name))
			if at < 0 {
				return usagef("unknown generator %q; choose one of %s", name, strings.Join(names, ", "))
			}
			s.generator = synthetic.Generators()[at]
			if err := s.settleSize(cmd); err != nil {
				return err
			}
			return s.run(cmd)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&s.dir, "out", "o", "", "write into the folder `DIR`")
	flags.IntVarP(&s.size.Nodes, "nodes", "n", 0, "draw `N` nodes")
	flags.IntVarP(&s.size.K, "communities", "k", 0, "plant `K` communities")
	flags.Float64Var(&s.size.Degree, "degree", 0, "the mean `DEGREE`")
	flags.Uint64Var(&s.seed, "seed", 1, "seed the random numbers with `N`")
	flags.BoolVar(&s.overwrite, "overwrite", false, "replace files of the same names in the folder")
	return cmd
}

// settleSize fills in the generator's defaults, and refuses what it cannot draw.
func (s *simulation) settleSize(cmd *cobra.Command) error {
	usual, given := s.generator.Default, cmd.Flags().Changed
	for _, flag := range []struct {
		name  string
		fixed bool
		reset func()
	}{
		{"nodes", usual.Nodes == 0, func() { s.size.Nodes = usual.Nodes }},
		{"communities", usual.K == 0, func() { s.size.K = usual.K }},
		{"degree", usual.Degree == 0, func() { s.size.Degree = usual.Degree }},
	} {
		if !given(flag.name) {
			flag.reset()
		} else if flag.fixed {
			return usagef("the %s generator takes no --%s; sparse and homogeneous do", s.generator.Name, flag.name)
		}
	}
	size := s.size
	switch {
	case s.dir == "":
		return usagef("name the folder to write with --out")
	case usual.Nodes > 0 && (size.Nodes < 2 || size.Nodes > math.MaxInt32):
		return usagef("--nodes must be from 2 to %d", math.MaxInt32)
	case usual.K > 0 && (size.K < 1 || size.K > size.Nodes):
		return usagef("-k must be from 1 to the number of nodes, %d", size.Nodes)
	case usual.Degree > 0 && !(size.Degree > 0 && size.Degree <= float64(size.Nodes)):
		return usagef("--degree must be above 0 and at most the number of nodes, %d", size.Nodes)
	}
	if need, have := s.generator.Bytes(size), float64(machine.Memory()); need > have {
		return fmt.Errorf("this network needs about %.1f GB of memory, and there are %.1f; "+
			"ask for a smaller one, or for `piham simulate sparse` at a low --degree", need/1e9, have/1e9)
	}
	return nil
}

func sizeFlags(size synthetic.Size) (flags []string) {
	if size.Nodes > 0 {
		flags = []string{"--nodes", strconv.Itoa(size.Nodes), "-k", strconv.Itoa(size.K)}
	}
	if size.Degree > 0 {
		flags = append(flags, "--degree", fmt.Sprint(size.Degree))
	}
	return flags
}

func (s *simulation) run(cmd *cobra.Command) error {
	planted := s.generator.Draw(s.size, s.seed)
	if err := s.write(cmd.Context(), planted); err != nil {
		return err
	}
	ties := 0
	for _, layer := range planted.Data.Layers {
		ties += layer.Ties()
	}
	linef(cmd.OutOrStdout(), "Wrote a synthetic network of %d nodes and %d ties, with its truth. To fit it:", len(planted.Data.Nodes), ties)
	linef(cmd.OutOrStdout(), "  %s", fitPlantedCommand(planted, s.dir))
	return nil
}

// write names no file until all are written, so that a folder never mixes two networks.
func (s *simulation) write(ctx context.Context, planted *synthetic.Planted) error {
	const noteFile = "SYNTHETIC.txt"
	tables := planted.Tables()
	names := []string{noteFile}
	for _, table := range tables {
		names = append(names, table.Name+".csv")
	}
	for _, name := range names {
		path := filepath.Join(s.dir, name)
		if _, err := os.Lstat(path); err == nil && !s.overwrite {
			return fmt.Errorf("%s exists; choose another --out, or add --overwrite", path)
		}
	}
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	files := atomicfile.Set{Dir: s.dir}
	defer files.Discard()
	files.Add(noteFile, func(w io.Writer) error { return s.writeNote(w, planted) })
	for _, table := range tables {
		files.Add(table.Name+".csv", func(w io.Writer) error { return table.WriteCSV(ctx, w, machine.Threads()) })
	}
	return files.Commit()
}

// writeNote says that the data are synthetic, and how they were made.
func (s *simulation) writeNote(w io.Writer, planted *synthetic.Planted) error {
	const note = "These data are synthetic. The true_*.csv files hold what was planted.\n\nMade by:  %s\nTo fit:   %s\n"
	args := append([]string{"simulate", s.generator.Name}, sizeFlags(s.size)...)
	args = append(args, "--seed", fmt.Sprint(s.seed), "--out", "DIR")
	_, err := fmt.Fprintf(w, note, cmdline.Line(args...), fitPlantedCommand(planted, ""))
	return err
}

// fitPlantedCommand returns the command that fits the files in dir as they were drawn.
func fitPlantedCommand(planted *synthetic.Planted, dir string) string {
	options := loaders.Options{Choices: loaders.Choices{}.Clone()}
	options.Files = []string{filepath.Join(dir, "edges.csv")}
	options.Nodes = filepath.Join(dir, "nodes.csv")
	for _, attribute := range planted.Data.Attributes {
		if attribute.Distribution == model.Poisson { // its communities may spread it too widely to be guessed
			options.Attributes[attribute.Name] = model.Poisson
		}
	}
	if at := planted.Data.Coordinates; at != nil {
		options.Proximity = []string{at.XName, at.YName}
	}
	args := append([]string{"fit"}, options.Args()...)
	return cmdline.Line(append(args, "--out", filepath.Join(dir, "run"))...)
}
