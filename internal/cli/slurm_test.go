//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// awkwardRun would run a command, or be expanded by Slurm, if it were quoted badly.
const awkwardRun = `it's $(touch gotcha) 100%a "x"`

// onRealSlurm reports whether a Slurm of the test's own is up. If not, it runs the test again inside one.
func onRealSlurm(t *testing.T) bool {
	if os.Getenv("SLURM_LOCAL") != "" {
		return true
	}
	wrapper := filepath.Join(packageDir, "../../../shared/slurm-local")
	for _, tool := range []string{wrapper, "slurmctld", "munged", "ip"} {
		if _, err := exec.LookPath(tool); err != nil || os.Getuid() != 0 || testing.Short() {
			t.Skipf("needs root, %s and no -short", tool)
		}
	}
	if exec.Command("unshare", "--net", "true").Run() != nil {
		t.Skip("needs a network namespace")
	}
	self, _ := os.Executable()
	again := exec.Command(wrapper, "env", asProgram+"=", self, "-test.run=^"+t.Name()+"$")
	if output, err := again.CombinedOutput(); err != nil {
		t.Errorf("%v:\n%s", err, output)
	}
	return false
}

func slurmSays(t *testing.T, words ...string) string {
	t.Helper()
	answer, err := exec.Command(words[0], words[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", words, answer)
	}
	return string(answer)
}

// submitted waits for a process to submit an array, and returns its id.
func (p *process) submitted(t *testing.T) (id string) {
	t.Helper()
	waitUntil(t, "an array is submitted", func() bool {
		if match := regexp.MustCompile(`submitted Slurm job (\d+)`).FindStringSubmatch(p.said()); match != nil {
			id = match[1]
		}
		return id != ""
	})
	return id
}

func TestOnARealSlurm(t *testing.T) {
	if !onRealSlurm(t) {
		return
	}
	inTwoClubs(t)
	const fit, sample = "fit -k 2 --restarts 4" + clubs, "sample --chains 2 --warmup 30 --draws 30"
	piham(t, fit+"--out local")
	piham(t, sample, "local")
	held := func() *process {
		return spawn(t, fit+"--slurm=--hold --out", func(p *process) { p.Args = append(p.Args, awkwardRun) })
	}

	p := held()
	waitUntil(t, "it says why it waits", func() bool { return strings.Contains(p.said(), "the reason JobHeld") })
	p.signal(syscall.SIGINT).outcome().expect(t, statusInterrupted, "cancelled Slurm job")
	if queue := slurmSays(t, "squeue", "--noheader"); queue != "" {
		t.Errorf("an interrupt left in the queue:\n%s", queue)
	}

	// The array outlives a killed follower, and the next one takes it up.
	p = held()
	id := p.submitted(t)
	p.signal(syscall.SIGKILL).outcome()
	p = held()
	waitUntil(t, "the array is followed", func() bool { return strings.Contains(p.said(), "following Slurm job "+id) })
	slurmSays(t, "scancel", id+"_1")
	slurmSays(t, "scontrol", "release", id+"_0")
	// What that array failed to do is submitted again; if that fails too, it is reported.
	slurmSays(t, "scancel", p.submitted(t))
	p.outcome().expect(t, statusFailed, id+"_1", "2 of 4 tasks are left")

	piham(t, fit+"--slurm --out", awkwardRun).expect(t, 0, "2 tasks in an array")
	piham(t, sample+" --slurm", awkwardRun)
	sameResults(t, "local", awkwardRun)
	attempt(t.Context(), fit+"--slurm=--partition=nosuch --out refused").expect(t, statusFailed, "nosuch")
}
