// Package align matches the communities of two fits or draws of one model.
//
// Renumbering the communities changes no prediction. Renumbering the incoming
// ones alone, with the columns of W, changes none for the layers either. So each
// side is matched by itself, and H, which joins the sides, by both together.
package align
