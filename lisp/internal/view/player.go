package view

import (
	"context"
	_ "embed" // for the player's script
)

//go:embed player.js
var playerScript string

// player returns the step player. Without its script, it shows every step, one
// under another.
func (d *Document) player(ctx context.Context) (string, error) {
	steps, err := d.element(ctx, "falisp-steps", d.Steps())
	return steps + "<script>\n" + playerScript + "</script>\n", err
}
