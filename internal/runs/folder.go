package runs

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/atomicfile"
	"piham/internal/runs/record"
)

// formatVersion rises only when an older release could misread a folder.
const formatVersion = 1

// The names in a run folder. docs/run-folder.md describes them.
const (
	summaryFile = "run.json"
	scoresFile  = "cv.csv"
	stateDir    = "piham-state"

	// Within stateDir.
	planFile = "plan.bin"
	dataFile = "data.bin"
	lockDir  = "locks"
	jobsDir  = "jobs"
	foldsDir = "folds"
	slurmDir = "slurm"
	logFile  = "log.txt"

	// Within the directory of one K in stateDir.
	resultFile  = "result.bin"
	namesFile   = "names.bin"
	derivedDir  = "derived" // what is void once the result changes
	sampledFile = derivedDir + "/sampled.bin"
	checksFile  = derivedDir + "/checks.bin"
)

// fitFiles are what a fit shows to its readers.
var fitFiles = []string{summaryFile, "memberships.csv", "node_summary.csv", "affinity.csv", "attributes.csv"}

// The records. With model.Dataset in dataFile, they are the format: a field's name and type are promised for ever.
type (
	// A plan says which run a folder holds. It never changes.
	plan struct {
		Format int
		// ID is a digest of the data and the settings. It labels every other
		// record, so that none from another run is ever taken for this one's.
		ID       string
		DataSum  string
		Settings inference.Settings
		Origin   Origin
		Work     Work
	}
	savedRestart struct {
		Restart inference.Restart
		Trace   []Point
	}
	savedFold   struct{ Scores []inference.Score }
	savedResult struct {
		Result *inference.Result
		// Stopped says that some restarts or chains are left out.
		Stopped bool
		// Sampling and Chains say which chains made a sampled result.
		Sampling inference.Sampling
		Chains   []int
	}
	savedChecks struct{ Checks []inference.Check }
	savedNames  struct{ Names []string }
)

// A store is the state directory of one run. Its files are named with slashes.
type store struct{ dir, id string }

func storeIn(folder, id string) store { return store{filepath.Join(folder, stateDir), id} }

func (s store) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s store) label(name string) string { return s.id + "/" + name }

func (s store) has(name string) bool { return exists(s.path(name)) }

// remove is for files that do no harm if they stay.
func (s store) remove(name string) { _ = os.RemoveAll(s.path(name)) }

// list returns the names in a directory, which may be absent.
func (s store) list(dir string) []string { return namesIn(s.path(dir)) }

// write waits for the disk only if durable: a record that a power cut spoils
// fails its checksum and is made again.
func (s store) write(name string, durable bool, write func(io.Writer) error) error {
	// The state directory is not made here, so a folder that the user has removed stays removed.
	if dir := path.Dir(name); dir != "." && s.has(".") {
		if err := os.MkdirAll(s.path(dir), 0o777); err != nil {
			return err
		}
	}
	return atomicfile.Write(s.path(name), durable, write)
}

func save[T any](s store, name string, value *T) error {
	return s.write(name, false, func(w io.Writer) error { return record.Write(w, s.label(name), value) })
}

// load fails with fs.ErrNotExist or record.ErrDamaged, among others.
func load[T any](s store, name string) (*T, error) {
	file, err := os.Open(s.path(name))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	value, err := record.Read[T](file, info.Size(), s.label(name))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name(), err)
	}
	return value, nil
}

func isAbsent(err error) bool  { return errors.Is(err, fs.ErrNotExist) }
func isDamaged(err error) bool { return errors.Is(err, record.ErrDamaged) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func namesIn(dir string) []string {
	entries, _ := os.ReadDir(dir)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// dirOfK names the directory of one K, both among the tables and in the store.
func dirOfK(k int) string { return "k" + strconv.Itoa(k) }

func atK(k int, name string) string { return dirOfK(k) + "/" + name }

// kOfDir is the inverse of dirOfK. It returns 0 for any other name.
func kOfDir(name string) int {
	if k, err := strconv.Atoi(strings.TrimPrefix(name, "k")); err == nil && k > 0 && dirOfK(k) == name {
		return k
	}
	return 0
}

// readPlan returns the plan of the run in a folder.
func readPlan(folder string) (*plan, error) {
	p, err := load[plan](storeIn(folder, ""), planFile)
	format := readHeadline(folder).FormatVersion
	if err == nil {
		format = max(format, p.Format)
	}
	if format > formatVersion {
		return nil, fmt.Errorf("%s has format version %d, and this release reads up to %d; install a newer piham", folder, format, formatVersion)
	}
	return p, err
}
