package store

import (
	"os"
	"path"
	"strconv"
	"strings"
)

// FormatVersion rises only when an older release could misread a folder. A folder keeps the version
// that it was made in, whichever release goes on with it.
const FormatVersion = 3

// The names at the top of a run folder.
const (
	SummaryFile = "run.json"
	ScoresFile  = "cv.csv"
	StateDir    = "piham-state"
)

// FitFiles are what a fit shows to its readers, at the top of the folder or in the subfolder of its K.
var FitFiles = []string{
	SummaryFile, "communities.csv", "members.csv", "features.csv",
	"memberships.csv", "node_summary.csv", "affinity.csv", "attributes.csv",
	"timeline.csv", "moves.csv", "changes.csv",
}

// The names in the state directory. Each kind of task names its own files.
const (
	planFile = "plan.bin"
	dataFile = "data.bin"
	lockDir  = "locks"
	jobsDir  = "jobs"
)

// The names in the directory of one K in the state directory.
const (
	ResultFile  = "result.bin"
	startFile   = "start.bin"
	namesFile   = "names.bin"
	DerivedDir  = "derived" // what is void once the result changes
	sampledFile = DerivedDir + "/sampled.bin"
	checksFile  = DerivedDir + "/checks.bin"
	layoutFile  = DerivedDir + "/layout.bin"
)

// A JobFile is one of the files through which processes learn of a job and steer it.
// Each bears the name of the job's work and this suffix.
type JobFile string

// The files of a job.
const (
	Notice        JobFile = ".work"     // there until the work is done or withdrawn
	Bulletin      JobFile = ".progress" // how far it has come
	Array         JobFile = ".array"    // the Slurm array that is at work on it
	StopRequest   JobFile = ".stop"
	CancelRequest JobFile = ".cancel"
)

// Of returns the name of this file of one job.
func (suffix JobFile) Of(work Work) string { return path.Join(jobsDir, work.Name()+string(suffix)) }

// In lists the files of this sort, of all jobs.
func (suffix JobFile) In(files Files) []string {
	var found []string
	for _, name := range files.List(jobsDir) {
		if strings.HasSuffix(name, string(suffix)) {
			found = append(found, path.Join(jobsDir, name))
		}
	}
	return found
}

// DirOfK names the directory of one K, both among the tables and in the state directory.
func DirOfK(k int) string { return "k" + strconv.Itoa(k) }

// AtK returns the name of a file in the state of one K.
func AtK(k int, name string) string { return DirOfK(k) + "/" + name }

// kOfDir is the inverse of DirOfK. It returns 0 for any other name.
func kOfDir(name string) int {
	k, err := strconv.Atoi(strings.TrimPrefix(name, "k"))
	if err != nil || k <= 0 || DirOfK(k) != name {
		return 0
	}
	return k
}

// Exists reports whether there is a file or a directory at path.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// SameFile reports whether two paths lead to one file.
func SameFile(one, other string) bool {
	first, err := os.Stat(one)
	if err != nil {
		return false
	}
	second, err := os.Stat(other)
	return err == nil && os.SameFile(first, second)
}

// NamesIn lists a directory, which may be absent.
func NamesIn(dir string) []string {
	entries, _ := os.ReadDir(dir)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}
