// Package information measures how much a column of the data tells about a
// partition of the nodes: by how many nats its values are likelier for someone
// who knows each node's community than for someone who does not. Each value is
// predicted from the others, so a column of noise gains nothing, however many
// communities there are.
package information

// A Partition gives each node one of K communities.
type Partition struct {
	K         int
	Community []int // by node
}
