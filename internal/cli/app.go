package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/loaders"
	"piham/ui"
)

// addApp makes the root command open the app.
func addApp(root *cobra.Command) {
	config := ui.Config{ParseData: parseDataArgs}
	var work store.Work
	var data *loaders.Options
	var settings func() (inference.Settings, error)
	root.Flags().SortFlags = false
	addKsFlag(root, &config.Ks, "fit this `K`, or the one that predicts best in a range such as 1-10 (default: auto)")
	root.Flags().StringVar(&config.Out, "out", "",
		"save each fit in a folder of its own under `FOLDER` (default: piham-runs)")
	addLikeFlag(root, &config.Like)
	addWhereFlags(root, &work)
	inGroup(root, settingsGroup, func() { settings = addSettingFlags(root) })
	inGroup(root, dataGroup, func() { data = addDataFlags(root) })
	var modelling []string
	root.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "threads" {
			modelling = append(modelling, flag.Name)
		}
	})

	addWordFlag(root, &config.Color, "color", "`WHEN` to use colour: auto, always, never, 16 or 256",
		"auto", "always", "never", "16", "256")
	addWordFlag(root, &config.Theme, "theme", "the terminal's `BACKGROUND`: auto, light or dark",
		"auto", "light", "dark")
	root.Flags().BoolVar(&config.ASCII, "ascii", false, "draw with ASCII characters only")
	root.Flags().BoolVar(&config.Mouse, "mouse", false, "let the mouse scroll and click")

	root.Args = cobra.ArbitraryArgs
	root.RunE = func(cmd *cobra.Command, args []string) (err error) {
		config.Data = *data
		config.Threads = work.Threads
		config.Slurm, config.SbatchOptions = work.Slurm, work.SbatchOptions
		config.Settings, err = settings()
		if err != nil {
			return err
		}
		if !cmd.Flags().Changed("restarts") {
			config.Settings.Restarts = 0
		}
		if len(args) == 1 && isFolder(args[0]) {
			if at := slices.IndexFunc(modelling, cmd.Flags().Changed); at >= 0 {
				return usagef("a run keeps its own data and settings, so --%s does not go with one", modelling[at])
			}
			config.Run = args[0]
		} else {
			config.Data.Files = args
		}
		if err := checkPaths(cmd, config); err != nil {
			return err
		}
		terminal, _ := cmd.OutOrStdout().(*os.File)
		if terminalWidth(cmd.OutOrStdout()) == 0 {
			return usagef("the app needs a terminal; without one, use a command such as 'piham fit FILE --out RUN'")
		}
		return ui.Run(cmd.Context(), config, terminal)
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// checkPaths finds a mistyped command or path before the app takes the screen.
func checkPaths(root *cobra.Command, config ui.Config) error {
	for _, run := range []string{config.Run, config.Like} {
		if run != "" && !runs.IsRun(run) {
			_, err := runs.Open(run)
			return err
		}
	}
	for n, path := range append(slices.Clone(config.Data.Files), config.Data.Nodes) {
		if _, err := os.Stat(path); path == "" || path == "-" || !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		root.SuggestionsMinimumDistance = 2
		if like := root.SuggestionsFor(path); n == 0 && len(like) > 0 {
			return usagef("%q is neither a command nor a file; did you mean 'piham %s'?", path, like[0])
		}
		if n == 0 && !strings.ContainsAny(path, `./\`) {
			return usagef("%q is neither a command, a file nor a run", path)
		}
		return fmt.Errorf("%s: there is no such file or run; check the path", safetext.Terminal(path))
	}
	return asUsage(withDataFlags(config.Data.Validate()))
}
