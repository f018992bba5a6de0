package motion

import "context"

// GotoOutput goes to the last step that the user would stop at before the byte at an offset is written.
func (m *Mover) GotoOutput(ctx context.Context, offset int64) error {
	return m.move(func(int64) (bool, error) {
		t := m.Leader
		if err := t.SeekOutput(ctx, offset+1); err != nil || t.Machine.Clock().Written <= offset {
			return true, err
		}
		return true, m.back(ctx, 1)
	})
}
