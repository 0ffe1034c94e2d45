//go:build js

package main

import (
	"github.com/hajimehoshi/ebiten/v2"

	"checkpointlab/wasm/internal/draw/scene"
)

// mostVertices is how many Ebitengine gets at a time; it joins them into one draw call again.
// Given a whole frame, it would take new memory for each frame that is the largest so far.
const mostVertices = 2048

// A mesh hands textured triangles to Ebitengine.
type mesh struct {
	screen  ebiten.FinalScreen
	sprites *ebiten.Image
	colour  [4]float32 // of the vertices to come

	vertices                [mostVertices]ebiten.Vertex
	indices                 [3 * mostVertices]uint32
	vertexCount, indexCount uint32
}

// quad maps a box of the sprites onto corners: top left, top right, bottom left, bottom right.
func (m *mesh) quad(corners [4]scene.Point, source scene.Box) {
	m.makeRoom()
	for i := range corners {
		m.vertex(corners[i], source.X+source.W*float64(i&1), source.Y+source.H*float64(i>>1))
	}
	m.joinLastFour()
}

// box is quad for an upright box. Most shapes are such, and it spares them the list of corners.
func (m *mesh) box(to, source scene.Box) {
	m.makeRoom()
	m.vertex(scene.Point{X: to.X, Y: to.Y}, source.X, source.Y)
	m.vertex(scene.Point{X: to.X + to.W, Y: to.Y}, source.X+source.W, source.Y)
	m.vertex(scene.Point{X: to.X, Y: to.Y + to.H}, source.X, source.Y+source.H)
	m.vertex(scene.Point{X: to.X + to.W, Y: to.Y + to.H}, source.X+source.W, source.Y+source.H)
	m.joinLastFour()
}

// makeRoom leaves room for four vertices. It keeps the last two, so that a band can go on from them.
func (m *mesh) makeRoom() {
	if end := m.vertexCount; end+4 > mostVertices {
		m.flush()
		m.vertexCount = uint32(copy(m.vertices[:], m.vertices[end-2:end]))
	}
}

func (m *mesh) vertex(at scene.Point, sourceX, sourceY float64) {
	v := &m.vertices[m.vertexCount]
	m.vertexCount++
	v.DstX, v.DstY, v.SrcX, v.SrcY = float32(at.X), float32(at.Y), float32(sourceX), float32(sourceY)
	v.ColorR, v.ColorG, v.ColorB, v.ColorA = m.colour[0], m.colour[1], m.colour[2], m.colour[3]
}

func (m *mesh) joinLastFour() {
	first, to := m.vertexCount-4, (*[6]uint32)(m.indices[m.indexCount:])
	to[0], to[1], to[2], to[3], to[4], to[5] = first, first+1, first+2, first+1, first+3, first+2
	m.indexCount += 6
}

func (m *mesh) flush() {
	options := ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}
	m.screen.DrawTriangles32(m.vertices[:m.vertexCount], m.indices[:m.indexCount], m.sprites, &options)
	m.vertexCount, m.indexCount = 0, 0
}
