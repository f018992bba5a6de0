package value

import "math"

// The trigonometric functions, rounded once like those of primitives_math.go.
// An error in the last bit, magnified by a subtraction, would make the stepped
// machines disagree with native code.

// halfPi is π/2 as the sum of three floats.
var halfPi = [...]float64{math.Pi / 2, 6.123233995736766e-17, -1.4973849048591698e-33}

func (x wide) negated() wide { return wide{-x.high, -x.low} }

func (x wide) over(y wide) wide {
	quotient := x.high / y.high
	return renormalise(quotient, x.plus(y.times(wide{high: -quotient})).high/y.high)
}

// moderate excludes zeros, infinities, NaN and extreme magnitudes, which are left to Go.
func moderate(x float64) bool { return math.Abs(x) > 1e-100 && math.Abs(x) < 1e15 }

func wideSinCos(x float64) (sine, cosine wide) {
	quarters := math.Round(x / halfPi[0])
	r := wide{high: x}
	for _, part := range halfPi {
		r = r.plus(wide{high: -quarters}.times(wide{high: part}))
	}
	// Taylor's series, by Horner's rule.
	one, step := wide{high: 1}, r.times(r).negated()
	sine, cosine = one, one
	for n := 22.0; n > 0; n -= 2 {
		sine = one.plus(sine.times(step).over(wide{high: n * (n + 1)}))
		cosine = one.plus(cosine.times(step).over(wide{high: n * (n - 1)}))
	}
	sine = sine.times(r)
	for range int64(quarters) & 3 {
		sine, cosine = cosine, sine.negated()
	}
	return sine, cosine
}

func sin(x float64) float64 {
	if !moderate(x) {
		return math.Sin(x)
	}
	sine, _ := wideSinCos(x)
	return sine.high
}

func cos(x float64) float64 {
	if !moderate(x) {
		return math.Cos(x)
	}
	_, cosine := wideSinCos(x)
	return cosine.high
}

func tan(x float64) float64 {
	if !moderate(x) {
		return math.Tan(x)
	}
	sine, cosine := wideSinCos(x)
	return sine.over(cosine).high
}

// Each inverse corrects Go's answer by one step of Newton's method.

func asin(x float64) float64 {
	guess := math.Asin(x)
	if !moderate(x) || math.Abs(x) >= 1 {
		return guess
	}
	sine, cosine := wideSinCos(guess)
	return guess - sine.plus(wide{high: -x}).high/cosine.high
}

func acos(x float64) float64 {
	guess := math.Acos(x)
	if !moderate(x) || math.Abs(x) >= 1 {
		return guess
	}
	sine, cosine := wideSinCos(guess)
	return guess + cosine.plus(wide{high: -x}).high/sine.high
}

func atan(x float64) float64 { return atan2(x, 1) }

func atan2(y, x float64) float64 {
	guess := math.Copysign(math.Atan2(y, x), y) // Go loses the sign if y / x underflows
	if !moderate(x) || !moderate(y) {
		return guess
	}
	sine, cosine := wideSinCos(guess)
	return guess + cosine.times(wide{high: y}).plus(sine.times(wide{high: -x})).high/(x*cosine.high+y*sine.high)
}
