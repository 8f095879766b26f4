package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// tick is how often progress is looked at.
const tick = 100 * time.Millisecond

// doWork does work on a run in the foreground, after saying what it will take.
func doWork(cmd *cobra.Command, run *runs.Run, work store.Work) error {
	estimate, err := run.Estimate(work)
	if err != nil {
		return err
	}
	job, err := run.Jobs.Start(work)
	if err != nil {
		return err
	}
	run.Remember()
	proviso := ""
	if work.Slurm {
		proviso = " if done here"
	}
	if work.Sampling.Extend {
		proviso += ", for the first round of chains"
	}
	if work.FindsK() && estimate.Time > 5*time.Second {
		proviso += fmt.Sprintf(", should K be near %d", inference.EstimateSearch(run.Data()).K)
	}
	notef(cmd, "Starting %s on %d nodes: %s%s.", job.Work(), len(run.Data().Nodes), estimate, proviso)
	return watch(cmd, run, job)
}

// watch shows a job's progress until it ends. An interrupt closes the run, which saves what can be saved.
func watch(cmd *cobra.Command, run *runs.Run, job *jobs.Job) error {
	meter := newMeter(cmd.ErrOrStderr())
	meter.restart = describe.TermsOf(inference.Model{Sparse: run.Settings().Sparse}).Restart
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	defer context.AfterFunc(cmd.Context(), run.Close)()
	for {
		select {
		case <-ticker.C:
			meter.show(job.Snapshot())
		case <-job.Done():
			meter.show(job.Snapshot())
			if errors.Is(job.Wait(), context.Canceled) {
				notef(cmd, "What was finished is saved in %s; the same command goes on from there.", run.Dir())
			}
			return job.Wait()
		}
	}
}

// A meter shows progress: as one bar on a terminal, and elsewhere as plain lines, rarer as time goes by.
type meter struct {
	restart string // what the run's model calls one
	w       io.Writer
	notes   int           // how many of the job's have been shown
	bar     string        // what stands on the terminal's last line
	next    time.Duration // when the next plain line is due
}

func newMeter(w io.Writer) *meter { return &meter{w: w, next: time.Second} }

func (m *meter) show(s progress.Snapshot) {
	for ; m.notes < len(s.Notes); m.notes++ {
		m.draw("")
		fmt.Fprintf(m.w, "Note: %s\n", safetext.Lines(s.Notes[m.notes]))
	}
	width := terminalWidth(m.w)
	switch {
	case s.State != progress.Running:
		m.draw("")
	case width > 0 && os.Getenv("TERM") != "dumb":
		const cells = 20
		full := int(s.Done * cells)
		line := "[" + strings.Repeat("#", full) + strings.Repeat(".", cells-full) + "] " + describeProgress(s, m.restart)
		m.draw(line[:min(len(line), width-1)])
	case s.Elapsed >= m.next:
		fmt.Fprintln(m.w, describeProgress(s, m.restart))
		m.next = s.Elapsed + min(max(s.Elapsed/4, 2*time.Second), 5*time.Minute)
	}
}

// draw replaces the bar, with blanks in place of escape codes so that any terminal will do.
func (m *meter) draw(bar string) {
	if bar != m.bar {
		fmt.Fprintf(m.w, "\r%-*s\r", len(m.bar), bar)
		m.bar = bar
	}
}

// describeProgress gives " 68% fitting K = 4, 2 of 4 chains, about 2 s left".
func describeProgress(s progress.Snapshot, restart string) string {
	taskUnits := map[progress.Stage]string{progress.Scoring: "fold", progress.Fitting: restart, progress.Sampling: "chain"}
	line := fmt.Sprintf("%3d%% %s", int(s.Done*100), s.Stage)
	if s.K > 0 {
		line += fmt.Sprintf(" K = %d", s.K)
	}
	if unit := taskUnits[s.Stage]; unit != "" {
		line += fmt.Sprintf(", %d of %s", s.Count(progress.Finished), phrase.Count(len(s.Tasks), unit))
	}
	switch {
	case s.Where != "" && s.Count(progress.Running) == 0 && s.Count(progress.Waiting) > 0:
		line += ", waiting for " + safetext.Terminal(s.Where)
		if s.Reason != "" {
			line += " (" + safetext.Terminal(s.Reason) + ")"
		}
		return line
	case s.Left > 0:
		return line + ", about " + pool.Roughly(s.Left) + " left"
	default:
		return line
	}
}
