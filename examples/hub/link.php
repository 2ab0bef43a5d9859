<?php
// JSON-RPC messages over a socket, in either of the hub's modes, with no library.

final class Link
{
    private string $unread = '';
    private float $heardAt;
    private ?DeflateContext $deflater;
    private ?InflateContext $inflater;

    public function __construct(private $socket, bool $isStream, private float $patience)
    {
        $this->heardAt = microtime(true);
        $this->deflater = $isStream ? deflate_init(ZLIB_ENCODING_DEFLATE) : null;
        $this->inflater = $isStream ? inflate_init(ZLIB_ENCODING_DEFLATE) : null;
        stream_set_read_buffer($socket, 0);
        stream_set_timeout($socket, (int) ceil($patience));
    }

    public function send(array $message): void
    {
        $json = json_encode(['jsonrpc' => '2.0'] + $message);
        $payload = $this->deflater ? $json : gzcompress($json);
        $frame = pack('V', strlen($payload)) . $payload;
        @fwrite($this->socket, $this->deflater ? deflate_add($this->deflater, $frame, ZLIB_SYNC_FLUSH) : $frame);
    }

    /** The messages that arrive within some seconds, or null once the hub has gone or has been silent for too long. */
    public function receive(float $seconds): ?array
    {
        [$ready, $none] = [[$this->socket], null];
        if (!stream_select($ready, $none, $none, (int) $seconds, (int) (fmod($seconds, 1) * 1e6))) {
            return microtime(true) < $this->heardAt + $this->patience ? [] : null;
        }
        $chunk = @fread($this->socket, 65536);
        if ($chunk === '' || $chunk === false) return null;
        $this->heardAt = microtime(true);
        $this->unread .= $this->inflater ? inflate_add($this->inflater, $chunk) : $chunk;

        $messages = [];
        while (strlen($this->unread) >= 4 && strlen($this->unread) >= 4 + ($size = unpack('V', $this->unread)[1])) {
            $payload = substr($this->unread, 4, $size);
            $this->unread = substr($this->unread, 4 + $size);
            $messages[] = json_decode($this->inflater ? $payload : gzuncompress($payload), true);
        }
        return $messages;
    }
}
