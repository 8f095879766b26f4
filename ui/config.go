package ui

import (
	"cmp"
	"strings"

	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/terminal"
)

// A Config says what the app starts with. Its zero value starts on the Open screen.
type Config struct {
	// Run is a run folder to open. Otherwise Data is read, if it names a file.
	Run  string
	Data loaders.Options

	// The Settings screen starts from these. Zero values stand for the defaults;
	// zero restarts for as many as suit the data.
	Settings      inference.Settings
	Ks            []int // one K to fit, or several to compare; with none, K is found
	Threads       int
	Slurm         bool
	SbatchOptions string
	Out           string // the folder under which runs are saved
	Like          string // a run whose numbers, colours and names new ones keep

	// ParseData is the inverse of [loaders.Options.Args]. With it, the app can fit a run's input again once that has changed.
	ParseData func(args []string) (loaders.Options, error)

	Color string // "auto", "always", "never", "16" or "256"
	Theme string // "auto", "light" or "dark"
	ASCII bool
	Mouse bool
}

// plan returns what the Settings screen starts from.
func (c Config) plan() session.Plan {
	plan := session.Plan{
		Settings: cmp.Or(c.Settings, inference.SparseSettings()),
		Threads:  c.Threads, Slurm: c.Slurm, SbatchOptions: c.SbatchOptions, Parent: c.Out, Like: c.Like,
	}
	if c.Settings.Restarts == 0 {
		plan.UsualRestarts, plan.Settings.Restarts = true, inference.DefaultSettings().Restarts
	}
	switch {
	case len(c.Ks) == 1:
		plan.Method, plan.K = session.GivenK, c.Ks[0]
	case len(c.Ks) > 1:
		plan.Method, plan.Ks = session.BestPredictor, cmdline.FormatKs(c.Ks)
	}
	return plan
}

// theme returns the theme to start with, and whether to ask the terminal if its background is light.
func (c Config) theme(getenv func(string) string) (theme *draw.Theme, ask bool) {
	automatic := cmp.Or(c.Theme, "auto") == "auto"
	light := c.Theme == "light" || automatic && terminal.IsLight(getenv)
	profile := terminal.ColourProfile(cmp.Or(c.Color, "auto"), getenv)
	theme = draw.NewTheme(profile, light, c.ASCII || terminal.NeedsASCII(getenv))
	return theme, automatic && theme.Coloured && !strings.HasPrefix(getenv("TERM"), "linux")
}
