package runs

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"piham/inference"
	"piham/internal/runs/lock"
	"piham/internal/runs/record"
	"piham/loaders"
	"piham/model"
)

// freshParent holds the runs for which the user names no folder.
const freshParent = "piham-runs"

// A Spec is all that makes a run.
type Spec struct {
	Data     *model.Dataset
	Settings inference.Settings
	Origin   Origin
	// Work is the Fit or Select whose tables stand at the top of the folder.
	Work Work
	// Overwrite lets the run replace another one in its folder.
	Overwrite bool
	// Parent is where a fresh folder is made; "" means piham-runs.
	Parent string
}

// An Origin records where the data came from.
type Origin struct {
	// Title names the data in lists: "edges.csv + nodes.csv".
	Title string
	// Args are the files and data flags that read the same data again.
	Args   []string
	Inputs []Input
	// Notes say what was guessed, merged and dropped.
	Notes []string
}

// An Input is one file that was read.
type Input struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// OriginOf describes data that were loaded with these options.
func OriginOf(options loaders.Options, report *loaders.Report) Origin {
	origin := Origin{Args: options.Args()}
	var names []string
	for _, file := range report.Files {
		origin.Inputs = append(origin.Inputs, Input{file.Path, file.SHA256})
		names = append(names, filepath.Base(file.Path))
	}
	origin.Title = strings.Join(slices.Compact(names), " + ")
	for _, note := range report.Notes {
		origin.Notes = append(origin.Notes, note.Text)
	}
	return origin
}

// ErrOccupied is in the error of a Create that Overwrite would have let pass.
var ErrOccupied = errors.New("choose another folder, or replace it with --overwrite")

// Create makes a run in dir, or with "" in a fresh folder under piham-runs. If
// dir holds the same run already, or piham-runs holds it unfinished, it opens
// that. It refuses work that cannot fit in memory, and starts nothing: call
// Start with spec.Work.
func Create(dir string, spec Spec) (*Run, error) {
	p, problem, err := newPlan(spec)
	if err != nil {
		return nil, err
	}
	if dir == "" {
		if dir, err = freshFolder(cmp.Or(spec.Parent, freshParent), p); err != nil {
			return nil, err
		}
	}
	if !spec.Overwrite && !exists(filepath.Join(dir, stateDir)) && len(namesIn(dir)) > 0 {
		return nil, fmt.Errorf("%s holds files that are not a run; %w", dir, ErrOccupied)
	}
	held, err := acquire(dir)
	if err != nil {
		return nil, err
	}
	defer held.Release()
	if p, err = settle(dir, p, spec); err != nil {
		return nil, err
	}
	r := newRun(dir, p, spec.Data)
	r.fitAt(p.Work.largestK()).problem.set(problem)
	return r, nil
}

// newPlan checks a spec. It returns the problem at the largest K too, since that was the check.
func newPlan(spec Spec) (*plan, *inference.Problem, error) {
	work, err := spec.Work.complete()
	if err != nil {
		return nil, nil, err
	}
	problem, err := inference.NewProblem(spec.Data, work.largestK(), spec.Settings)
	if err != nil {
		return nil, nil, err
	}
	if _, err := estimateValid(spec.Data, spec.Settings, work); err != nil {
		return nil, nil, err
	}
	p := &plan{Format: formatVersion, Settings: spec.Settings, Origin: spec.Origin, Work: work}
	if p.DataSum, err = digest("", spec.Data); err != nil {
		return nil, nil, err
	}
	p.ID, err = digest(p.DataSum, &p.Settings)
	return p, problem, err
}

func digest[T any](label string, value *T) (string, error) {
	sum := sha256.New()
	err := record.Write(sum, label, value)
	return hex.EncodeToString(sum.Sum(nil)[:16]), err
}

// acquire takes the folder's lock, and makes the folder if need be.
func acquire(dir string) (*lock.Lock, error) {
	held, err := lock.Acquire(storeIn(dir, "").path(lockDir))
	if busy, ok := errors.AsType[*lock.BusyError](err); ok {
		wayOut := "wait for it, or watch it with: " + CommandLine(dir)
		if !busy.Holder.Local() {
			wayOut += fmt.Sprintf(" (if it has died, its lock lapses within %.0f s)", lock.Expiry.Seconds())
		}
		return nil, fmt.Errorf("%s is %w; %s", dir, err, wayOut)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot work in %s: %w", dir, err)
	}
	return held, nil
}

// settle makes the locked folder hold the planned run, and returns the plan that is in force there.
func settle(dir string, p *plan, spec Spec) (*plan, error) {
	s := storeIn(dir, p.ID)
	_, dataErr := load[struct{}](s, dataFile) // checks every byte, and keeps none
	old, err := readPlan(dir)
	var obstacle string
	switch {
	case err == nil:
		obstacle = old.difference(p)
	case !isAbsent(err) && !isDamaged(err):
		return nil, err
	case dataErr != nil && (s.has(dataFile) || len(namesIn(dir)) > 1):
		obstacle = "a run that is too damaged to recognise"
	}
	if obstacle != "" && !spec.Overwrite {
		return nil, fmt.Errorf("%s holds %s; %w", dir, obstacle, ErrOccupied)
	}
	if spec.Overwrite {
		if err := clearRun(dir); err != nil {
			return nil, err
		}
		old, dataErr = nil, fs.ErrNotExist
	}
	if old != nil {
		p = old
	} else if err := save(storeIn(dir, ""), planFile, p); err != nil {
		return nil, err
	}
	if dataErr != nil {
		return p, save(storeIn(dir, p.ID), dataFile, spec.Data)
	}
	return p, nil
}

// difference describes p by what sets it apart from a plan that was asked for; "" if nothing does.
func (p *plan) difference(asked *plan) string {
	switch {
	case p.DataSum != asked.DataSum:
		for _, old := range p.Origin.Inputs {
			if slices.ContainsFunc(asked.Origin.Inputs, func(in Input) bool { return in.Path == old.Path && in.SHA256 != old.SHA256 }) {
				return fmt.Sprintf("a run on other data (%s has changed since)", old.Path)
			}
		}
		return fmt.Sprintf("a run on other data, or data read with other flags (%s)", strings.Join(p.Origin.Args, " "))
	case p.Settings != asked.Settings:
		return fmt.Sprintf("a run with other settings (%s)", strings.Join(settingArgs(asked.Settings, p.Settings), " "))
	case p.Work.name() != asked.Work.name():
		return fmt.Sprintf("another run on these data (%s; give the folder in place of the files to add to it)", p.Work)
	default:
		return ""
	}
}

// clearRun removes what a run has written, the tables first, and nothing else.
func clearRun(dir string) error {
	err := removeTables(dir)
	if failed := os.Remove(filepath.Join(dir, scoresFile)); !isAbsent(failed) {
		err = errors.Join(err, failed)
	}
	s := storeIn(dir, "")
	for _, name := range s.list(jobsDir) {
		if job, ok := strings.CutSuffix(name, arraySuffix); ok {
			abandonArray(dir, job)
		}
	}
	for _, name := range s.list(".") {
		if k := kOfDir(name); k > 0 {
			err = errors.Join(err, removeTablesOfK(dir, k))
		}
		if name != lockDir {
			err = errors.Join(err, os.RemoveAll(s.path(name)))
		}
	}
	return err
}

// freshFolder returns a folder under parent: the one where this run was left unfinished, or a new one.
func freshFolder(parent string, p *plan) (string, error) {
	for _, name := range namesIn(parent) {
		dir := filepath.Join(parent, name)
		if old, err := readPlan(dir); err == nil && old.difference(p) == "" && old.state(dir) == Cancelled {
			return dir, nil
		}
	}
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", fmt.Errorf("%w; name another folder with --out", err)
	}
	task := dirOfK(p.Work.K)
	if p.Work.Kind == Select {
		task = string(Select)
	}
	stem := filepath.Join(parent, time.Now().Format("2006-01-02-1504")+"-"+slug(p.Origin.Title)+"-"+task)
	for dir, n := stem, 2; ; dir, n = fmt.Sprintf("%s-%d", stem, n), n+1 {
		if err := os.Mkdir(dir, 0o777); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
	}
}

// slug returns the first word of a title.
func slug(title string) string {
	for word := range strings.FieldsFuncSeq(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }) {
		return fmt.Sprintf("%.24s", strings.ToLower(word))
	}
	return "run"
}
