package cli

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/cli/cmdline"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/model"
)

func newFitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit {FILE... | RUN}",
		Short: "Find the communities and save them in a run folder",
		Long: `Find the number of communities, K, unless -k gives it. Then fit them, with their
uncertainty, and save them in a run folder. After an interruption the same
command goes on from where it was.

Given a run in place of files, it adds another K to that run, in a subfolder.
Where the run has searched for K, that fit starts from the search's partitions.`,
		Example: `  piham fit edges.csv --nodes nodes.csv --out my-run
  piham fit my-run -k 5
  piham fit edges.csv -k 3 --preset paper --restarts 4 --out paper-run`,
	}
	var ks []int
	addKsFlag(cmd, &ks, "the number of communities, `K`, or auto to find it (default: auto)")
	flags := addRunFlags(cmd, store.FitWork)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(ks) > 1 {
			return usagef("give one number of communities, such as -k 4, or none to have it found; " +
				"'piham select' compares how well several predict")
		}
		if len(ks) == 1 {
			flags.work.K = ks[0]
		}
		run, err := flags.run(cmd, args)
		if err != nil {
			return err
		}
		if err := doWork(cmd, run, flags.work); err != nil {
			return err
		}
		return printOutcome(cmd, run, flags.work)
	}
	return cmd
}

// printSearch says which K was found and why, and then what its fit found.
func printSearch(cmd *cobra.Command, run *runs.Run) error {
	out, found := cmd.OutOrStdout(), run.Hierarchy()
	say(out, found.Reason)
	if found.Stopped {
		fmt.Fprintln(out, "The search was stopped early; the same command completes it.")
	}
	var others []int
	for _, level := range found.Levels {
		if level.K != found.K {
			others = append(others, level.K)
		}
	}
	if len(others) > 0 {
		// The example is the next finer level, or failing that the next coarser one.
		finer, _ := slices.BinarySearch(others, found.K)
		example := cmdline.AtK("fit", run.Dir(), others[min(finer, len(others)-1)])
		linef(out, "The data also support other levels of K: %s. To fit one: %s", listOf(others), example)
	}
	fmt.Fprintln(out)
	return printFit(cmd, run, found.K)
}

// printFit says what a fit found, where it is, and what to do next. The work
// is saved by now, so a terminal that has gone away is no failure.
func printFit(cmd *cobra.Command, run *runs.Run, k int) error {
	result, err := run.At(k).Result()
	if err != nil {
		return err
	}
	out, data, dir := cmd.OutOrStdout(), run.Data(), run.At(k).Dir()
	partition := describe.MainCommunities(data, result)
	printCommunities(out, data, result, partition)
	if k > 1 && len(describe.SlicesOf(data)) > 1 {
		say(out, describe.NewChronicle(data, result, partition).Sentences(run.At(k).Names())...)
	}
	printLikeness(out, data, run.At(k))
	printControls(out, data, result.Controls)
	printIntervals(out, result)
	for _, warning := range result.Warnings {
		notef(cmd, "Warning: %s", warning)
	}
	linef(out, "Saved in %s. To explore it: %s", dir, cmdline.Line(dir))
	switch d := result.Sampling; {
	case k == 1: // every membership is 1
	case d == nil:
		linef(out, "For intervals from the posterior itself: %s", cmdline.Line("sample", dir))
	case !d.Trusted:
		linef(out, "For longer chains: %s", cmdline.Line("sample", dir))
	}
	return nil
}

// printCommunities gives K, the sizes unless they are too many to take in, and how far the restarts agree.
func printCommunities(out io.Writer, data *model.Dataset, result *inference.Result, partition *describe.Partition) {
	const mostListed = 16
	basis := fmt.Sprintf("log-posterior %.2f", result.LogPosterior)
	if terms := describe.TermsOf(result.Model); terms.Wanders {
		basis = "from " + phrase.Count(len(result.Restarts), terms.Restart)
	}
	say(out, fmt.Sprintf("K = %d, %s.", result.K, basis), describe.Restarts(result))
	say(out, describe.SizeFindings(data, partition)...)
	if result.K > 1 && result.K <= mostListed {
		fmt.Fprintf(out, "Nodes by main community: %s.\n", listOf(partition.Sizes))
	}
	if cohesion := describe.NewCohesion(data, partition); cohesion.Words() != "" {
		say(out, cohesion.Words(), cohesion.RoleFinding())
	}
}

func listOf(numbers []int) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = strconv.Itoa(number)
	}
	return strings.Join(words, ", ")
}

func printIntervals(out io.Writer, result *inference.Result) {
	text := "Intervals: " + cmp.Or(describe.Intervals(result), "none")
	switch d := result.Sampling; {
	case d == nil:
		text += ". " + result.SourceNote
	case describe.InDoubt(result): // the verdict is among the warnings
		text += ", from " + describe.Sampling(result) + "."
	default:
		text += ". " + d.Verdict
	}
	say(out, text)
}

// printLikeness says what has changed since the run that this one was made like, if there is one.
func printLikeness(out io.Writer, data *model.Dataset, fit runs.FitAt) {
	l, _ := fit.Likeness() // the result has just been read
	if l == nil {
		return
	}
	sentences := l.Sentences(data)
	if len(l.Changed)+len(l.Newcomers) > 0 {
		sentences = append(sentences, filepath.Join(fit.Dir(), "changes.csv")+" lists who changed and who is new.")
	}
	say(out, sentences...)
}

// printControls gives the first few factors of the controls.
func printControls(out io.Writer, data *model.Dataset, factors []inference.Factor) {
	const mostListed = 12
	if len(factors) == 0 {
		return
	}
	fmt.Fprintln(out, "The controls multiply the rate of ties by:")
	for _, f := range factors[:min(len(factors), mostListed)] {
		linef(out, "  %s, %s: %s", data.Layers[f.Layer].Name, describe.FactorLabel(f), describe.RatioWords(describe.RatioOf(f)))
	}
	if more := len(factors) - mostListed; more > 0 {
		fmt.Fprintf(out, "  and %d more, which run.json lists.\n", more)
	}
}
