package world

// content is one version of a file's bytes, which never changes.
//
// Versions that differ only in length share a buffer. So to write at the end
// costs only what is written, and to replay that write allocates nothing.
type content struct {
	bytes  []byte
	buffer *[]byte // the longest version that starts with bytes, or nil if it is not to be shared
}

func (c content) size() int64 { return int64(len(c.bytes)) }

func (c content) read(position, count int64) string {
	return string(c.bytes[min(position, c.size()):min(position+count, c.size())])
}

// write gives the version that has text at a position, with zeros in any gap before it.
func (c content) write(position int64, text string) content {
	end := position + int64(len(text))
	if c.buffer != nil && position == c.size() {
		if int64(len(*c.buffer)) == position {
			*c.buffer = append(*c.buffer, text...)
		}
		if longest := *c.buffer; int64(len(longest)) >= end && string(longest[position:end]) == text {
			return content{longest[:end], c.buffer}
		}
	}
	bytes := make([]byte, max(end, c.size()))
	copy(bytes, c.bytes)
	copy(bytes[position:], text)
	return content{bytes, &bytes}
}
