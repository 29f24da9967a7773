package placement

import (
	"math"
	"math/cmplx"
)

// Point is x + yi, in centimetres, with y growing upwards. As a complex number
// it can be added and turned with Go's own operators.
type Point = complex128

func scale(p Point, factor float64) Point { return p * complex(factor, 0) }

// heading returns the point at distance 1 in a direction, in degrees from the right.
func heading(degrees int) Point { return cmplx.Rect(1, float64(degrees)*math.Pi/180) }

func unit(p Point) Point { return scale(p, 1/cmplx.Abs(p)) }

// Size is the extent of a text or a box.
type Size struct{ Width, Height float64 }

// Box is an upright rectangle with rounded corners. With the greatest radius a
// square is a circle, and without a size it is a point.
type Box struct {
	Centre Point
	Size
	Radius float64
}

// IsCircle reports whether the box is all corners.
func (b Box) IsCircle() bool { return b.Width == 2*b.Radius && b.Height == b.Width }

// Gap returns the distance between two boxes. It is negative if they overlap.
func (b Box) Gap(other Box) float64 {
	radii := b.Radius + other.Radius
	apart := b.Centre - other.Centre
	dx := math.Abs(real(apart)) - (b.Width+other.Width)/2 + radii
	dy := math.Abs(imag(apart)) - (b.Height+other.Height)/2 + radii
	if dx > 0 && dy > 0 {
		return math.Sqrt(dx*dx+dy*dy) - radii
	}
	return max(dx, dy) - radii
}

// border returns where a ray from the centre leaves the box. Like TikZ, it takes
// the corners of a rectangle to be sharp.
func (b Box) border(direction Point) Point {
	if b.IsCircle() {
		return b.Centre + scale(direction, b.Radius)
	}
	return b.Centre + scale(direction, min(b.Width/math.Abs(real(direction)), b.Height/math.Abs(imag(direction)))/2)
}

// Curve is a cubic Bézier curve: its start, two control points and its end.
type Curve [4]Point

// curveBetween leaves one box and enters another in the given directions, both
// pointing outwards. Its control points are those of TikZ's "to" paths.
func curveBetween(from, to Box, out, in Point, looseness float64) Curve {
	start := from.border(out)
	end := to.border(in)
	reach := 0.3915 * looseness * cmplx.Abs(end-start)
	return Curve{start, start + scale(out, reach), end + scale(in, reach), end}
}

// At returns a point of the curve, for t from 0 to 1.
func (c Curve) At(t float64) Point {
	u := 1 - t
	return scale(c[0], u*u*u) + scale(c[1], 3*u*u*t) + scale(c[2], 3*u*t*t) + scale(c[3], t*t*t)
}

// Direction returns the way that the curve runs at t, with length 1.
func (c Curve) Direction(t float64) Point {
	u := 1 - t
	return unit(scale(c[1]-c[0], u*u) + scale(c[2]-c[1], 2*u*t) + scale(c[3]-c[2], t*t))
}

// length is an estimate, from above.
func (c Curve) length() float64 {
	return cmplx.Abs(c[1]-c[0]) + cmplx.Abs(c[2]-c[1]) + cmplx.Abs(c[3]-c[2])
}

// dots returns points that stand for the curve in a search for room.
func (c Curve) dots() []Box {
	const spacing, most = 0.15, 150
	dots := make([]Box, min(int(c.length()/spacing+0.01)+2, most))
	for i := range dots {
		dots[i].Centre = c.At(float64(i) / float64(len(dots)-1))
	}
	return dots
}

// beside returns a label that touches the curve at t with a side or a corner, as
// TikZ's "auto" sets it: to the left, seen along the curve, or to the right.
func (c Curve) beside(t float64, right bool, label Size) Box {
	const padding = 0.12
	away := c.Direction(t) * 1i
	if right {
		away = -away
	}
	shift := func(towards, extent float64) float64 {
		if math.Abs(towards) < 0.05 {
			return 0
		}
		return math.Copysign(extent/2+padding, towards)
	}
	return Box{Centre: c.At(t) + complex(shift(real(away), label.Width), shift(imag(away), label.Height)), Size: label}
}
