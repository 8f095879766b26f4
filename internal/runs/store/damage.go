package store

import (
	"os"
	"slices"
)

// A Damage is a record beside a fit that cannot be read. The fit itself is whole.
type Damage struct {
	K     int
	Names bool // it holds the communities' names; otherwise a predictive check
	Err   error

	path string
}

// FindDamage checks the names and the checks of the run at path, without opening it.
func FindDamage(path string) (found []Damage) {
	dir, _ := Locate(path)
	plan, err := ReadPlan(dir)
	if err != nil {
		return nil
	}
	files := plan.files(dir)
	for _, name := range files.List(".") {
		k := kOfDir(name)
		for _, file := range []string{namesFile, checksFile} {
			if err := Verify(files, AtK(k, file)); k > 0 && IsDamaged(err) {
				found = append(found, Damage{K: k, Names: file == namesFile, Err: err, path: files.Path(AtK(k, file))})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Damage) int { return a.K - b.K })
	return found
}

// SetAside renames the file, so that it is no longer in the way, and returns where it is then.
func (d Damage) SetAside() (string, error) {
	aside := d.path + ".damaged"
	return aside, os.Rename(d.path, aside)
}

// Loss says what is lost.
func (d Damage) Loss() string {
	if d.Names {
		return d.Err.Error() + ", so the communities at this K have lost their names"
	}
	return d.Err.Error() + ", so the predictive check at this K is lost"
}
