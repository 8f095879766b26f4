package loaders

import (
	"math"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/network"
	"piham/loaders/internal/ties"
	"piham/model"
)

// A proximity is the layer that two coordinates make: 1/sqrt(1 + distance).
type proximity struct {
	x, y        *guess.Attribute
	coordinates *model.Coordinates
	layer       *network.Layer
	unplaced    int
	tooMany     error // the layer was not built
}

var (
	latitudeWords  = []string{"latitude", "lat"}
	longitudeWords = []string{"longitude", "long", "lon", "lng"}
)

// namesAxis reports whether a name such as lat, nodeLat or lat_deg has one of the words.
func namesAxis(name string, words []string) bool {
	parts := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r < 'a' || r > 'z' })
	return slices.ContainsFunc(parts, func(part string) bool {
		return slices.Contains(words, strings.TrimPrefix(part, "node")) || strings.HasSuffix(part, words[0])
	})
}

// findCoordinates returns the proximity of the two named attributes, or nil.
func findCoordinates(b *build, d *population, columns []string) *proximity {
	if len(columns) == 0 {
		return nil
	}
	if len(columns) != 2 || columns[0] == columns[1] {
		b.fail(diag.Errorf("%s takes two different columns, such as x,y or longitude,latitude", diag.Proximity))
		return nil
	}
	var axes [2]*guess.Attribute
	for i, name := range columns {
		found, err := attributeCatalog(d.network.Attributes).find(name)
		if err != nil {
			b.fail(err)
			return nil
		}
		axes[i] = d.network.Attributes[found[0]]
	}
	if namesAxis(axes[0].Name, latitudeWords) && namesAxis(axes[1].Name, longitudeWords) {
		axes[0], axes[1] = axes[1], axes[0]
	}
	p := d.proximity
	if p == nil || p.x != axes[0] || p.y != axes[1] {
		var err error
		p, err = newProximity(d, axes[0], axes[1])
		if err != nil {
			b.fail(err)
			return nil
		}
		d.proximity = p
	}
	b.dataset.Coordinates = p.coordinates
	distance := "the straight-line distance in the columns' own units"
	if p.coordinates.Geographic {
		distance = "the great-circle distance in kilometres"
	}
	b.notes.Add("Layer %s is 1/sqrt(1 + d), where d is %s, from %s and %s.",
		diag.Quote(p.layer.Name), distance, diag.Quote(p.x.Name), diag.Quote(p.y.Name))
	if p.unplaced > 0 {
		b.notes.Add("The proximity of %s without a position is unobserved.", phrase.Count(p.unplaced, "node"))
	}
	return p
}

func newProximity(d *population, x, y *guess.Attribute) (*proximity, error) {
	geographic := namesAxis(x.Name, longitudeWords) && namesAxis(y.Name, latitudeWords)
	for i, axis := range []*guess.Attribute{x, y} {
		most, what := math.Inf(1), "a number"
		if geographic {
			most = []float64{360, 90}[i]
			what = []string{"a longitude", "a latitude"}[i] + " in degrees"
		}
		if bad := axis.FirstOutside(func(value float64) bool { return math.Abs(value) <= most }); bad != nil {
			return nil, bad.At.Errorf("%s in the coordinate %s is not %s; correct it or leave it blank",
				diag.Quote(bad.Text), diag.Quote(axis.Name), what)
		}
	}
	c := &model.Coordinates{XName: x.Name, YName: y.Name, Geographic: geographic}
	c.X, c.Y = x.Values(model.Gaussian), y.Values(model.Gaussian)
	var placed []int32
	for node := range c.X {
		if math.IsNaN(c.X[node] + c.Y[node]) {
			c.X[node], c.Y[node] = math.NaN(), math.NaN()
		} else {
			placed = append(placed, int32(node))
		}
	}
	if len(placed) < 2 {
		return nil, diag.Errorf("fewer than two nodes have both %s and %s; fill in their positions",
			diag.Quote(x.Name), diag.Quote(y.Name))
	}
	layer := &network.Layer{Name: "proximity", File: x.Places[0].File, Undirected: true, Wide: true, Derived: true}
	for slices.ContainsFunc(d.network.Layers, func(other *network.Layer) bool { return other.Name == layer.Name }) {
		layer.Name = "spatial_" + layer.Name
	}
	p := &proximity{x: x, y: y, coordinates: c, layer: layer, unplaced: len(c.X) - len(placed)}
	if len(placed) > limit.Proximity {
		p.tooMany = diag.Errorf("the proximity layer lists every pair, so its limit is %s, and %s have a position; "+
			"%s keeps only the map",
			phrase.Count(limit.Proximity, "node"), phrase.Thousands(len(placed)), diag.For(diag.Layers, layer.Name, Ignore))
		return p, nil
	}
	p.listPairs(placed, d.network.Modes)
	return p, nil
}

// listPairs fills the layer. If some node has no position its pairs are unobserved, so every other pair is listed.
func (p *proximity) listPairs(placed []int32, modes *model.Modes) {
	p.layer.UnlistedMissing = p.unplaced > 0
	pairs, at := &p.layer.Edges, diag.In(p.layer.File)
	pairs.Reserve(len(placed) * (len(placed) + 1) / 2)
	for i, from := range placed {
		if p.unplaced > 0 && modes == nil {
			pairs.Add(ties.Tie{From: from, To: from, At: at})
		}
		for _, to := range placed[i+1:] {
			if modes.CanTie(int(from), int(to)) {
				nearness := 1 / math.Sqrt(1+distance(p.coordinates, from, to))
				pairs.Add(ties.Tie{From: from, To: to, Value: nearness, At: at})
			}
		}
	}
}

// distance is in a plane, or by the haversine formula on a sphere of the Earth's mean radius.
func distance(c *model.Coordinates, i, j int32) float64 {
	dx, dy := c.X[i]-c.X[j], c.Y[i]-c.Y[j]
	if !c.Geographic {
		return math.Hypot(dx, dy)
	}
	const radius, radians = 6371.0088, math.Pi / 180
	along, across := math.Sin(dy*radians/2), math.Sin(dx*radians/2)
	h := along*along + math.Cos(c.Y[i]*radians)*math.Cos(c.Y[j]*radians)*across*across
	return 2 * radius * math.Asin(math.Sqrt(min(1, h)))
}
