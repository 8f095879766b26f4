package settings

import (
	"cmp"
	"errors"
	"math"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/cli/cmdline"
	"piham/ui/internal/session"
	"piham/ui/internal/widget"
)

var (
	aboutMethod = widget.Explain("Communities",
		"Have their number, K, found from the data, or type your own. The K that predicts best is often larger",
		"than the one that describes the network. Other values are a key away afterwards.")
	aboutK = widget.Explain("K",
		"The number of communities. A node can belong to several, in shares that sum to 1.")
	aboutKs = widget.Explain("Values of K",
		"The values of K to compare by five-fold cross-validation.",
		"The arrows move the upper end; or type a list, such as 2-6,8,12.")
	aboutPreset = widget.Explain("Preset",
		"By default a node is in one to four communities, as its ties show. In the dense preset it has a share of all.",
		"The last is the PIHAM paper's model, exactly; its binary layers cost time for every pair of nodes.")
	aboutChains = widget.Explain("Chains",
		"Samplers of the posterior, from the search's best partitions.",
		"Their draws are pooled, and how far they agree shows how firm the communities are.")
	aboutRestarts = widget.Explain("Restarts",
		"Fits from different starts.",
		"The best one gives the communities, and how far the others agree shows how firm they are.")
	aboutUncertainty = widget.Explain("Uncertainty",
		"Intervals for every membership. Leaving them out saves time and memory on a very large network.")
	aboutOptimizer = widget.Explain("Optimizer",
		"L-BFGS from informed starts is quick and sure. Adam from wide random starts is the paper's procedure.")
	aboutSeed = widget.Explain("Seed",
		"The same data, settings and seed give the same digits.")
	aboutPlace = widget.Explain("Run on",
		"Slurm submits the work as a job array. The folder must be one that the cluster's nodes can reach.")
	aboutSbatch = widget.Explain("sbatch options",
		"Passed to sbatch, such as --partition=short --account=lab. Space types them.")
	aboutParent = widget.Explain("Save under",
		"Each fit gets a folder of its own here. It holds the data too, so it can be copied to another machine.")
)

// fields returns the rows of the form, which change the plan.
func fields(p *session.Plan, hasSlurm bool) []widget.Field {
	rows := append(kFields(p),
		presetField(&p.Settings),
		restartsField(p),
		widget.ChoiceField(aboutUncertainty, &p.Settings.MapOnly,
			widget.Named(false, "with intervals"), widget.Named(true, "none")),
	)
	if !p.Settings.Sparse {
		rows = append(rows, widget.ChoiceField(aboutOptimizer, &p.Settings.Optimizer,
			widget.Named(inference.LBFGS, "L-BFGS"), widget.Named(inference.Adam, "Adam")))
	}
	setSeed := func(seed uint64) { p.Settings.Seed = seed }
	rows = append(rows, widget.NumberField(aboutSeed, 0, math.MaxInt32, p.Settings.Seed, setSeed))
	if hasSlurm {
		rows = append(rows, widget.ChoiceField(aboutPlace, &p.Slurm,
			widget.Named(false, "this machine"), widget.Named(true, "Slurm")))
	}
	if p.Slurm {
		shown := cmp.Or(safetext.Terminal(p.SbatchOptions), "none")
		set := func(text string) { p.SbatchOptions = text }
		rows = append(rows, widget.TextField(aboutSbatch, p.SbatchOptions, shown, set))
	}
	return append(rows, widget.PathField(aboutParent, p.Parent, "piham-runs", func(path string) { p.Parent = path }))
}

// kFields returns the way to arrive at K, and what that way needs to know.
func kFields(p *session.Plan) []widget.Field {
	method := widget.ChoiceField(aboutMethod, &p.Method,
		widget.Named(session.FoundK, "find K for me"),
		widget.Named(session.GivenK, "I choose K"),
		widget.Named(session.BestPredictor, "the K that predicts best"))
	given := widget.NumberField(aboutK, 1, len(p.Data.Nodes), p.K, func(k int) { p.Method, p.K = session.GivenK, k })
	switch p.Method {
	case session.GivenK:
		return []widget.Field{method, given}
	case session.BestPredictor:
		return []widget.Field{method, rangeField(&p.Ks, len(p.Data.Nodes))}
	}
	method.Typing, method.Numeric = given.Typing, true // to type a K is to choose it
	return []widget.Field{method}
}

// restartsField shows the usual number until the user sets another.
func restartsField(p *session.Plan) widget.Field {
	const most = 100_000
	set := func(restarts int) { p.UsualRestarts, p.Settings.Restarts = false, restarts }
	if p.Settings.Sparse {
		return widget.NumberField(aboutChains, 1, most, p.Restarts(), set)
	}
	return widget.NumberField(aboutRestarts, 1, most, p.Restarts(), set)
}

// rangeField returns a field for at least two values of K, none above most.
func rangeField(text *string, most int) widget.Field {
	moveEnd := func(by int) {
		ks, err := cmdline.ParseKs(*text)
		switch {
		case err != nil:
		case by > 0 && ks[len(ks)-1] < most:
			*text = cmdline.FormatKs(append(ks, ks[len(ks)-1]+1))
		case by < 0 && len(ks) > 2:
			*text = cmdline.FormatKs(ks[:len(ks)-1])
		}
	}
	accept := func(typed string) error {
		ks, err := cmdline.ParseKs(typed)
		if err != nil {
			return err
		}
		if len(ks) < 2 || ks[len(ks)-1] > most {
			return errors.New("give at least two values, none above the number of nodes, such as 1-10")
		}
		*text = cmdline.FormatKs(ks)
		return nil
	}
	return widget.Field{
		Label: aboutKs.Term, Help: aboutKs.Text, Value: *text, Numeric: true,
		Change: moveEnd, Typing: &widget.Prompt{Label: aboutKs.Term, Accept: accept},
	}
}

// presetField switches the model and the way to predict, and leaves the rest.
func presetField(now *inference.Settings) widget.Field {
	preset := cmdline.PresetOf(*now)
	field := widget.ChoiceField(aboutPreset, &preset, widget.Named(cmdline.DefaultPreset, "default"),
		widget.Named(cmdline.DensePreset, "dense"), widget.Named(cmdline.PaperPreset, "paper"))
	step := field.Change
	field.Change = func(by int) {
		step(by)
		next := cmdline.Preset(preset)
		next.Restarts, next.Seed, next.MapOnly = now.Restarts, now.Seed, now.MapOnly
		if !next.Sparse {
			next.Optimizer = now.Optimizer
		}
		*now = next
	}
	return field
}
