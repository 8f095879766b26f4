package runs

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"piham/internal/runs/lock"
)

// Detach hands the jobs to a process of their own, which outlives the terminal, and closes the run.
func (r *Run) Detach() error {
	if !slices.ContainsFunc(r.underWay(), (*Job).isOwn) {
		r.Close()
		return nil
	}
	program, dir, err := r.programAndDir()
	if err != nil {
		return err
	}
	log, err := os.OpenFile(r.store.path(logFile), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = log.Close() }()

	r.endJobs(errDetached)
	heir := exec.Command(program, "resume", dir)
	heir.Stdout, heir.Stderr, heir.SysProcAttr = log, log, withoutTerminal()
	if err = heir.Start(); err == nil {
		err = r.awaitHeir(heir)
	}
	if err != nil {
		return fmt.Errorf("the work could not go on in the background (%w; see %s); resume it with: %s", err, log.Name(), CommandLine("resume", r.dir))
	}
	return nil
}

// awaitHeir returns once the process has taken up the work, or has ended.
func (r *Run) awaitHeir(heir *exec.Cmd) error {
	ended := make(chan error, 1)
	go func() { ended <- heir.Wait() }()
	for {
		holder, held := lock.Held(r.store.path(lockDir))
		if held && !slices.ContainsFunc(r.unfinished(), func(n notice) bool { return n.Owner != holder }) {
			return nil
		}
		select {
		case err := <-ended:
			return err
		case <-time.After(10 * time.Millisecond):
		}
	}
}

// programAndDir returns the paths by which another process runs this program on this run.
func (r *Run) programAndDir() (program, dir string, err error) {
	if program, err = os.Executable(); err == nil {
		dir, err = filepath.Abs(r.dir)
	}
	return program, dir, err
}
