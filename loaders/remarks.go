package loaders

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/model"
)

// A remark is a note that may apply to many columns, and is said once for all of them.
type remark struct {
	format  string // %[1]s stands for the columns, %[2]s for how many units they have, and %[3]s for the setting
	unit    string
	setting diag.Setting
	warning bool
}

var (
	repeatsAdded   = &remark{format: "Repeated rows were added up for %[2]s in %[1]s.", unit: "pair"}
	repeatsKept    = &remark{format: "Repeated rows were kept as one tie for %[2]s in %[1]s.", unit: "pair"}
	listedBothWays = &remark{format: "Listed both ways, and counted once: %[2]s in %[1]s.", unit: "undirected tie"}
	mirrored       = &remark{format: "The undirected ties in %[1]s run both ways, since the layer is directed."}
	symmetric      = &remark{
		format:  "Every tie in %[1]s runs both ways, so it may be undirected; if so, give %[3]s.",
		setting: diag.Setting{Field: diag.Undirected},
	}
	neverReciprocated = &remark{
		format:  "No tie in %[1]s runs both ways; if each is listed once and has no direction, give %[3]s.",
		setting: diag.Setting{Field: diag.Undirected},
	}
	selfPairs = &remark{
		format: "The default model leaves out ties from a node to itself: %[2]s in %[1]s.",
		unit:   "self-loop",
	}
	unobservedPairs = &remark{format: "Blank or NA, so unobserved rather than 0: %[2]s in %[1]s.", unit: "pair"}
	listedZeros     = &remark{
		format:  "Some pairs in %[1]s are listed as 0 and most are not listed; if those are unknown, give %[3]s.",
		setting: diag.For(diag.Absent, anyName, AbsentMissing),
	}
	onlyOnes = &remark{
		format: "With unlisted pairs missing, every observed value in %[1]s is 1, " +
			"which says nothing about communities.",
		warning: true,
	}
	readAsStrengths = &remark{
		format: "The weights in %[1]s are heavy or have a unit, so they are read as strengths, which count by rank.",
	}
	readAsLogNormal = &remark{
		format: "Every pair in %[1]s is tied and the weights are skewed, so they are read as log-normal.",
	}
	turnedRound = &remark{
		format: "The ties in %[1]s run to the respondents, who must have named their sources; " +
			"they were turned round, to run from the respondent.",
		warning: true,
	}
	unreportedTies = &remark{
		format: "Left out, for coming from nodes that were not asked: %[2]s in %[1]s.", unit: "tie", warning: true,
	}
	ignoredEmptyLayer = &remark{format: "Ignored, for having no ties: %[1]s."}
)

var (
	ignoredConstant = &remark{format: "Ignored, for being the same or blank for every node: %[1]s."}
	ignoredText     = &remark{
		format: "Ignored as names or free text, with too many different values for categories: %[1]s.",
	}
	ignoredDrawing = &remark{format: "Ignored as the position, size or colour of a drawing: %[1]s."}
	shownAsLabel   = &remark{format: "Shown beside the ids, and not modelled: %[1]s."}
	readAsDates    = &remark{format: "Dates were read as years with decimals in %[1]s."}
	spelledBlank   = &remark{format: "NA and the like were read as blank: %[2]s in %[1]s.", unit: "cell"}
	caseMerged     = &remark{format: "Categories that differ only in letter case were merged in %[1]s."}

	ignoredID = &remark{
		format:  "Ignored as ids: %[1]s; %[3]s brings one back.",
		setting: diag.For(diag.Attributes, anyName, model.Gaussian),
	}
	codesOrCounts = &remark{
		format:  "Whole numbers were read as categories in %[1]s; if they are counts, give %[3]s.",
		setting: diag.For(diag.Attributes, anyName, model.Poisson),
	}
	maybeCodes = &remark{
		format:  "Whole numbers were read as amounts in %[1]s; if they are codes, give %[3]s.",
		setting: diag.For(diag.Attributes, anyName, model.Categorical),
	}
)

// anyName stands in a setting for whichever of several columns the user picks.
const anyName = "NAME"

// remarks gathers the columns that each remark applies to.
type remarks []remarked

type remarked struct {
	*remark
	columns []string
	total   int
}

func (rs *remarks) add(r *remark, column string, units int) {
	i := slices.IndexFunc(*rs, func(entry remarked) bool { return entry.remark == r })
	if i < 0 {
		i = len(*rs)
		*rs = append(*rs, remarked{remark: r})
	}
	entry := &(*rs)[i]
	if last := len(entry.columns) - 1; last < 0 || entry.columns[last] != column { // the slices of a layer come in a row
		entry.columns = append(entry.columns, column)
	}
	entry.total += units
}

func (rs remarks) addTo(notes *diag.Notes) {
	for _, r := range rs {
		args := []any{diag.Some(r.columns, 5), phrase.Count(r.total, r.unit)}
		if setting := r.setting; setting.Field != "" {
			if setting.Name == anyName && len(r.columns) == 1 {
				setting.Name = r.columns[0]
			}
			args = append(args, setting)
		}
		*notes = append(*notes, diag.Note{Message: diag.Say(r.format, args...), Warning: r.warning})
	}
}
