package network

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
)

// doubtCodes warns of values that look like codes for no answer, with the settings for the first layer that has some.
func (n *Network) doubtCodes() {
	var layers, values []string
	var settings *diag.Message
	for _, layer := range n.Layers.All {
		codes := slices.Concat(guess.Codes(&layer.Arcs, n.Nodes.Len()), guess.Codes(&layer.Edges, n.Nodes.Len()))
		if len(codes) == 0 || layer.Optional {
			continue
		}
		layers = append(layers, layer.Name)
		for _, code := range codes {
			value := diag.Exact(code)
			if slices.Contains(values, value) {
				continue
			}
			next := diag.Say("%s", diag.Missing.Is(layer.Name+"="+value))
			if settings != nil {
				next = diag.Say("%s and %s", settings, next)
			}
			values, settings = append(values, value), next
		}
	}
	if layers != nil {
		n.notes.Warn("Read as amounts, but they look like codes for no answer or for an impossible tie: %s in %s. "+
			"If they are, give %s, and the same for each such layer.", strings.Join(values, ", "), diag.Some(layers,
			5), settings)
	}
}
