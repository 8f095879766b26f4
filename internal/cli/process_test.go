//go:build unix

package cli

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A process is the program at work on its own.
type process struct {
	*exec.Cmd
	mu     sync.Mutex
	output strings.Builder
}

func (p *process) Write(text []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.Write(text)
}

func (p *process) said() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.String()
}

// spawn starts a command line, after adjust has had its say.
func spawn(t *testing.T, line string, adjust ...func(*process)) *process {
	t.Helper()
	if testing.Short() {
		t.Skip("starts processes")
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	p := &process{Cmd: exec.CommandContext(t.Context(), self, strings.Fields(line)...)}
	p.Stdout, p.Stderr = p, p
	for _, change := range adjust {
		change(p)
	}
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *process) signal(signal syscall.Signal) *process {
	_ = p.Process.Signal(signal) // it may have ended
	return p
}

func (p *process) outcome() outcome {
	_ = p.Wait()
	return outcome{status: p.ProcessState.ExitCode(), out: p.said()}
}

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(3 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// A gate holds up whatever process begins one restart, by a named pipe in place of its checkpoint.
type gate struct{ path, before string }

func closeGate(t *testing.T, run string, restart int) gate {
	dir := filepath.Join(run, "piham-state", "k2")
	g := gate{fmt.Sprintf("%s/restart%d.bin.checkpoint", dir, restart), fmt.Sprintf("%s/restart%d.bin", dir, restart-1)}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Mkfifo(g.path, 0o666); err != nil {
		t.Skipf("no named pipes here: %v", err)
	}
	return g
}

// await returns when the restart before the gate is saved.
func (g gate) await(t *testing.T) {
	t.Helper()
	waitUntil(t, g.before+" is saved", func() bool {
		_, err := os.Stat(g.before)
		return err == nil
	})
}

func (g gate) open(t *testing.T) {
	if pipe, err := os.OpenFile(g.path, os.O_RDWR, 0); err == nil {
		_ = os.Remove(g.path)
		t.Cleanup(func() { _ = pipe.Close() })
	}
}

// longFit has so many restarts, each of them short, that a signal arrives before the last.
const longFit = "fit -k 2 --restarts 60 --map-only --threads 1" + clubs + "--out "

func TestSignals(t *testing.T) {
	inTwoClubs(t)
	piham(t, longFit+"whole")
	statuses := map[syscall.Signal]int{
		syscall.SIGINT: 130, syscall.SIGTERM: 130, syscall.SIGKILL: -1, syscall.SIGHUP: 0,
	}
	for signal, status := range statuses {
		run := fmt.Sprint("run", int(signal))
		g := closeGate(t, run, 4)
		p := spawn(t, longFit+run)
		g.await(t)
		p.signal(signal)
		g.open(t)
		if p.outcome().expect(t, status); status != 0 {
			attempt(t.Context(), "predict --top 1", run).expect(t, statusFailed, "piham resume "+run)
			piham(t, longFit+run).expect(t, 0, "of 60 restarts are saved already")
		}
		sameResults(t, "whole", run)
	}
}

func TestKillsAtRandomMoments(t *testing.T) {
	inTwoClubs(t)
	lines := []string{
		"select -k 1-3 --folds 3 --restarts 4" + clubs + "--out ",
		"sample --chains 4 --warmup 40 --draws 40 ",
	}
	rng := rand.New(rand.NewPCG(1, 1))
	var lengths []time.Duration
	for _, line := range lines {
		began := time.Now()
		spawn(t, line+"whole").outcome().expect(t, 0)
		lengths = append(lengths, time.Since(began))
	}
	for round := range 3 {
		run := fmt.Sprint("run", round)
		for i, line := range lines {
			for range 4 {
				p := spawn(t, line+run)
				time.Sleep(time.Duration(rng.Float64() * 0.7 * float64(lengths[i])))
				if o := p.signal(syscall.SIGKILL).outcome(); o.status > 0 || strings.Contains(o.out, "damaged") {
					t.Fatalf("after a kill, status %d and:\n%s", o.status, o.out)
				}
			}
			piham(t, line+run)
		}
		sameResults(t, "whole", run, "cv.csv")
		if drafts, _ := filepath.Glob(run + "/.*"); len(drafts) > 0 {
			t.Errorf("%v were left", drafts)
		}
	}
}

func TestASecondProcessIsRefusedOrFollows(t *testing.T) {
	inTwoClubs(t)
	g := closeGate(t, "run", 4)
	first := spawn(t, longFit+"run")
	g.await(t)
	for _, line := range []string{longFit + "run", longFit + "run --overwrite --seed 2"} {
		attempt(t.Context(), line).
			expect(t, statusFailed, fmt.Sprint("in use by process ", first.Process.Pid), "piham run")
	}
	follow := func() *process {
		p := spawn(t, "resume run")
		waitUntil(t, "it follows", func() bool { return strings.Contains(p.said(), "Going on with") })
		return p
	}
	// To interrupt a follower does not disturb the work, but to kill the worker ends the following.
	follow().signal(syscall.SIGINT).outcome().expect(t, statusInterrupted)
	follower := follow()
	first.signal(syscall.SIGKILL).outcome().expect(t, -1)
	follower.outcome().expect(t, statusFailed, "has died")

	heir, follower := follow(), follow()
	g.open(t)
	heir.outcome().expect(t, 0, "Saved in run")
	follower.outcome().expect(t, 0, "Saved in run")
}

func TestAFitOutlivesItsTerminal(t *testing.T) {
	inTwoClubs(t)
	master, device, err := pty.Open()
	if err != nil {
		t.Skipf("no pseudo-terminal here: %v", err)
	}
	t.Setenv("TERM", "xterm")
	g := closeGate(t, "run", 4)
	p := spawn(t, longFit+"run", func(p *process) {
		p.Stdin, p.Stdout, p.Stderr = device, device, device
		p.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	})
	_ = device.Close()
	for !strings.Contains(p.said(), "] ") || !strings.Contains(p.said(), "fitting K = 2") {
		if _, err := io.CopyN(p, master, 1); err != nil {
			t.Fatalf("no progress bar in %q", p.said())
		}
	}
	_ = master.Close()
	g.open(t)
	p.outcome().expect(t, 0)
	readText(t, "run", "memberships.csv")
}

func TestAFitOutlivesItsPipes(t *testing.T) {
	inTwoClubs(t)
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = reader.Close()
	defer func() { _ = writer.Close() }()
	for _, line := range []string{"fit -k 2 --restarts 1 --out run" + clubs, "predict run --top 5"} {
		spawn(t, line, func(p *process) { p.Stdout, p.Stderr = writer, writer }).outcome().expect(t, 0)
	}
}

func TestAWriteThatFailsLeavesTheResultsWhole(t *testing.T) {
	inTwoClubs(t)
	const line = "fit -k 2 --restarts 1" + clubs + "--out "
	piham(t, line+"run")
	piham(t, line+"whole")
	noRoom := func(p *process) {
		p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 4 && exec "$@"`, "sh"}, p.Args...)
	}
	for _, line := range []string{"sample run --chains 2 --warmup 30 --draws 30", line + "run"} {
		spawn(t, line, noRoom).outcome().expect(t, statusFailed, "cannot write run/")
		sameResults(t, "whole", "run")
	}
	piham(t, "resume run")
	if got := readRunJSON(t, "run").Intervals; got != "sampled" {
		t.Errorf("once there was room, the intervals were %s", got)
	}
}

func TestUnderUlimitAFitEndsWellOrIsRefused(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the limits suit what the runtime reserves on linux/amd64")
	}
	inTwoClubs(t)
	under := func(kilobytes string) outcome {
		return spawn(t, "fit -k 2 --restarts 1 --out run"+clubs, func(p *process) {
			p.Path = "/bin/sh"
			p.Args = append([]string{"sh", "-c", "ulimit -v " + kilobytes + ` && exec "$@"`, "sh"}, p.Args...)
			p.Env = append(os.Environ(), "GOMAXPROCS=128") // whose stacks would fill the rest
		}).outcome()
	}
	refusal := under("1800000").expect(t, statusFailed, "ulimit -v allows")
	advised := regexp.MustCompile(`ulimit -v (\d+) would do`).FindStringSubmatch(refusal.out)
	under(advised[1]).expect(t, statusDone, "Saved in run")
}
