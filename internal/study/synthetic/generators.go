package synthetic

// A Size is what a generator can be asked for.
type Size struct {
	Nodes, K int
	Degree   float64
}

// A Generator is one kind of network, as `piham simulate` offers it.
type Generator struct {
	Name, About string
	// Default is its usual size. A field that is 0 cannot be chosen.
	Default Size
	Draw    func(size Size, seed uint64) *Planted

	// tiesPerNode bounds how many values a node lists.
	tiesPerNode func(Size) float64
}

// Generators lists the generators, the default first.
func Generators() []Generator {
	return []Generator{
		{
			Name: "heterogeneous", About: "the paper's: binary, count and real ties between all pairs",
			Default:     Size{Nodes: 100, K: 3},
			Draw:        func(s Size, seed uint64) *Planted { return Heterogeneous(s.Nodes, s.K, seed) },
			tiesPerNode: func(s Size) float64 { return 4 * float64(s.Nodes) }, // with the room to grow
		},
		{
			Name: "homogeneous", About: "the paper's: an assortative and a disassortative count layer",
			Default:     Size{Nodes: 500, K: 3, Degree: 20},
			Draw:        func(s Size, seed uint64) *Planted { return Homogeneous(s.Nodes, s.K, s.Degree, seed) },
			tiesPerNode: func(s Size) float64 { return 1.1 * float64(s.K) * s.Degree },
		},
		{
			Name: "sparse", About: "any size, in time proportional to its ties",
			Default:     Size{Nodes: 10_000, K: 10, Degree: 10},
			Draw:        func(s Size, seed uint64) *Planted { return Sparse(s.Nodes, s.K, s.Degree, seed) },
			tiesPerNode: func(s Size) float64 { return s.Degree },
		},
		{
			Name: "village", About: "419 people in the shape of the paper's village study",
			Draw: func(_ Size, seed uint64) *Planted { return Village(seed) },
		},
		{
			Name: "institute", About: "120 people in a research institute",
			Draw: func(_ Size, seed uint64) *Planted { return Institute(seed) },
		},
	}
}

// Bytes estimates the memory that drawing a network takes.
func (g Generator) Bytes(size Size) float64 {
	if g.tiesPerNode == nil {
		return 0
	}
	const perTie, perMembership, perNode = 16, 16, 120
	k := float64(size.K)
	return float64(size.Nodes)*(perTie*g.tiesPerNode(size)+perMembership*k+perNode) + 8*perMembership*k*k
}
