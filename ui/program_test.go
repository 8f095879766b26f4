//go:build unix

package ui

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"

	"piham/internal/runs"
)

// A console is the built program on a real pseudo-terminal, which answers no question.
type console struct {
	*testing.T
	command        *exec.Cmd
	master, device *os.File
	output         sharedBuffer
	seen           int // bytes of output before the last key
	ended          chan struct{}
}

func launch(t *testing.T, program string, size *pty.Winsize, args ...string) *console {
	master, device, err := pty.Open()
	if err != nil {
		t.Skipf("no pseudo-terminal here: %v", err)
	}
	if err := pty.Setsize(master, size); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(program, args...)
	c := &console{T: t, command: command, master: closable(t, master), device: device, ended: make(chan struct{})}
	c.command.Env = append(os.Environ(), "TERM=xterm-256color", "CI=", "NO_COLOR=", "LC_ALL=C.UTF-8")
	c.command.Stdin, c.command.Stdout, c.command.Stderr = device, device, device
	c.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := c.command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(&c.output, c.master) }()
	go func() {
		_ = c.command.Wait()
		close(c.ended)
	}()
	t.Cleanup(func() {
		_ = c.command.Process.Kill()
		<-c.ended
		_, _ = c.master.Close(), device.Close()
	})
	return c
}

// closable returns the file in a form that Close closes even while it is being read.
func closable(t *testing.T, file *os.File) *os.File {
	fd, err := syscall.Dup(int(file.Fd()))
	if err == nil {
		syscall.CloseOnExec(fd)
		err = syscall.SetNonblock(fd, true)
	}
	_ = file.Close()
	if err != nil {
		t.Fatal(err)
	}
	return os.NewFile(uintptr(fd), file.Name())
}

func (c *console) until(what string, holds func() bool) {
	c.Helper()
	for deadline := time.Now().Add(2 * patience); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			output := ansi.Strip(c.output.String())
			c.Fatalf("waited in vain for %s, after:\n%s", what, output[max(len(output)-3000, 0):])
		}
	}
}

// see waits until all the words have been written since the last key.
func (c *console) see(words ...string) {
	c.Helper()
	c.until(strings.Join(words, " | "), func() bool {
		output := ansi.Strip(c.output.String()[c.seen:])
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(output, word) })
	})
}

func (c *console) press(keys string) {
	c.seen = len(c.output.String())
	_, err := c.master.WriteString(keys)
	if err != nil {
		c.Fatal(err)
	}
}

func (c *console) endsWith(status int) {
	c.Helper()
	c.until("the end", func() bool {
		select {
		case <-c.ended:
			return true
		default:
			return false
		}
	})
	got := c.command.ProcessState.ExitCode()
	if got != status {
		c.Errorf("status %d, want %d, after %q", got, status, ansi.Strip(c.output.String()[c.seen:]))
	}
}

// startFit goes as far as the Running screen.
func (c *console) startFit() {
	c.Helper()
	c.see("Bernoulli")
	c.press("\r\r")
	c.see("restarts done")
}

func TestTheBuiltProgramOnATerminal(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the program")
	}
	program := filepath.Join(t.TempDir(), "piham")
	if output, err := exec.Command("go", "build", "-o", program, "..").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	usual := &pty.Winsize{Cols: 80, Rows: 24}
	slowFit := func(restarts string) []string {
		return []string{
			"edges.csv", "-k", "2", "--optimizer", "adam", "--map-only", "--threads", "1", "--restarts", restarts,
		}
	}

	t.Run("a command asks the terminal nothing", func(t *testing.T) {
		c := launch(t, program, usual, "--help")
		c.see("Usage")
		c.endsWith(0)
		if strings.Contains(c.output.String(), "\x1b") {
			t.Errorf("it wrote %q", c.output.String())
		}
	})

	t.Run("Enter leads to results, idling is silent, and quitting restores the terminal", func(t *testing.T) {
		inScratch(t, twoCliques()...)
		c := launch(t, program, &pty.Winsize{}, "edges.csv", "--nodes", "nodes.csv", "--map-only")
		c.see("advice", "Bernoulli", "categorical", "東京")
		if !strings.Contains(c.output.String(), "\x1b[38;5;") {
			t.Error("TERM was not restored: there is no colour")
		}
		c.press("\r\r")
		c.see("Overview", "K = 2")
		c.until("half a second of silence", func() bool {
			before := len(c.output.String())
			time.Sleep(500 * time.Millisecond)
			return len(c.output.String()) == before
		})
		c.press("q")
		c.see("Saved in piham-runs")
		c.endsWith(0)
		output := c.output.String()
		if !strings.Contains(output, ansi.ResetModeAltScreenSaveCursor) || !cooked(t, c.master) {
			t.Errorf("the terminal was not restored: %q", output[c.seen:])
		}
	})

	t.Run("a hang-up lets the fit finish", func(t *testing.T) {
		inScratch(t, twoCliques()...)
		c := launch(t, program, usual, slowFit("100")...)
		c.startFit()
		_ = c.master.Close()
		c.endsWith(0)
		run, err := runs.Open(onlyRun(t, "piham-runs"))
		if err != nil || run.K() != 2 {
			t.Errorf("there is no result: %v", err)
		}
	})

	t.Run("a detached fit goes on, and is shown again", func(t *testing.T) {
		inScratch(t, twoCliques()...)
		c := launch(t, program, usual, slowFit("10000")...)
		c.startFit()
		c.press("d")
		dir := onlyRun(t, "piham-runs")
		t.Cleanup(func() { cancelWorkIn(dir) })
		c.see("The work goes on in " + dir)
		c.endsWith(0)

		c = launch(t, program, usual, dir)
		c.see("restarts done", "process ", "best")
		c.press("s")
		c.see("Overview")
		c.press("q")
		c.endsWith(0)
	})

	for name, interrupt := range map[string]func(*console){
		"Ctrl-C":  func(c *console) { c.press("\x03") },
		"SIGTERM": func(c *console) { _ = c.command.Process.Signal(syscall.SIGTERM) },
	} {
		t.Run(name+" saves the work and restores the terminal", func(t *testing.T) {
			inScratch(t, twoCliques()...)
			c := launch(t, program, usual, slowFit("10000")...)
			c.startFit()
			interrupt(c)
			c.see("Resume it with")
			c.endsWith(130)
			if !cooked(t, c.master) {
				t.Error("the terminal is still raw")
			}
		})
	}
}

// cooked reports whether a terminal is out of raw mode. It leaves it raw.
func cooked(t *testing.T, terminal *os.File) bool {
	before, err := term.MakeRaw(terminal.Fd())
	if err != nil {
		t.Fatal(err)
	}
	after, err := term.GetState(terminal.Fd())
	return err == nil && *before != *after
}

// cancelWorkIn ends a detached process that a failed test leaves behind.
func cancelWorkIn(dir string) {
	run, err := runs.Open(dir)
	if err == nil {
		jobs, _ := run.Jobs.Resume()
		for _, job := range jobs {
			job.Cancel()
			_ = job.Wait()
		}
	}
}
