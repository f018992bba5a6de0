package main

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"os"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// The size of the type and of a cell, in pixels. At this size the box-drawing characters meet.
const (
	fontSize   = 20
	cellWidth  = 12
	cellHeight = 24
	baseline   = 19
	margin     = 16
)

type painter struct {
	// Each is a face for the terminal, and then one for the symbols that it lacks.
	regular, bold []font.Face
	ink, paper    color.Color
}

func newPainter(fonts string, light bool) (*painter, error) {
	p := &painter{ink: color.RGBA{0xe6, 0xed, 0xf3, 0xff}, paper: color.RGBA{0x12, 0x16, 0x1f, 0xff}}
	if light {
		p.ink, p.paper = p.paper, color.White
	}
	var faces []font.Face
	for _, name := range []string{"DejaVuSansMono", "DejaVuSans", "DejaVuSansMono-Bold", "DejaVuSans-Bold"} {
		data, err := os.ReadFile(filepath.Join(fonts, name+".ttf"))
		if err != nil {
			return nil, err
		}
		parsed, err := opentype.Parse(data)
		if err != nil {
			return nil, err
		}
		face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: fontSize, DPI: 72})
		if err != nil {
			return nil, err
		}
		faces = append(faces, face)
	}
	p.regular, p.bold = faces[:2], faces[2:]
	return p, nil
}

// pen is the state that escape sequences set. A nil colour is the terminal's own.
type pen struct {
	ink, paper               color.Color
	bold, underline, reverse bool
}

func (p *painter) paint(screen string) image.Image {
	lines, columns := strings.Split(strings.TrimSuffix(screen, "\n"), "\n"), 0
	for _, line := range lines {
		columns = max(columns, ansi.StringWidth(line))
	}
	picture := image.NewRGBA(image.Rect(0, 0, columns*cellWidth+2*margin, len(lines)*cellHeight+2*margin))
	fill(picture, picture.Bounds(), p.paper)
	parser, current := ansi.NewParser(), pen{}
	for y, line := range lines {
		for x := 0; line != ""; {
			text, width, size, _ := ansi.DecodeSequence(line, ansi.NormalState, parser)
			line = line[size:]
			if width > 0 {
				cell := image.Rect(x*cellWidth, y*cellHeight, (x+width)*cellWidth, (y+1)*cellHeight)
				p.paintCell(picture, cell.Add(image.Pt(margin, margin)), []rune(text)[0], current)
				x += width
			} else if ansi.HasCsiPrefix(text) && strings.HasSuffix(text, "m") {
				current.set(parser.Params())
			}
		}
	}
	return picture
}

func fill(picture draw.Image, area image.Rectangle, colour color.Color) {
	draw.Draw(picture, area, image.NewUniform(colour), image.Point{}, draw.Src)
}

func (p *painter) paintCell(picture draw.Image, cell image.Rectangle, r rune, with pen) {
	ink, paper := cmp.Or(with.ink, p.ink), cmp.Or(with.paper, p.paper)
	if with.reverse {
		ink, paper = paper, ink
	}
	if paper != p.paper { // else a wide symbol to the left may reach into this cell
		fill(picture, cell, paper)
	}
	if with.underline {
		fill(picture, image.Rect(cell.Min.X, cell.Max.Y-2, cell.Max.X, cell.Max.Y-1), ink)
	}
	if '▁' <= r && r <= '█' { // terminals draw these themselves, to fill the cell
		cell.Min.Y = cell.Max.Y - int(r-'▁'+1)*cellHeight/8
		fill(picture, cell, ink)
		return
	}
	faces := p.regular
	if with.bold {
		faces = p.bold
	}
	for _, face := range faces {
		if advance, ok := face.GlyphAdvance(r); ok {
			dot := fixed.Point26_6{X: fixed.I(cell.Min.X) + (fixed.I(cell.Dx())-advance)/2, Y: fixed.I(cell.Min.Y + baseline)}
			(&font.Drawer{Dst: picture, Src: image.NewUniform(ink), Face: face, Dot: dot}).DrawString(string(r))
			return
		}
	}
}

// set obeys a "select graphic rendition" sequence.
func (p *pen) set(params ansi.Params) {
	if len(params) == 0 {
		*p = pen{}
	}
	for i := 0; i < len(params); i++ {
		switch code := params[i].Param(0); {
		case code == 0:
			*p = pen{}
		case code == 1, code == 22:
			p.bold = code == 1
		case code == 4, code == 24:
			p.underline = code == 4
		case code == 7, code == 27:
			p.reverse = code == 7
		case code == 38:
			i += max(ansi.ReadStyleColor(params[i:], &p.ink)-1, 0)
		case code == 48:
			i += max(ansi.ReadStyleColor(params[i:], &p.paper)-1, 0)
		case code == 39:
			p.ink = nil
		case code == 49:
			p.paper = nil
		case 30 <= code && code < 38:
			p.ink = ansi.BasicColor(code - 30)
		case 40 <= code && code < 48:
			p.paper = ansi.BasicColor(code - 40)
		}
	}
}
