//go:build unix

package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// A site stands in for a cluster, with shell scripts in place of Slurm's
// commands. Its sbatch runs the array on the spot. The fields are pieces of shell.
type site struct {
	// config is what scontrol does, and squeue replaces the list of how the elements ended.
	config, squeue string
	// admit comes before a job is accepted. It sees the arguments, and $last, the array's last index.
	admit string
	// element replaces the running of element $i, which sets $state.
	element string
}

const runElement = `SLURM_ARRAY_TASK_ID=$i sh "$BIN/script" >$i.log 2>&1 && state=COMPLETED || state=FAILED`

// install puts the site's commands on the path. It returns the folder where they leave
// args, the arguments of the last sbatch, and cancelled, those of scancel.
func (s site) install(t *testing.T) (bin string) {
	bin = t.TempDir()
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("BIN", bin)
	for name, script := range map[string]string{
		"scontrol": s.config,
		"squeue":   cmp.Or(s.squeue, `cat "$BIN/states"`),
		"scancel":  `echo "$@" >"$BIN/cancelled"`,
		"sbatch": `printf '%s\n' "$@" >"$BIN/args"; cat >"$BIN/script"; : >"$BIN/states"
			for arg; do case $arg in --chdir=*) cd "${arg#*=}";; --array=*) last=${arg#*0-};; esac; done
			` + s.admit + `
			for i in $(seq 0 $last); do
				` + cmp.Or(s.element, runElement) + `
				echo "$i|$state|$reason|$PWD" >>"$BIN/states"
			done
			echo "77;east"`,
	} {
		writeText(t, filepath.Join(bin, name), "#!/bin/sh\n"+script+"\n")
	}
	return bin
}

const fitForSites = "fit -k 2 --restarts 4 --map-only" + clubs

func TestSitesOfManyKinds(t *testing.T) {
	inTwoClubs(t)
	piham(t, fitForSites+"--out local")
	const (
		oneJobOnly = `[ $last = 0 ] || { echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1; }`
		noMem      = `grep -q -e --mem "$BIN/args" && { echo "sbatch: error: --mem is not allowed" >&2; exit 1; }`
		smallNodes = `grep -q -e --mem "$BIN/args" && { echo "Memory specification can not be satisfied" >&2; exit 1; }`
		// The restarts' files show a second after the job, of which the controller has no memory.
		late = runElement + `
			if [ $i = $last ]; then
				mv ../../k2 ../../late; (sleep 1; mv ../../late ../../k2) >&- 2>&- &
			fi`
	)
	for name, c := range map[string]struct {
		site
		options, variable string
		status            int
		says              string
	}{
		"a limit on submitted jobs": {site: site{admit: oneJobOnly}, says: "4 tasks in an array of 1"},
		"an array capped by hand":   {options: "--array=1-1", says: "4 tasks in an array of 1"},
		"a queue that is full": {
			site:   site{admit: `echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1`},
			status: statusFailed, says: "when some of your other jobs have ended",
		},
		"memory is forbidden":     {site: site{admit: noMem}, says: "trying without one"},
		"memory is not to be had": {site: site{admit: smallNodes}, status: statusFailed, says: `--slurm="--mem=none"`},
		"no memory is asked for":  {site: site{admit: smallNodes}, options: "--mem=none", says: "submitted"},
		"an outer allocation": {
			site:     site{admit: `[ -z "$SLURM_MEM_PER_CPU" ] || { echo inherited >&2; exit 1; }`},
			variable: "SLURM_MEM_PER_CPU", says: "submitted",
		},
		"another cluster's limit": {
			site:    site{config: `[ "$1" = --clusters=east ] && echo "MaxArraySize = 1" || echo "MaxArraySize = 0"`},
			options: "-M east", says: "4 tasks in an array of 1",
		},
		"no arrays": {site: site{config: `echo "MaxArraySize = 0"`}, status: statusFailed, says: "without --slurm"},
		"a purged job's late files": {
			site: site{element: late, squeue: `echo "Invalid job id" >&2; exit 1`},
			says: "Saved in",
		},
		"address space in proportion to memory": {
			site: site{
				config:  `echo "VSizeFactor = 110 percent"`,
				element: `mem=$(sed -n 's/^--mem=\(.*\)M/\1/p' "$BIN/args"); ulimit -v $((mem * 1126)); ` + runElement,
			},
			says: "Saved in",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.install(t)
			if c.variable != "" {
				t.Setenv(c.variable, "100000")
			}
			attempt(t.Context(), fitForSites, "--slurm="+c.options, "--out", name).expect(t, c.status, c.says)
			if c.status == statusDone {
				sameResults(t, "local", name)
			}
		})
	}
}

func TestTheSearchIsATaskForSlurmToo(t *testing.T) {
	inTwoClubs(t)
	const line = "fit --map-only" + clubs
	piham(t, line+"--out local")
	site{}.install(t)
	piham(t, line+"--slurm --out cluster").expect(t, 0, "K = 2,")
	if searches, _ := filepath.Glob("cluster/piham-state/slurm/search-*"); len(searches) != 1 {
		t.Errorf("the search was submitted %d times", len(searches))
	}
	sameResults(t, "local", "cluster")
}

func TestTasksThatTimeOutAreSubmittedAgain(t *testing.T) {
	inTwoClubs(t)
	const line = "select -k 1-2 --folds 3 --restarts 2 --map-only" + clubs
	piham(t, line+"--out local")

	timeOut := `if [ $i = 1 ]; then echo "CANCELLED DUE TO TIME LIMIT" >$i.log; state=TIMEOUT
		else ` + runElement + `; fi`
	bin := site{element: timeOut}.install(t)
	args := []string{"--out", awkwardRun, `--slurm=-p short --comment="a b"`}
	attempt(t.Context(), line, args...).
		expect(t, statusFailed, "77_1 TIMEOUT", "DUE TO TIME LIMIT", "3 of 6 tasks are left", "repeat the command")
	if got := readText(t, bin, "args"); !strings.Contains(got, "\n-p\nshort\n--comment=a b\n--mem=") {
		t.Errorf("sbatch got:\n%s", got)
	}
	site{config: `echo "MaxArraySize = 1"`}.install(t)
	piham(t, line, args...).expect(t, 0, "3 tasks in an array of 1")
	sameResults(t, "local", awkwardRun, "cv.csv")
}

// slowSite has an sbatch that waits for a file named go, and a job that never starts.
var slowSite = site{
	admit:   `: >"$BIN/began"; until [ -e "$BIN/go" ]; do sleep 0.02; done`,
	element: `state=PENDING reason=PartitionTimeLimit`,
}

// duringSbatch starts a fit as the leader of a process group, and returns while its sbatch waits.
func duringSbatch(t *testing.T, bin string) *process {
	p := spawn(t, fitForSites+"--slurm --out run", func(p *process) {
		p.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	})
	waitUntil(t, "sbatch runs", func() bool {
		_, err := os.Stat(filepath.Join(bin, "began"))
		return err == nil
	})
	return p
}

func TestCtrlCDuringSbatchCancelsTheJob(t *testing.T) {
	inTwoClubs(t)
	bin := slowSite.install(t)
	p := duringSbatch(t, bin)
	_ = syscall.Kill(-p.Process.Pid, syscall.SIGINT) // as a terminal does
	writeText(t, filepath.Join(bin, "go"), "")
	p.outcome().expect(t, statusInterrupted, "cancelled Slurm job 77")
	if got := readText(t, bin, "cancelled"); got != "--clusters=east --quiet 77\n" {
		t.Errorf("scancel got %q", got)
	}
}

func TestAJobIsFoundAgainAfterAKillDuringSbatch(t *testing.T) {
	inTwoClubs(t)
	bin := slowSite.install(t)
	duringSbatch(t, bin).signal(syscall.SIGKILL).outcome()
	writeText(t, filepath.Join(bin, "go"), "")
	receipts, _ := filepath.Glob("run/piham-state/slurm/*/job.txt")
	waitUntil(t, "sbatch answers", func() bool { return readText(t, receipts[0]) != "" })

	p := spawn(t, "resume run")
	waitUntil(t, "it says why the job waits", func() bool { return strings.Contains(p.said(), "PartitionTimeLimit") })
	p.signal(syscall.SIGINT).outcome().
		expect(t, statusInterrupted, "following Slurm job 77", "is not starting", "cancelled Slurm job 77")
}

func TestAnArrayNumbersItsCommunitiesLikeTheEarlierRun(t *testing.T) {
	inNamedRun(t)
	writeText(t, "edges.csv", cliques(groupA, groupB, groupC+" c7 c8 c9 c10"))
	piham(t, "fit edges.csv -k 3 --like old --out local"+quick)
	site{}.install(t)
	piham(t, "fit edges.csv -k 3 --like old --out array --slurm"+quick).expect(t, statusDone, "submitted", "9, 7, 10")
	sameResults(t, "local", "array", "changes.csv")
}
