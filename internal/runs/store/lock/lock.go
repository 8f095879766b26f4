// Package lock lets one process at a time work in a folder, also on a network
// file system.
//
// Each contender creates a file of its own in the lock's directory and then
// lists the directory; it has the lock if no other file there is alive. A file
// from this host is alive while its process is. A file from another host is
// alive while its process keeps touching it.
package lock

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	heartbeat = 5 * time.Second
	// Expiry is how long the lock of a silent process on another host lasts.
	// It outlasts the minute for which NFS may cache a file's attributes.
	Expiry = 90 * time.Second
	// patience lets a rival contender withdraw, or a killed process finish dying.
	patience = 500 * time.Millisecond
)

// A Holder is a process that has a lock.
type Holder struct {
	Host string
	PID  int
	// Turn tells this holding from the same process's others.
	Turn uint32
}

func (h Holder) String() string { return fmt.Sprintf("process %d on %s", h.PID, h.Host) }

// Local reports whether the holder is on this host.
func (h Holder) Local() bool { return h.Host == hostname() }

func (h Holder) fileName() string {
	return fmt.Sprintf("%d.%d.%s", h.PID, h.Turn, url.QueryEscape(h.Host))
}

func parseHolder(name string) (Holder, bool) {
	parts := strings.SplitN(name, ".", 3)
	if len(parts) < 3 {
		return Holder{}, false
	}
	pid, badPID := strconv.Atoi(parts[0])
	turn, badTurn := strconv.ParseUint(parts[1], 10, 32)
	host, badHost := url.QueryUnescape(parts[2])
	return Holder{Host: host, PID: pid, Turn: uint32(turn)}, errors.Join(badPID, badTurn, badHost) == nil
}

func hostname() string {
	name, _ := os.Hostname()
	return name
}

// A BusyError says who has the lock.
type BusyError struct{ Holder Holder }

func (e *BusyError) Error() string { return "in use by " + e.Holder.String() }

// A Lock is held until Release, or until its process ends.
type Lock struct {
	Holder   Holder
	file     *os.File
	released chan struct{}
}

// Acquire takes the lock whose directory is dir, or returns a *BusyError.
func Acquire(dir string) (*Lock, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	for deadline := time.Now().Add(patience); ; time.Sleep(rand.N(patience / 10)) {
		l, err := contend(dir)
		if _, busy := errors.AsType[*BusyError](err); !busy || time.Now().After(deadline) {
			return l, err
		}
	}
}

func contend(dir string) (*Lock, error) {
	holder := Holder{Host: hostname(), PID: os.Getpid(), Turn: rand.Uint32()}
	file, err := os.OpenFile(filepath.Join(dir, holder.fileName()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	l := &Lock{Holder: holder, file: file, released: make(chan struct{})}
	markAlive(l.file)
	if err := l.evictDead(dir); err != nil {
		l.Release()
		return nil, err
	}
	go l.beat()
	return l, nil
}

// evictDead removes every other file, unless one is alive.
func (l *Lock) evictDead(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	own, err := l.file.Stat() // its time is the file server's, whatever this host's clock says
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if other, ok := parseHolder(entry.Name()); ok && other != l.Holder {
			if alive(dir, other, own.ModTime()) {
				return &BusyError{other}
			}
			_ = os.Remove(filepath.Join(dir, entry.Name())) // dead either way
		}
	}
	if l.Lost() { // a rival saw the file before it was marked
		return &BusyError{l.Holder}
	}
	return nil
}

func alive(dir string, h Holder, now time.Time) bool {
	path := filepath.Join(dir, h.fileName())
	if h.Local() {
		return markedAlive(path, h.PID)
	}
	info, err := os.Stat(path)
	return err == nil && now.Sub(info.ModTime()) < Expiry
}

func (l *Lock) beat() {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	for {
		select {
		case <-l.released:
			return
		case <-ticker.C:
			// A missed beat is made up by the next; Lost tells if too many were.
			_, _ = l.file.WriteAt([]byte{'\n'}, 0)
			_ = l.file.Sync()
		}
	}
}

// Lost reports whether another process has taken the lock over, as it may
// when this one has been suspended or cut off for longer than Expiry.
func (l *Lock) Lost() bool {
	_, err := os.Stat(l.file.Name())
	return errors.Is(err, fs.ErrNotExist)
}

// Release gives the lock up. A file that cannot be removed counts as dead.
func (l *Lock) Release() {
	close(l.released)
	_ = l.file.Close()
	_ = os.Remove(l.file.Name())
}

// Held returns the process that has the lock, if one does. It writes nothing.
func Held(dir string) (Holder, bool) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if h, ok := parseHolder(entry.Name()); ok && alive(dir, h, time.Now()) {
			return h, true
		}
	}
	return Holder{}, false
}

// Holds reports whether this very holder still has the lock.
func Holds(dir string, h Holder) bool { return alive(dir, h, time.Now()) }
