package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/loaders"
	"piham/model"
)

const (
	usualK    = 4
	usualMaxK = 10
)

// The settings page asks how to fit, and says what that will take.
type settings struct {
	*session
	columns  *columns
	plan     plan
	form     form
	estimate lazy[plan, runs.Estimate]
	hasSlurm bool

	// The last run that was started here, which the same plan opens again.
	started    plan
	startedDir string
}

// A plan is all that the settings page decides.
type plan struct {
	data     *model.Dataset
	settings inference.Settings
	find     bool
	k        int
	ks       string // as typed: "1-10"
	threads  int
	slurm    bool
	sbatch   string
	parent   string
}

func (p plan) work() runs.Work {
	work := runs.Work{Kind: fitting, K: p.k, Threads: p.threads, Slurm: p.slurm}
	if p.slurm {
		work.SbatchOptions = p.sbatch
	}
	if p.find {
		work.Kind, work.K = selecting, 0
		work.Ks, _ = runs.ParseKs(p.ks) // it was checked when it was typed
	}
	return work
}

func newSettings(c *columns) *settings {
	config, nodes := c.config, c.report.Nodes
	p := plan{
		settings: cmp.Or(config.Settings, inference.DefaultSettings()),
		k:        min(cmp.Or(c.source.k, usualK), nodes),
		ks:       fmt.Sprintf("1-%d", min(usualMaxK, nodes)),
		threads:  config.Threads, slurm: config.Slurm, sbatch: config.SbatchOptions, parent: config.Out,
	}
	if len(config.Ks) == 1 {
		p.k = config.Ks[0]
	} else if len(config.Ks) > 1 {
		p.find, p.ks = true, runs.FormatKs(config.Ks)
	}
	s := &settings{session: c.session, columns: c, plan: p, hasSlurm: config.Slurm || runs.SlurmAvailable()}
	s.form.list.cursor = 1 // on K, which is changed most often
	return s
}

func (s *settings) header(width int) (title, rule string) {
	return s.stepHeader(s.columns.subject(width), settingsStep, width)
}

func (s *settings) fields() []field {
	p := &s.plan
	fields := []field{
		choiceField("Communities", "Give their number, K, or have it found: each K in a range is scored on data that its fit has not seen. "+
			"Either way, other values of K are a key away afterwards.", &p.find, option[bool]{false, "I choose K"}, option[bool]{true, "find K for me"}),
		s.kField(),
		s.presetField(),
		numberField("Restarts", "Fits from different starts. The best one gives the communities, and how far the others agree shows how firm they are.", &p.settings.Restarts, 1, 100_000),
		choiceField("Uncertainty", "Intervals for every membership. Leaving them out saves time and memory on a very large network.",
			&p.settings.MapOnly, option[bool]{false, "with intervals"}, option[bool]{true, "none, the optimum only"}),
		choiceField("Optimizer", "L-BFGS from spectral starts is quick and sure. Adam from wide random starts is the paper's procedure.",
			&p.settings.Optimizer, option[inference.Optimizer]{inference.LBFGS, "L-BFGS"}, option[inference.Optimizer]{inference.Adam, "Adam"}),
		numberField("Seed", "The same data, settings and seed give the same digits.", &p.settings.Seed, 0, math.MaxInt32),
	}
	if s.hasSlurm {
		fields = append(fields, choiceField("Run on", "Slurm submits the restarts and folds as a job array. The folder must be one that the cluster's nodes can reach.",
			&p.slurm, option[bool]{false, "this machine"}, option[bool]{true, "Slurm"}))
	}
	if p.slurm {
		fields = append(fields, field{
			label: "sbatch options", value: cmp.Or(safetext.Terminal(p.sbatch), "none"), help: "Passed to sbatch, such as --partition=short --account=lab. Space types them.",
			typing: &prompt{label: "sbatch options", text: p.sbatch, accept: func(text string) error {
				p.sbatch = strings.TrimSpace(text)
				return nil
			}},
		})
	}
	return append(fields, pathField("Save under", "Each fit gets a folder of its own here. It holds the data too, so it can be copied to another machine.",
		p.parent, "piham-runs", func(path string) { p.parent = path }))
}

func (s *settings) kField() field {
	p, nodes := &s.plan, s.columns.report.Nodes
	if !p.find {
		return numberField("K", "The number of communities. A node can belong to several, in shares that sum to 1.", &p.k, 1, nodes)
	}
	return field{
		label: "Values of K", value: p.ks, numeric: true,
		help: "The values of K to compare by five-fold cross-validation. The arrows move the upper end; or type a list, such as 2-6,8,12.",
		change: func(by int) {
			if ks, err := runs.ParseKs(p.ks); err == nil && by > 0 && ks[len(ks)-1] < nodes {
				p.ks = runs.FormatKs(append(ks, ks[len(ks)-1]+1))
			} else if by < 0 && len(ks) > 2 {
				p.ks = runs.FormatKs(ks[:len(ks)-1])
			}
		},
		typing: &prompt{label: "Values of K", accept: func(text string) error {
			ks, err := runs.ParseKs(text)
			switch {
			case err != nil:
				return err
			case len(ks) < 2 || ks[len(ks)-1] > nodes:
				return errors.New("give at least two values, none above the number of nodes, such as 1-10")
			}
			p.ks = runs.FormatKs(ks)
			return nil
		}},
	}
}

// presetField switches the model and the way to predict, and leaves the rest.
func (s *settings) presetField() field {
	now := &s.plan.settings
	preset := now.Model
	f := choiceField("Preset", "The default model allows for how active each node is, and suits real, sparse networks. "+
		"The other is the PIHAM paper's, exactly; its binary layers cost time for every pair of nodes.",
		&preset, option[model.Options]{model.DefaultOptions(), "default"}, option[model.Options]{model.PaperOptions(), "paper"})
	step := f.change
	f.change = func(by int) {
		next := inference.DefaultSettings()
		if step(by); preset != next.Model {
			next = inference.PaperSettings()
		}
		next.Restarts, next.Seed, next.Optimizer, next.MapOnly = now.Restarts, now.Seed, now.Optimizer, now.MapOnly
		*now = next
	}
	return f
}

func (s *settings) view(width, height int) []string {
	s.plan.data = s.columns.build.data
	p := s.plan
	estimate, _ := s.estimate.get(s.session, p, func(context.Context) (runs.Estimate, error) {
		return runs.EstimateWork(p.data, p.settings, p.work())
	})
	verdict := []string{s.muted.paint("Estimating…")}
	switch {
	case s.estimate.err != nil:
		verdict = s.failure(s.estimate.err, width)
	case p.slurm:
		verdict = []string{"Enter submits the job; the queue decides when it runs."}
	case estimate != runs.Estimate{}:
		verdict = []string{"It will take " + s.strong.paint(estimate.String()) + ". Enter starts."}
	}
	bottom := slices.Concat([]string{s.rule("", width), s.muted.paint(s.extent())}, verdict)
	return above(append([]string{""}, s.form.view(s.theme, s.fields(), width, height-len(bottom)-1)...), bottom, height)
}

// extent says how much there is to fit.
func (s *settings) extent() string {
	data, ties := s.plan.data, 0
	for _, layer := range s.columns.report.Layers {
		if layer.Distribution != loaders.Ignore {
			ties += layer.Ties
		}
	}
	return fmt.Sprintf("%s, %s in %s, %s.", counted(len(data.Nodes), "node"), counted(ties, "tie"), counted(len(data.Layers), "layer"), counted(len(data.Attributes), "attribute"))
}

func (s *settings) keys() []binding {
	return append(s.form.keys(s.session, s.fields()), bind("enter", "start", "start the fit", s.launch).pin(), s.back())
}

func (s *settings) launch() {
	p, c := s.plan, s.columns
	spec := runs.Spec{Data: p.data, Settings: p.settings, Work: p.work(), Parent: p.parent, Origin: runs.OriginOf(c.source.options, c.report)}
	spec.Origin.Title = c.source.title()
	dir := ""
	if p == s.started {
		dir = s.startedDir
	}
	await(s.session, "Saving the data in the run's folder", func(context.Context) (opening, error) {
		run, err := runs.Create(dir, spec)
		if err != nil {
			return opening{}, err
		}
		run.Remember()
		handle, err := run.Start(spec.Work)
		if err != nil {
			run.Close()
		}
		return opening{run: run, jobs: []*runs.Job{handle}}, err
	}, func(o opening, err error) {
		if s.enter(o, err); err == nil {
			s.started, s.startedDir = p, o.run.Dir()
		}
	}, nil)
}

func (s *settings) about() []topic { return topicsOf(s.fields()) }
