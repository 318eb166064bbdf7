//go:build !amd64

package kernel

// Available is false here, so nothing calls these.

func sweepLines(_, _ *float32, _, _, _ *int32, _ int, _, _, _ *float32, _, _ float32) {
	panic("kernel: no vector instructions")
}

func sweepTriples(_ *float32, _ int, _ *float32, _, _, _ float32) {
	panic("kernel: no vector instructions")
}
