package diag

// A Field is the name of a field of loaders.Options.
type Field string

// The fields that messages refer to.
const (
	Nodes           Field = "Nodes"
	ID              Field = "ID"
	Features        Field = "Features"
	LayerNames      Field = "LayerNames"
	Format          Field = "Format"
	Source          Field = "Source"
	Target          Field = "Target"
	LayerColumn     Field = "LayerColumn"
	Weight          Field = "Weight"
	DirectionColumn Field = "DirectionColumn"
	Time            Field = "Time"
	Slices          Field = "Slices"
	Modes           Field = "Modes"
	Sheet           Field = "Sheet"
	NodeSheet       Field = "NodeSheet"
	Header          Field = "Header"
	NodesHeader     Field = "NodesHeader"
	Delimiter       Field = "Delimiter"
	Decimal         Field = "Decimal"
	Dates           Field = "Dates"
	Encoding        Field = "Encoding"
	Missing         Field = "Missing"
	Undirected      Field = "Undirected"
	Directions      Field = "Directions"
	Layers          Field = "Layers"
	Attributes      Field = "Attributes"
	Absent          Field = "Absent"
	Weights         Field = "Weights"
	BinaryFeatures  Field = "BinaryFeatures"
	Label           Field = "Label"
	Proximity       Field = "Proximity"
	Controls        Field = "Controls"
	Respondents     Field = "Respondents"
	Keep            Field = "Keep"
)

// Values that several settings share.
const (
	None     = "none" // in place of a column
	Yes      = "yes"
	No       = "no"
	OneMode  = "one"
	TwoModes = "two"
)

// A Setting is a field of the options, perhaps with a value for it.
type Setting struct {
	Field Field
	Name  string // the layer or attribute, in a field that has a value for each
	Value string
}

// Is returns the setting that gives the field a value.
func (f Field) Is(value string) Setting { return Setting{Field: f, Value: value} }

// For returns the setting that gives one layer or attribute a value.
func For[V ~string](f Field, name string, value V) Setting {
	return Setting{Field: f, Name: name, Value: string(value)}
}
