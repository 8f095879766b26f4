package open

import (
	"slices"

	"piham/loaders"
	"piham/ui/internal/setup"
)

// marks are the files that the user has marked. No file has two roles.
type marks struct {
	options loaders.Options // how to read them
	ties    []string
	nodes   string
}

// source returns the marked files.
func (m *marks) source() setup.Source { return m.sourceWith(m.ties...) }

// sourceWith returns the marked node table with these files of ties.
func (m *marks) sourceWith(ties ...string) setup.Source {
	options := m.options
	options.Files, options.Nodes = slices.Clone(ties), m.nodes
	return setup.Source{Options: options}
}

// role returns "ties", "nodes", or "" for a file that is not marked.
func (m *marks) role(path string) string {
	switch {
	case slices.Contains(m.ties, path):
		return "ties"
	case path == m.nodes:
		return "nodes"
	}
	return ""
}

// toggle gives a file a role, or takes the mark away if it has that role.
func (m *marks) toggle(path, role string) {
	had := m.role(path)
	m.ties = slices.DeleteFunc(m.ties, func(tie string) bool { return tie == path })
	if had == "nodes" {
		m.nodes = ""
	}
	switch role {
	case had:
	case "ties":
		m.ties = append(m.ties, path)
	case "nodes":
		m.nodes = path
	}
}
