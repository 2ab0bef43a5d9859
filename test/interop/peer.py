"""Answers each CBOR value on standard input with {"python": value}: peer.py MODE [DICTIONARY]"""

import struct
import sys
import zlib

import cbor2

options = {'zdict': bytes.fromhex(sys.argv[2])} if len(sys.argv) > 2 else {}
is_stream = sys.argv[1] != 'per-message'
inflater, deflater = zlib.decompressobj(9 if sys.argv[1] == 'small-window' else 15), zlib.compressobj()
unread = b''

while chunk := sys.stdin.buffer.read1():
    unread += inflater.decompress(chunk) if is_stream else chunk
    while len(unread) >= 4 and len(unread) >= (end := 4 + struct.unpack_from('>I', unread)[0]):
        payload, unread = unread[4:end], unread[end:]
        if not is_stream:
            payload = zlib.decompressobj(**options).decompress(payload)
        payload = cbor2.dumps({'python': cbor2.loads(payload)}, canonical=True)
        if not is_stream:
            alone = zlib.compressobj(**options)
            payload = alone.compress(payload) + alone.flush()
        frame = struct.pack('>I', len(payload)) + payload
        sys.stdout.buffer.write(deflater.compress(frame) + deflater.flush(zlib.Z_SYNC_FLUSH) if is_stream else frame)
        sys.stdout.flush()

if is_stream:
    assert inflater.eof
    sys.stdout.buffer.write(deflater.flush())
