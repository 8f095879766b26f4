package text

import "errors"

// Kept holds the bytes of small files, so that several readings can be tried on them even if they came through a pipe.
type Kept struct {
	stored map[string]string
	work   int // the bytes of all the files, counted more where they are slow to read
}

// trialBytes is how much text is read in about a tenth of a second.
const trialBytes = 8 << 20

// errNotTried ends a trial that would take long. It says nothing of the file.
var errNotTried = errors.New("the files are too large to try")

// bytesOf returns a file's bytes as they are stored.
func (o *Opener) bytesOf(path string) (stored string, kept bool, err error) {
	if o.Kept != nil {
		stored, kept = o.Kept.stored[path]
	}
	if !kept {
		stored, err = o.fetch(path)
	}
	return stored, kept, err
}

func (k *Kept) add(f *File, stored string) {
	const archiveWork = 20
	if k == nil {
		return
	}
	if f.IsArchive() {
		k.work += archiveWork * len(stored)
	}
	k.work += len(f.Content)
	if k.stored == nil {
		k.stored = map[string]string{}
	}
	k.stored[f.Path] = stored
	if k.work > trialBytes {
		k.stored = nil
	}
}

// endsTrial reports whether this is a trial, and the files are too large for one.
func (o *Opener) endsTrial() bool { return o.Trial && o.Kept.work > trialBytes }
