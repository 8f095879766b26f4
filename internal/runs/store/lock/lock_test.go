package lock

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestOneHolderAtATime(t *testing.T) {
	dir := t.TempDir()
	var inside, entries atomic.Int32
	var rivals sync.WaitGroup
	for range 6 {
		rivals.Go(func() {
			for range 20 {
				l, err := Acquire(dir)
				if err != nil {
					continue
				}
				entries.Add(1)
				if inside.Add(1) > 1 || l.Lost() {
					t.Error("two had the lock")
				}
				time.Sleep(200 * time.Microsecond)
				inside.Add(-1)
				l.Release()
			}
		})
	}
	rivals.Wait()
	if _, held := Held(dir); held || entries.Load() == 0 {
		t.Errorf("held at the end: %v; taken %d times", held, entries.Load())
	}
}

func TestOnlyTheLivingKeepTheirLock(t *testing.T) {
	for name, c := range map[string]struct {
		holder Holder
		silent time.Duration
		keeps  bool
	}{
		"dead here, with its id in use again": {Holder{hostname(), os.Getpid(), 1}, 0, false},
		"elsewhere":                           {Holder{"node/7.example", 5, 1}, Expiry / 2, true},
		"elsewhere and silent":                {Holder{"node/7.example", 5, 1}, 2 * Expiry, false},
	} {
		dir := t.TempDir()
		path, then := filepath.Join(dir, c.holder.fileName()), time.Now().Add(-c.silent)
		if err := errors.Join(os.WriteFile(path, nil, 0o666), os.Chtimes(path, then, then)); err != nil {
			t.Fatal(err)
		}
		_, seen := Held(dir)
		l, err := Acquire(dir)
		busy, refused := errors.AsType[*BusyError](err)
		if seen != c.keeps || refused != c.keeps || refused && busy.Holder != c.holder {
			t.Errorf("%s: seen %v, and Acquire gave %v", name, seen, err)
		}
		if err == nil {
			l.Release()
		}
	}
}
