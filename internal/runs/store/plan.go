package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"os"
	"path/filepath"

	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/internal/report/describe"
	"piham/internal/runs/record"
	"piham/model"
)

// A Plan says which run a folder holds. It never changes.
type Plan struct {
	Format int
	// ID is a digest of the data and the settings. It labels every other record.
	ID       string
	DataSum  string
	Settings inference.Settings
	// UsualRestarts says that the number of restarts was left to the program.
	UsualRestarts bool
	Origin        Origin
	// Work is the fit or the selection whose tables stand at the top of the folder.
	Work Work
	// Like is the fit whose numbers, colours and names the run keeps, or nil.
	Like *describe.Earlier
}

// An Origin records where the data came from.
type Origin struct {
	// Title names the data in lists: "edges.csv + nodes.csv".
	Title string
	// Args are the files and data flags that read the same data again.
	Args   []string
	Inputs []Input
	// WorkDir leads from the run folder to where their relative paths start; "" if that is not known.
	WorkDir string
	// Notes say what was guessed, merged and dropped.
	Notes []string
}

// An Input is one file that was read.
type Input struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Identify completes the plan of a new run on these data, with its format and its digests.
func (p *Plan) Identify(data *model.Dataset) (err error) {
	p.Format = FormatVersion
	p.DataSum, err = digest("", data)
	if err != nil {
		return err
	}
	p.ID, err = digest(p.DataSum, &p.Settings)
	return err
}

func digest[T any](label string, value *T) (string, error) {
	sum := sha256.New()
	err := record.Write(sum, label, value)
	return hex.EncodeToString(sum.Sum(nil)[:16]), err
}

// ReadPlan returns the plan of the run in a folder.
func ReadPlan(dir string) (*Plan, error) {
	plan, err := Load[Plan](Unlabelled(dir), planFile)
	format := ReadHeadline(dir).FormatVersion
	if err == nil {
		format = max(format, plan.Format)
	}
	if format > FormatVersion {
		return nil, &NewerFormatError{Dir: dir, Format: format}
	}
	return plan, err
}

// files returns the state directory of this run in dir.
func (p *Plan) files(dir string) Files {
	return Files{dir: filepath.Join(dir, StateDir), id: p.ID, compact: p.Format >= 2}
}

// LikeRun returns the folder of the run that this one was made like, or "".
func (p *Plan) LikeRun() string {
	if p.Like == nil {
		return ""
	}
	return p.Like.Run
}

// Command returns the command line that makes the run in dir.
func (p *Plan) Command(dir string) string {
	return p.command(cmdline.NewRun{Data: p.Origin.Args, Settings: p.Settings, Like: p.LikeRun(), Dir: dir})
}

// CommandLike returns the command line that does the same with other data, in a fresh folder and like the run in dir.
func (p *Plan) CommandLike(dir string, data []string) string {
	return p.command(cmdline.NewRun{Data: data, Settings: p.Settings, Like: dir})
}

func (p *Plan) command(run cmdline.NewRun) string {
	switch {
	case p.Work.Kind != SelectWork:
		return run.Fit(p.Work.K)
	case p.Work.Extend && p.Work.Ks[0] == 1:
		return run.Select(nil, p.Work.Folds)
	default:
		return run.Select(p.Work.Ks, p.Work.Folds)
	}
}

// Published reports whether the work that the run was created for has written its tables in dir.
func (p *Plan) Published(dir string) bool {
	if p.Work.ScoreOnly {
		return Exists(filepath.Join(dir, ScoresFile))
	}
	return ReadHeadline(dir).K > 0
}

// A Headline is what the program itself reads from run.json.
type Headline struct {
	FormatVersion int `json:"format_version"`
	K             int `json:"k"`
}

// ReadHeadline returns zeros if the folder has no run.json that can be read.
func ReadHeadline(dir string) Headline {
	var headline Headline
	text, err := os.ReadFile(filepath.Join(dir, SummaryFile))
	if err != nil || json.Unmarshal(text, &headline) != nil {
		return Headline{}
	}
	return headline
}
