package publish

import (
	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// A cohesionSummary says how far the main communities keep their ties to themselves.
type cohesionSummary struct {
	Modularity  *float64      `json:"modularity"`
	Conductance []*float64    `json:"conductance"`
	Roles       []roleSummary `json:"roles"`
}

type roleSummary struct {
	Community int               `json:"community"`
	Role      describe.RoleKind `json:"role"`
}

func summariseCohesion(data *model.Dataset, result *inference.Result) cohesionSummary {
	c := describe.NewCohesion(data, describe.MainCommunities(data, result))
	s := cohesionSummary{orNull(c.Modularity), nullForNaN(c.Conductance), []roleSummary{}}
	for _, role := range c.Roles {
		s.Roles = append(s.Roles, roleSummary{role.Community + 1, role.Kind})
	}
	return s
}
