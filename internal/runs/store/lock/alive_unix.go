//go:build unix

package lock

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// markAlive takes a kernel lock, which ends with the process however that
// dies, and which neither a reboot nor a reused process id can imitate.
func markAlive(file *os.File) {
	for {
		err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX)
		if !errors.Is(err, syscall.EINTR) {
			return
		}
	}
}

// markedAlive goes by the process id where the file system has no kernel locks.
func markedAlive(path string, pid int) bool {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false
	}
	if err == nil {
		defer func() { _ = file.Close() }()
		err = syscall.Flock(int(file.Fd()), syscall.LOCK_SH|syscall.LOCK_NB)
		if err == nil || errors.Is(err, syscall.EWOULDBLOCK) {
			return err != nil
		}
	}
	return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
}
