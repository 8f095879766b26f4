package jobs

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

// logFile takes the output of a detached job.
const logFile = "log.txt"

// An InterruptedError says that the process which was to do the work has gone. To resume the run goes on with it.
type InterruptedError struct {
	Dir string
	Err error
}

func (e *InterruptedError) Error() string { return e.Err.Error() }
func (e *InterruptedError) Unwrap() error { return e.Err }

// detach ends the jobs, and starts a process in the background that resumes them.
func detach(folder *store.Folder, jobs *roster) error {
	if !slices.ContainsFunc(jobs.all(), (*Job).isOwn) {
		jobs.endAll(errClosed)
		return nil
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	dir, err := filepath.Abs(folder.Dir)
	if err != nil {
		return err
	}
	log, err := os.OpenFile(folder.Files.Path(logFile), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = log.Close() }()

	jobs.endAll(errDetached)
	successor := exec.Command(program, "resume", dir)
	successor.Stdout, successor.Stderr = log, log
	successor.SysProcAttr = withoutTerminal()
	if err := handOver(folder, successor); err != nil {
		err = fmt.Errorf("the work could not go on in the background (%w; see %s)", err, log.Name())
		return &InterruptedError{Dir: folder.Dir, Err: err}
	}
	return nil
}

// handOver starts the successor, and returns once it has taken up the work or has ended.
func handOver(folder *store.Folder, successor *exec.Cmd) error {
	if err := successor.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- successor.Wait() }()
	for {
		holder, held := lock.Held(store.LockDir(folder.Dir))
		notTaken := func(notice Notice) bool { return notice.Owner != holder }
		if held && !slices.ContainsFunc(unfinished(folder), notTaken) {
			return nil
		}
		select {
		case err := <-ended:
			return err
		case <-time.After(10 * time.Millisecond):
		}
	}
}
