package placement

// sheet remembers what has been drawn, so that the next thing can keep away from
// it. It is cut into square tiles, each with the boxes that come near it, so a
// question looks only at the neighbourhood. The outermost tiles have no end.
type sheet struct {
	tileSize float64
	tiles    [tilesPerSide][tilesPerSide][]ink
}

const (
	tilesPerSide = 48
	// farEnough is the distance from which one thing does not disturb another.
	farEnough = 0.3
)

// ink is a box on a sheet, and the number of the state or arrow that it belongs to.
type ink struct {
	Box
	owner int
}

const nobody = -1

func newSheet(side float64) *sheet { return &sheet{tileSize: max(side/tilesPerSide, 1)} }

// eachTile visits the tiles that a box, grown by a margin, touches.
func (s *sheet) eachTile(b Box, margin float64, visit func(tile *[]ink)) {
	index := func(position float64) int { return min(max(int(position/s.tileSize), 0), tilesPerSide-1) }
	x, y := real(b.Centre), -imag(b.Centre)
	dx, dy := b.Width/2+margin, b.Height/2+margin
	for column := index(x - dx); column <= index(x+dx); column++ {
		for row := index(y - dy); row <= index(y+dy); row++ {
			visit(&s.tiles[column][row])
		}
	}
}

func (s *sheet) add(owner int, boxes ...Box) {
	for _, b := range boxes {
		s.eachTile(b, farEnough, func(tile *[]ink) { *tile = append(*tile, ink{b, owner}) })
	}
}

// room returns the distance from a box to the nearest ink, up to farEnough. It
// passes over the ink of two owners.
func (s *sheet) room(b Box, except, orExcept int) float64 {
	room := farEnough
	s.eachTile(b, 0, func(tile *[]ink) {
		for i := range *tile {
			if other := &(*tile)[i]; other.owner != except && other.owner != orExcept {
				room = min(room, b.Gap(other.Box))
			}
		}
	})
	return room
}
